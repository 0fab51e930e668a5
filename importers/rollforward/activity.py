"""Which columns of a roll-forward are its activity. Whatever their headings, they are those that make it add up."""

from decimal import Decimal
from itertools import product
from typing import NamedTuple

from accounts.chart.sub_accounts import COLUMNS
from accounts.recheck.printed_rollforward import Precision

OURS = ("activity", *(name for name in COLUMNS if name != "interest"))
_MOST_TRIED = 7  # columns, since each may be added, subtracted or left out


class Column(NamedTuple):
    heading: str
    name: str  # one of OURS, or empty
    figures: list[Decimal]


def signs_of(columns: list[Column], movements: list[Decimal], precision: Precision) -> tuple[int, ...]:
    """For each column 1, -1, or 0 to leave it out. `movements` holds what the activity of each row must come to."""
    as_headed = tuple(1 if column.name else 0 for column in columns)

    def failing(signs: tuple[int, ...]) -> int:
        used = [(sign, column.figures) for sign, column in zip(signs, columns, strict=True) if sign]
        allowing = precision._replace(activity_columns=len(used))
        return sum(
            not allowing.adds_up(movement - sum(sign * figures[at] for sign, figures in used))
            for at, movement in enumerate(movements)
        )

    def rank(signs: tuple[int, ...]) -> tuple[int, bool, int]:
        # To go against a heading of ours must mend several rows, or it would explain away the fault of one.
        is_against = any(column.name and sign != 1 for column, sign in zip(columns, signs, strict=True))
        return failing(signs) + (1 if is_against else 0), is_against, sum(map(abs, signs))

    if not failing(as_headed):
        return as_headed
    if len(columns) > _MOST_TRIED:
        return min([as_headed, (1,) * len(columns)], key=rank)
    return min(product(*((1,) if column.name == "activity" else (1, -1, 0) for column in columns)), key=rank)


def on_the_first(stage: str, amounts: dict[str, Decimal]) -> tuple[Decimal, ...]:
    """How much of a row's activity may be dated the 1st. `amounts` holds it by our names for its columns."""
    moves = amounts["transferred"] + by_filings(stage, amounts)
    if not stage:
        return tuple(dict.fromkeys([moves, Decimal()]))
    # A manual entry falls within the month, and a correction or a reversal before it.
    return tuple(dict.fromkeys([moves, moves + amounts["adjusted"]]))


def by_filings(stage: str, amounts: dict[str, Decimal]) -> Decimal:
    """In Trueup's own table, only an earnings test defers to pending."""
    return amounts["written_off"] + (amounts["deferred"] if stage == "pending" else 0)

"""A closed month of which only the touched accounts are recomputed. It reads as if all of them had been."""

from collections.abc import Iterator, Sequence
from functools import partial

from accounts.calculation import interest
from accounts.chart.reclassified import label_for
from accounts.chart.sub_accounts import CORRECTION, is_sub_account
from ledger.figures import leaves
from ledger.months import Month
from ledger.storage.reader import Reader
from ledger.workings import Step, Working
from ledger.workings_in_part import InPart, Layer, Over, is_under, stacked, whole

_OF_INTEREST_TERMS, _RECLASSIFIED = interest.subject(""), label_for("")


def in_part(reader: Reader, computed: Working, names: Sequence[str], since: Month) -> tuple[InPart, InPart]:
    """The month as booked, and with the touched accounts as `computed`."""
    month, holds = computed.month, is_under(names)
    booked = stacked(reader.layers(month))
    record = booked.record
    assert record is not None
    own = {name: step for name, step in booked.steps.items() if holds(name[0])}
    rest = {name: step for name, step in booked.steps.items() if name not in own}
    was = Working(month, record, own, [move for move in booked.moves if holds(move.account)])

    # Accounts share the steps of their interest terms and of their mechanism, whose subjects have no dot.
    steps = {name: step for name, step in computed.steps.items() if holds(name[0]) or "." not in name[0].split()[0]}
    without = [name for name in rest if _is_of_its_own_close(*name)]
    for name, step in rest.items():
        if name[0].startswith(_OF_INTEREST_TERMS) and name not in steps:
            if name in _used_for_interest(rest):
                steps[name] = step
            else:
                without.append(name)
    now = Layer(Working(month, None, steps, computed.moves), Over(record, since, names, without))
    return (
        InPart(was, names, partial(_read, reader, month, record)),
        InPart(now.working, [*names, _OF_INTEREST_TERMS.strip()], partial(_read, reader, month, record, now), now.over),
    )


def _read(reader: Reader, month: Month, record: int, *newer: Layer) -> Working:
    return whole([*newer, *reader.layers(month, record)], reader.close_numbers())


def _is_of_its_own_close(subject: str, label: str) -> bool:
    """A close keeps the steps of its corrections and reclassifications with its month. No recomputing gives them."""
    return (CORRECTION in label or label.startswith(_RECLASSIFIED)) and is_sub_account(subject)


def _used_for_interest(steps: dict[tuple[str, str], Step]) -> Iterator[tuple[str, str]]:
    for step in steps.values():
        if step.label == "interest":
            yield from ((leaf[2], leaf[3]) for leaf in leaves(step.formula) if leaf[0] == "step")

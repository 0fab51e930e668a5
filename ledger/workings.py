"""Workings: the named steps of one calculation, and the movements of money that they lead to."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from ledger.figures import NOTHING, Figure, Formula, leaf
from ledger.money import exact_text, stored_decimal
from ledger.months import Month

Unit = Literal["money", "therms", "count", "rate", "percent", "factor"]
PLACES: dict[Unit, int] = {"money": 2, "therms": 0, "count": 0, "rate": 5, "percent": 2, "factor": 0}


class Step(NamedTuple):
    subject: str
    label: str
    value: str
    unit: Unit
    cite: str
    choice: str  # names our reading, where the tariff is silent
    formula: Formula

    @property
    def exact(self) -> Decimal:
        return stored_decimal(self.value, PLACES[self.unit])


class Move(NamedTuple):
    """A debit to `account` and a credit to `other` of a step's amount. Moves of zero are kept, but not posted."""

    kind: str
    account: str
    other: str
    cents: int
    subject: str
    label: str
    memo: str
    cite: str
    on_last_day: bool = False  # for a kind of move that is otherwise dated the 1st


@dataclass
class Working:
    month: Month
    record: int | None = None  # set once it is stored
    steps: dict[tuple[str, str], Step] = field(default_factory=dict)
    moves: list[Move] = field(default_factory=list)

    def step(
        self,
        subject: str,
        label: str,
        figure: Figure,
        unit: Unit = "money",
        *,
        cite: str = "",
        choice: str = "",
        places: int | None = None,
    ) -> Figure:
        """Name a result, and return a reference to it for use in later formulas.

        It is written with at least `places`, or else its unit's. Nothing is rounded.
        """
        if (subject, label) in self.steps:
            raise ValueError(f"two steps are named {subject}: {label}")
        value = exact_text(figure.value, places or PLACES[unit])
        self.steps[subject, label] = Step(subject, label, value, unit, cite, choice, figure.formula)
        return Figure(figure.value, ("step", value, subject, label, self.month, self.record))

    def get(self, subject: str, label: str) -> Figure | None:
        return self[subject, label] if (subject, label) in self.steps else None

    def or_nothing(self, subject: str, label: str) -> Figure:
        return self.get(subject, label) or NOTHING

    def __getitem__(self, name: tuple[str, str]) -> Figure:
        return leaf("step", self.steps[name].value, *name, self.month, self.record)

    def has_steps(self, subject_begins: str = "") -> bool:
        return any(subject.startswith(subject_begins) for subject, _ in self.steps)

    def moves_of(self, account: str) -> list[Move]:
        """Those to the sub-accounts under it."""
        return [move for move in self.moves if move.account.startswith(f"{account}.")]

    def move(self, kind: str, account: str, other: str, amount: Figure, *, memo: str, cite: str) -> Move:
        """A move of an amount that is one of these steps."""
        _, _, subject, label, *_ = amount.formula
        return Move(kind, account, other, amount.cents, subject, label, memo, cite)

    def amount(self, move: Move) -> Figure:
        return self[move.subject, move.label]

    def to_json(self) -> dict[str, Any]:
        return {"steps": list(self.steps.values()), "moves": self.moves}

    @classmethod
    def from_json(cls, month: str, record: int, stored: dict[str, Any]) -> "Working":
        steps = {(step[0], step[1]): Step._make(step) for step in stored["steps"]}
        return cls(Month(month), record, steps, [Move(*move) for move in stored["moves"]])

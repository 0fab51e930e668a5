"""Which release of Trueup stored a record, and by which arithmetic it computed a month."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from accounts.close.rules_in_force import RulesInForce
from ledger.months import Month, spans
from ledger.records import Record
from ledger.release import ARITHMETIC
from ledger.storage.reader import Reader


class MadeBy(NamedTuple):
    version: str
    arithmetic: int

    @classmethod
    def of(cls, record: Record) -> "MadeBy":
        return cls(record.version, record.arithmetic)

    @classmethod
    def of_month(cls, reader: Reader, record: Record, month: Month) -> "MadeBy":
        """A close or a filing recomputes a closed month by that month's arithmetic, which may not be its own."""
        close = record if record.kind == "close" else reader.before(record.number).latest("close")
        if close is None or month >= record.month:
            return cls.of(record)
        return cls(record.version, RulesInForce.as_stored(close).number(month))

    def __str__(self) -> str:
        return f"Trueup {self.version}, with arithmetic {self.arithmetic}"


def began_under_other_rules(reader: Reader) -> bool:
    return reader.record(1).arithmetic != ARITHMETIC


def by_arithmetic(months: Iterable[Month], number: Callable[[Month], int]) -> list[str]:
    """The months under each arithmetic, in words."""
    found = defaultdict(list)
    for month in months:
        found[number(month)].append(month)
    return [f"{spans(own)} with arithmetic {each}" for each, own in found.items()]


def recomputed(reader: Reader, record: Record) -> list[str]:
    """The closed months that a close recomputed for its corrections, with their arithmetic."""
    if record.kind != "close" or not record.detail["corrected"]:
        return []
    return by_arithmetic(reader.recomputed_by(record), RulesInForce.as_stored(record).number)

"""Which arithmetic each month of a book is under. Every close stores this, so that `verify` can do as it did."""

from dataclasses import dataclass
from functools import cache

from accounts.calculation.rule_editions import TODAYS, Arithmetic
from ledger.errors import Refused
from ledger.months import Month
from ledger.records import Record

_KEY = "arithmetic_from"


@cache
def _known() -> dict[int, Arithmetic]:
    from accounts.close.superseded import ARITHMETICS  # it loads the kinds, which the log does without

    return ARITHMETICS


@dataclass(frozen=True)
class RulesInForce:
    first_months: dict[int, Month]  # by the number of each arithmetic, the first month under it

    @classmethod
    def as_stored(cls, close: Record) -> "RulesInForce":
        """For showing: it may hold an arithmetic that this release cannot compute by."""
        stored = close.detail.get(_KEY) or {close.arithmetic: close.detail["first_month"]}
        return cls({int(number): Month(month) for number, month in stored.items()})

    @classmethod
    def of(cls, close: Record) -> "RulesInForce":
        rules = cls.as_stored(close)
        if unknown := rules.first_months.keys() - _known().keys():
            cause = f"{close.month} was closed by Trueup {close.version}, with arithmetic {max(unknown)}."
            raise Refused(f"{cause} This Trueup does not know it.", remedy="Upgrade Trueup.")
        return rules

    @classmethod
    def todays(cls, first_month: Month) -> "RulesInForce":
        return cls({TODAYS.number: first_month})

    def with_todays_from(self, month: Month) -> "RulesInForce":
        return RulesInForce({TODAYS.number: month} | self.first_months)

    def arithmetic(self, month: Month) -> Arithmetic:
        return _known()[self.number(month)]

    def number(self, month: Month) -> int:
        begun = (number for number, first in self.first_months.items() if first <= month)
        return max(begun, default=min(self.first_months))

    def detail(self) -> dict[str, dict[str, Month]]:
        return {_KEY: {str(number): month for number, month in sorted(self.first_months.items())}}

"""Noticing a figure that is allowed, but looks like a slip: therms typed as dekatherms is the classic."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from ledger.months import Month

CHECK_IT = "Check its unit and its digits."
_TIMES = 5


class Series(NamedTuple):
    """One input figure, from month to month."""

    table: str
    row: str
    column: str

    def is_sales_of(self, schedules: Iterable[str]) -> bool:
        return (self.table, self.column) == ("sales", "billed_therms") and self.row in schedules


class RecentInputs(defaultdict[Series, dict[Month, Decimal]]):
    def __init__(self) -> None:
        super().__init__(dict)

    def of(self, series: Series, month: Month) -> Decimal | None:
        return self.get(series, {}).get(month)

    def sold(self, schedules: Iterable[str], month: Month) -> list[Decimal]:
        """Each schedule's billed therms. Empty unless all are given, and they add up to something."""
        sold = [self.of(Series("sales", code, "billed_therms"), month) for code in schedules]
        given = [therms for therms in sold if therms is not None]
        return given if len(given) == len(sold) and sum(given, Decimal()) else []


def is_far(value: Decimal, usual: Decimal) -> bool:
    return bool(value and usual) and (abs(value) >= _TIMES * abs(usual) or abs(value) * _TIMES <= abs(usual))

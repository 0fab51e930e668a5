"""A typical month's bill under each coming filing, where the book has rate schedules."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from accounts.bills import impact
from accounts.bills.rates import RateBook
from accounts.calculation.orders import Order
from accounts.close.history import History
from ledger.errors import Refused
from ledger.months import Month
from ledger.workings import Working


class TypicalBill(NamedTuple):
    series: str
    effective: Month
    schedule: str
    therms: Decimal | None  # None, with the bill, where the book cannot say
    cents: int | None


def typical_bills(booked: History, projected: History, filings: list[tuple[Order, Working]]) -> list[TypicalBill]:
    """A typical month is that of the last twelve closed ones, so that a what-if changes only the rates."""
    tariff, last = projected.tariff, booked.open_month.plus(-1)
    typical = {code: impact.typical_therms(booked, code, last) for code in tariff.rate_schedules} if filings else {}

    def under(order: Order, filed: Working) -> Iterator[TypicalBill]:
        rates = RateBook(tariff, projected.orders.without_approval(order.series, order.as_of))
        for code in sorted(tariff.mechanisms[order.mechanism].schedules(order.effective) & typical.keys()):
            therms = typical[code]
            try:
                cents = None if therms is None else impact.bills(rates, order, filed, code, therms)[1].total.cents
            except Refused:  # a rate of the schedule is not known for that day
                cents = None
            yield TypicalBill(order.series, order.effective, code, therms, cents)

    return [bill for order, filed in filings for bill in under(order, filed)]

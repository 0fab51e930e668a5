"""The months in which a balancing account's rate changes, whether by a filing, an expiry or book.toml."""

from collections.abc import Iterator
from fractions import Fraction

from accounts.calculation.amortization import rate_on
from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Orders
from ledger.errors import Refused
from ledger.figures import NOTHING
from ledger.months import Month


def rate_changes(account: Balancing, orders: Orders, months: list[Month]) -> Iterator[Month]:
    """After the first of the months. A season's start or end is no change."""
    before: dict[str, Fraction] = {}
    rested_on: object = None
    for month in filter(account.is_billed_in, months):
        if (rests_on := _what_rates_rest_on(account, orders, month)) == rested_on:
            continue
        rested_on = rests_on
        try:
            rates = {code: rate_on(account, orders, code, month.last_day) for code in account.schedules(month)}
        except Refused:  # a month whose amortization is given needs no rate
            continue
        now = {code: (rate or NOTHING).value for code, rate in rates.items()}
        if any(before.get(code, rate) != rate for code, rate in now.items()):
            yield month
        before = now


def _what_rates_rest_on(account: Balancing, orders: Orders, month: Month) -> object:
    """It is quicker to compare than the rates, which stay the same for as long as it does."""
    day, in_effect = month.last_day, orders.rate_orders(account.code, month)
    running = [(each.record, day <= (each.last_day(account.code) or day)) for each in in_effect]
    return running, account.own.amortization_rate.on(day), account.schedules(month)

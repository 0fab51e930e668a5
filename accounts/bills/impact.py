"""A typical bill at present rates, and with nothing changed but what a filing changes."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

from accounts.bills.bill import Bill, rate_bill
from accounts.bills.rates import RateBook, Rates
from accounts.calculation.joined_rows import by_month_and_key
from accounts.calculation.month import if_given
from accounts.calculation.orders import Order
from accounts.close.history import History
from ledger.figures import NOTHING, total
from ledger.money import rounded
from ledger.months import Month
from ledger.workings import Working

_DAYS = 30


def typical_therms(history: History, schedule: str, last: Month) -> Decimal | None:
    """Billed therms a customer a month, over the twelve months through `last`."""
    months = {}
    for table in ("register", "sales"):
        for row in by_month_and_key(history.reader.inputs(last.plus(-11), last, table)).values():
            therms, customers = if_given(row, "billed_therms"), if_given(row, "customers")
            if row.key == schedule and therms and customers:
                months[row.month] = (therms, customers)
    therms, customers = (total(pair[side] for pair in months.values()) for side in (0, 1))
    return rounded(therms.value / customers.value, 0) if len(months) == 12 and customers.value else None


def bills(book: RateBook, order: Order, filed: Working, schedule: str, therms: Decimal) -> tuple[Bill, Bill]:
    """Without a rate schedule in book.toml, they hold only the charges that the filing sets."""
    tariff, mechanism = book.tariff, book.tariff.mechanisms[order.mechanism]
    first_day = order.effective.first_day
    eve = first_day - timedelta(1)
    bare = Rates(blocks=(), riders={}, taxes={}, left_out=("the schedule's own charges",))
    present = book.on(schedule, eve) if schedule in tariff.rate_schedules else bare
    before, after = dict(present.riders), dict(present.riders)
    with_it = RateBook(tariff, book.orders.with_filing(replace(order, is_approval=True)))
    for account in mechanism.balancing_accounts():
        if not order.sets_rate(account.code) or schedule not in account.schedules(order.effective):
            continue
        new = with_it.billed_rate(account, schedule, first_day) or NOTHING
        old = book.billed_rate(account, schedule, eve) or NOTHING
        riders = (name for name, rider in tariff.riders.items() if account in book.amortized_by(rider, schedule, eve))
        name = next(riders, account.code)
        if present is bare or name == account.code:
            before[name], after[name] = before.get(name, NOTHING) + old, after.get(name, NOTHING) + new
        else:
            after[name] = after.get(name, NOTHING) - old + new
    present = present._replace(riders=before)
    proposed = present._replace(riders=after)
    if costs := mechanism.billed_gas_cost(filed, schedule):
        included = schedule in tariff.rate_schedules and tariff.rate_schedules[schedule].includes_gas_cost
        now = None if included else present.gas_cost or costs[0]
        left_out = tuple(name for name in present.left_out if name != "the gas cost")
        present = present._replace(gas_cost=now, left_out=left_out)
        proposed = proposed._replace(gas_cost=(now or NOTHING) + costs[1] - costs[0], left_out=left_out)
    return rate_bill([(present, _DAYS)], therms, Decimal()), rate_bill([(proposed, _DAYS)], therms, Decimal())

"""The rate in force for a balancing account, and the month's amortization."""

from collections.abc import Callable
from datetime import date, timedelta
from itertools import groupby

from accounts.calculation.balancing import Balancing
from accounts.calculation.month import Calculation, day_weighted, if_given
from accounts.calculation.orders import Order, Orders
from accounts.calculation.terms import Terms
from ledger.errors import Refused
from ledger.figures import NOTHING, Figure, total
from ledger.months import Month


def _from_order(order: Order, account: str, schedule: str) -> Figure:
    for name in (f"rate, schedule {schedule}", "rate"):
        if name in order.figures[account]:
            return order.figure(account, name)
    raise Refused(
        f"The {order.name} gives {account} no rate for schedule {schedule}.", remedy="Approve a filing that does."
    )


def rate_on(account: Balancing, orders: Orders, schedule: str, day: date) -> Figure | None:
    """That of the latest approved filing in effect, and before any, the book's `amortization_rate`."""
    return _rates(account, orders.rate_order(account.code, Month.of(day)), schedule)(day)


def _rates(account: Balancing, order: Order | None, schedule: str) -> Callable[[date], Figure | None]:
    if order:
        rate, last_day = _from_order(order, account.code, schedule), order.last_day(account.code)
        return lambda day: rate if day <= (last_day or day) else None

    def from_book(day: date) -> Figure | None:
        item = account.own.amortization_rate.on(day) if account.own else None
        if item is None or account.own is None:
            return None
        setting = account.own.amortization_rate
        if not isinstance(item.value, dict):
            return setting.figure(item, item.value)
        if schedule not in item.value:
            cause = f"{setting.key} has no rate for schedule {schedule} on {day}."
            raise Refused(cause, remedy="Add one, or 0.", place="book.toml")
        return setting.figure(item, item.value[schedule], f"schedule {schedule}")

    return from_book


def monthly_rates(account: Balancing, orders: Orders, month: Month) -> dict[str, Figure]:
    """Each schedule's rate for the month, weighted by days. Empty where no rate is in force."""
    order, days = orders.rate_order(account.code, month), month.each_day()
    found = {}
    for schedule in account.schedules(month):
        runs = groupby(days, _rates(account, order, schedule))
        if parts := [(rate, len(list(run))) for rate, run in runs if rate]:
            found[schedule] = day_weighted(parts, month.days)
    return found


def revenue(rates: dict[str, Figure], therms: Callable[[tuple[str, ...]], Figure]) -> Figure:
    """Rate times therms over the schedules, rounded once."""
    if all(rate == next(iter(rates.values())) for rate in rates.values()):
        return (next(iter(rates.values())) * therms(tuple(rates))).rounded()
    return total(rate * therms((schedule,)) for schedule, rate in rates.items()).rounded()


def amortize(calc: Calculation, mechanism: Terms, account: Balancing) -> tuple[Figure, str]:
    """The month's amortization, and the choice of ours that it depends on, if any."""
    if received := if_given(calc.row("amounts", account.code), "amortized"):
        return received, ""
    if account.own and account.own.amortization_rate and not account.schedules(calc.month):
        calc.value(account.own.schedules, ())
    rates = monthly_rates(account, calc.orders, calc.month)
    on_calendar = mechanism.amortize_on.value(calc.month) == "calendar"

    def therms(schedules: tuple[str, ...]) -> Figure:
        if not on_calendar:
            return calc.billed(schedules, "billed_therms")
        subject = account.code if len(schedules) == len(rates) else f"{account.code} schedule {schedules[0]}"
        return calc.working.get(subject, "calendar therms") or calc.calendar(subject, schedules, "therms")

    if not on_calendar and _rate_changes(calc, account):
        calc.warnings.append(
            f"{account.code}: the rate changes in {calc.month}, and bills straddle the change. "
            "Amortization is computed on billed therms; "
            "to book the revenue really received, import it as `amortized` in the amounts table."
        )
    weighted = any(rate.formula[0] == "/" for rate in rates.values())
    return (-revenue(rates, therms) if rates else NOTHING), "day-weighting" if weighted else ""


def _rate_changes(calc: Calculation, account: Balancing) -> bool:
    month, eve = calc.month, calc.month.first_day - timedelta(1)
    order = calc.orders.rate_order(account.code, month)
    for schedule in set(account.schedules(month)) & set(account.schedules(month.plus(-1))):
        rates = [rate_on(account, calc.orders, schedule, eve), *map(_rates(account, order, schedule), month.each_day())]
        if len({(rate or NOTHING).value for rate in rates}) > 1:
            return True
    return False

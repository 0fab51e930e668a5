"""The rate in force for a balancing account, and the month's amortization."""

from collections.abc import Callable
from datetime import date, timedelta
from itertools import groupby, pairwise

from accounts.calculation.balancing import Balancing
from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.month import Calculation, day_weighted, if_given, reversed_here
from accounts.calculation.orders import RATE_OF_SCHEDULE, Order, Orders
from ledger.errors import Refused
from ledger.figures import NOTHING, Figure, total
from ledger.months import Month


def _from_order(order: Order, account: str, schedule: str) -> Figure:
    for name in (RATE_OF_SCHEDULE + schedule, "rate"):
        if name in order.figures[account]:
            return order.figure(account, name)
    raise Refused(
        f"The {order.name} gives {account} no rate for schedule {schedule}.", remedy="Approve a filing that does."
    )


def rate_on(account: Balancing, orders: Orders, schedule: str, day: date) -> Figure | None:
    """That of the latest approved filing in effect, and before any, the book's `amortization_rate`."""
    month = Month.of(day)
    return (
        _rates(account, orders.rate_orders(account.code, month), schedule)(day) if account.is_billed_in(month) else None
    )


def _rates(account: Balancing, in_effect: list[Order], schedule: str) -> Callable[[date], Figure | None]:
    ordered = [(_from_order(order, account.code, schedule), order.last_day(account.code)) for order in in_effect]

    def from_orders(day: date) -> Figure | None:
        rate = total(rate for rate, last_day in ordered if day <= (last_day or day))
        return rate if rate.in_use else None

    def from_book(day: date) -> Figure | None:
        setting = account.own.amortization_rate
        item = setting.on(day)
        if item is None:
            return None
        if not isinstance(item.value, dict):
            return setting.figure(item, item.value)
        if schedule not in item.value:
            cause = f"{setting.key} has no rate for schedule {schedule} on {day}."
            raise Refused(cause, remedy="Add one, or 0.", place="book.toml")
        return setting.figure(item, item.value[schedule], f"schedule {schedule}")

    return from_orders if ordered else from_book


def _stretches(account: Balancing, in_effect: list[Order], month: Month) -> dict[date, int]:
    """The first of the month and each day of it on which a rate can change, with the days until the next."""
    dated, first, last = account.own.amortization_rate.dated, month.first_day, month.last_day
    ends = [*(item.until for item in dated), *(order.last_day(account.code) for order in in_effect)]
    starts = {item.start for item in dated if item.start and first < item.start <= last}
    days = sorted({first, *starts, *(end + timedelta(1) for end in ends if end and first <= end < last)})
    return {day: (following - day).days for day, following in pairwise([*days, last + timedelta(1)])}


def monthly_rates(account: Balancing, orders: Orders, month: Month) -> dict[str, Figure]:
    """Each schedule's rate for the month, weighted by days. Empty where no rate is in force."""
    return rates_under(account, orders.rate_orders(account.code, month), month)


def rates_under(account: Balancing, in_effect: list[Order], month: Month) -> dict[str, Figure]:
    found, stretches = {}, _stretches(account, in_effect, month)
    for schedule in account.schedules(month) if account.is_billed_in(month) else ():
        runs = groupby(stretches, _rates(account, in_effect, schedule))
        if parts := [(rate, sum(stretches[day] for day in run)) for rate, run in runs if rate]:
            found[schedule] = day_weighted(parts, month.days)
    return found


def revenue(rates: dict[str, Figure], therms: Callable[[tuple[str, ...]], Figure]) -> Figure:
    """Rate times therms over the schedules, rounded once."""
    if _is_uniform(rates):
        return (next(iter(rates.values())) * therms(tuple(rates))).rounded()
    return total(rate * therms((schedule,)) for schedule, rate in rates.items()).rounded()


def amortize(calc: Calculation, terms: Terms, account: Balancing) -> tuple[Figure, str]:
    """The month's amortization, and the choice of ours that it depends on, if any."""
    if received := if_given(calc.row("amounts", account.code), "amortized"):
        return received, ""
    if not account.schedules(calc.month) and account.name in terms.idle_groups(calc.month):
        return _handed_over(calc, terms, account), ""
    if account.own.amortization_rate and not account.schedules(calc.month):
        calc.value(account.groups[0].schedules, ())
    rates = monthly_rates(account, calc.orders, calc.month)
    on_calendar = terms.amortize_on.value(calc.month) == "calendar"
    if not on_calendar and _rate_changes(calc, account):
        calc.warnings.append(
            f"{account.code}: the rate changes in {calc.month}, and bills straddle the change. "
            f"Amortization is computed on billed {terms.unit.name}; "
            "to book the revenue really received, import it as `amortized` in the amounts table."
        )
    if not rates:
        return NOTHING, ""
    weighted = any(rate.formula[0] == "/" for rate in rates.values())
    return -_collected(calc, terms, account, rates), "day-weighting" if weighted else ""


def last_basis(terms: Terms, month: Month) -> str | None:
    """What last month was amortized on. Only calendar therms hold an estimate that this month reverses."""
    return terms.amortize_on.value(max(month.plus(-1), terms.starts))


def _handed_over(calc: Calculation, terms: Terms, account: Balancing) -> Figure:
    """A group that has ended reverses its last estimates, since the groups that go on bill those therms."""
    month = calc.month
    if month == terms.starts or last_basis(terms, month) != "calendar":
        return NOTHING
    last_rates = monthly_rates(account, calc.orders, month.plus(-1))
    rates = {code: last_rates[code] for code in calc.rule(reversed_here)((), tuple(last_rates))}
    if not rates:
        return NOTHING
    return revenue(rates, lambda schedules: total(calc.last_estimate_of(code, "unbilled_therms") for code in schedules))


def _collected(calc: Calculation, terms: Terms, account: Balancing, rates: dict[str, Figure]) -> Figure:
    month, now = calc.month, tuple(rates)
    on_calendar = terms.amortize_on.value(month) == "calendar"
    was_on_calendar = calc.rule(last_basis)(terms, month) == "calendar"
    last_month = max(month.plus(-1), terms.starts)
    before = account.schedules(last_month) or tuple(code for code in now if code not in terms.schedules(last_month))
    counted = calc.rule(reversed_here)(now, before) if was_on_calendar else ()
    if not _is_uniform(rates) and (gone := [schedule for schedule in counted if schedule not in rates]):
        # A schedule that has left has no rate now, so its estimate goes back at the one that counted it.
        last_rates = monthly_rates(account, calc.orders, month.plus(-1))
        rates = rates | {schedule: last_rates[schedule] for schedule in gone if schedule in last_rates}

    def therms(schedules: tuple[str, ...]) -> Figure:
        is_whole = len(schedules) == len(rates)
        billed = tuple(schedule for schedule in schedules if schedule in now)
        reversing = counted if is_whole else tuple(schedule for schedule in schedules if schedule in counted)
        if not on_calendar:
            estimates = total(calc.last_estimate_of(schedule, "unbilled_therms") for schedule in reversing)
            return calc.billed(billed, "billed_therms") - estimates
        subject = account.code if is_whole else f"{account.code} schedule {schedules[0]}"
        if not was_on_calendar:
            return calc.calendar_of(f"{subject} amortized", "therms", now=billed, before=())
        deferred_on = calc.working.get(subject, "calendar therms")
        return deferred_on or calc.calendar_of(subject, "therms", now=billed, before=reversing)

    return revenue(rates, therms)


def _is_uniform(rates: dict[str, Figure]) -> bool:
    return all(rate == next(iter(rates.values())) for rate in rates.values())


def _rate_changes(calc: Calculation, account: Balancing) -> bool:
    if not account.is_billed_in(calc.month):
        return False
    month, eve = calc.month, calc.month.first_day - timedelta(1)
    in_effect = calc.orders.rate_orders(account.code, month)
    days = _stretches(account, in_effect, month)
    for schedule in set(account.schedules(month)) & set(account.schedules(month.plus(-1))):
        rates = [
            rate_on(account, calc.orders, schedule, eve),
            *map(_rates(account, in_effect, schedule), days),
        ]
        if len({(rate or NOTHING).value for rate in rates}) > 1:
            return True
    return False

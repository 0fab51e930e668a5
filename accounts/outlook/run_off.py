"""From the totals of a run-off to each account's classification."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping

from accounts.calculation.rulings import as_booked, rulings
from accounts.chart.sub_accounts import balancing, is_sub_account
from accounts.close.history import History
from accounts.filings.by_hand import net
from accounts.outlook.classification import Classified, by_year_of_deferral, deadline, fiscal_year_end
from accounts.outlook.not_yet_booked import NotYetBooked, not_yet_booked
from ledger.months import Month
from ledger.records import Total

ByAccount = defaultdict[str, Counter[Month]]


def classified(
    now: History, run_off: History, month: Month, balances: Mapping[str, int], assumed: Collection[int]
) -> list[Classified]:
    """`run_off` is the book as that month closed, and then the coming months. It `assumed` some filings' records."""
    tariff, months = now.tariff, month.plus(1).through(run_off.open_month.plus(-1))
    totals = [each for each in run_off.reader.totals() if is_sub_account(each.account)]
    coming = [each for each in totals if each.month > month]
    # Between an account's own stages, transfers come to nothing. What is left was set against excess earnings.
    amortized, offset = _by_month(coming, "amortized"), _by_month(coming, "transferred")
    unbooked = not_yet_booked(now, run_off.lookback, month, assumed)
    for code, each in unbooked.items():  # a transfer that is reversed settles nothing
        transfers = (entry for entry in each.reversed_entries if entry.column == "transferred")
        offset[code][month.plus(1)] += sum(net(entry, code) for entry in transfers)
    recorded = _by_fiscal_year(now, month, [each for each in totals if each.month <= month], unbooked)
    return [
        Classified(
            account=code,
            month=month,
            deadline=deadline(month, tariff.fiscal_year_ends),
            balance=cents,
            amortized={each: amortized[code][each] for each in months},
            offset=offset[code],
            recorded=recorded[code],
            is_alternative_revenue=tariff.mechanism_of(code).is_alternative_revenue(month),
            income_tax_percent=tariff.income_tax_percent.value(month),
            not_yet_booked=unbooked.get(code),
            rounding=_rounding(run_off, code, months) if cents > 0 else {},
        )
        for code, cents in balances.items()
    ]


def _rounding(run_off: History, account: str, months: list[Month]) -> dict[Month, int]:
    """The smallest step of a rate, on the therms that it was set on. A cap rounds down, so it can leave all of that."""
    mechanism = run_off.tariff.mechanism_of(account)
    orders = (each for each in run_off.orders.approved(mechanism.name) if each.sets_rate(account))
    begun = sorted((each for each in orders if each.effective <= months[-1]), key=lambda each: each.effective)
    ends = [*(each.effective.plus(-1) for each in begun[1:]), months[-1]]
    found = {}
    for order, last in zip(begun, ends, strict=False):
        if last >= months[0]:
            filed = run_off.filed(order)
            therms = filed.get(account, "ordered forecast therms") or filed.or_nothing(account, "forecast therms")
            found[last] = int(therms.value * 100 / 10 ** mechanism.places_of_a_rate(order.effective))
    return found


def _by_month(totals: Iterable[Total], column: str) -> ByAccount:
    sums: ByAccount = defaultdict(Counter)
    for each in totals:
        if each.column == column:
            sums[balancing(each.account)][each.month] += each.cents
    return sums


def _by_fiscal_year(now: History, month: Month, booked: list[Total], unbooked: Mapping[str, NotYetBooked]) -> ByAccount:
    """All but amortization. What a filing takes off counts in the years that deferred it, whenever it is booked."""
    ends, deferred = now.tariff.fiscal_year_ends, _by_month(booked, "deferred")
    recorded: ByAccount = defaultdict(Counter)
    for when, account, column, cents in booked:
        recorded[balancing(account)][fiscal_year_end(when, ends)] += 0 if column == "amortized" else cents
    for mechanism in now.tariff.running(month):
        for ruling in rulings(mechanism, now.orders, month, now.lookback.arithmetic):
            for when, amount in as_booked(ruling.bookings):
                own = recorded[ruling.account]
                own[fiscal_year_end(when, ends)] -= amount.cents
                own.update(by_year_of_deferral(amount.cents, ruling.stated_at, deferred[ruling.account], ends))
    for code, each in unbooked.items():
        if each.cents < 0:  # a reward is no part of the balance yet
            continue
        for entry in each.reversed_entries:
            recorded[code][fiscal_year_end(entry.month, ends)] -= net(entry, code)
        recorded[code][fiscal_year_end(month, ends)] -= each.earned
        for stated_at, cents in each.by_balance_date.items():
            recorded[code].update(by_year_of_deferral(-cents, stated_at, deferred[code], ends))
    return recorded

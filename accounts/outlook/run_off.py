"""How far a run-off goes, and from its totals to each account's classification."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping

from accounts.calculation.filing_file import FilingFile
from accounts.calculation.rulings import as_booked, rulings
from accounts.chart.sub_accounts import balancing, is_sub_account
from accounts.close.history import History
from accounts.filings.by_hand import net
from accounts.outlook.classification import CURRENT_MONTHS, Classified, by_year_of_deferral, deadline, fiscal_year_end
from accounts.outlook.later_filings import reversed_after
from accounts.outlook.not_yet_booked import NotYetBooked, not_yet_booked
from ledger.months import Month
from ledger.records import Total

ByAccount = defaultdict[str, Counter[Month]]
_TO_THE_NEXT_FILING = 24  # months, at most


def run_off_horizons(
    now: History, month: Month, balances: Mapping[str, int], given: Iterable[FilingFile], past_the_deadline: int
) -> dict[str, Month]:
    """The last month that matters for each mechanism."""
    tariff = now.tariff
    needed = [(file.mechanism, file.effective) for file in given if file.as_of <= month]  # even on a balance of zero
    reversed_later = reversed_after(now, month)
    for code, cents in balances.items():
        mechanism = tariff.mechanism_of(code)
        is_to_be_debited = any(net(pair.entry, code) < 0 for pair in reversed_later)
        if cents:
            needed.append((mechanism.name, month.plus(CURRENT_MONTHS)))
        if cents and mechanism.may_hold_back and now.orders.approved(mechanism.name):  # it may make up for this year
            needed.append((mechanism.name, month.plus(_TO_THE_NEXT_FILING)))
        if (cents > 0 or is_to_be_debited) and mechanism.is_alternative_revenue(month):
            needed.append((mechanism.name, deadline(month, tariff.fiscal_year_ends).plus(past_the_deadline)))
    return dict.fromkeys(tariff.mechanisms, month) | dict(sorted(needed))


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
    for code, each in unbooked.items():  # what a reversal moves is settled here, and is to be collected where it goes
        transfers = (entry for entry in each.reversed_entries if entry.column == "transferred")
        offset[code][month.plus(1)] += sum(net(entry, code) for entry in transfers) - each.moved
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
    """All but amortization. What a filing or a reversal takes off counts in the years that recorded it."""
    ends, deferred = now.tariff.fiscal_year_ends, _by_month(booked, "deferred")
    recorded: ByAccount = defaultdict(Counter)
    for when, account, column, cents in booked:
        recorded[balancing(account)][fiscal_year_end(when, ends)] += 0 if column == "amortized" else cents
    for reversal, entry in (pair for pair in now.reversals if pair.reversal.month <= month):
        for line in (line for line in reversal.postings if is_sub_account(line.account)):
            own = recorded[balancing(line.account)]
            own[fiscal_year_end(reversal.month, ends)] -= line.cents
            own[fiscal_year_end(entry.month, ends)] += line.cents
    for mechanism in now.tariff.running(month):
        for ruling in rulings(mechanism, now.orders, month, now.lookback.arithmetic):
            for when, amount in as_booked(ruling.bookings):
                own = recorded[ruling.account]
                own[fiscal_year_end(when, ends)] -= amount.cents
                own.update(by_year_of_deferral(amount.cents, ruling.stated_at, deferred[ruling.account], ends))
    for code, each in unbooked.items():
        if each.lost < 0:  # a reward is no part of the balance yet
            continue
        for when, cents in each.by_entry_month.items():
            recorded[code][fiscal_year_end(when, ends)] -= cents
        recorded[code][fiscal_year_end(month, ends)] -= each.earned
        for stated_at, cents in each.by_balance_date.items():
            recorded[code].update(by_year_of_deferral(-cents, stated_at, deferred[code], ends))
    return recorded

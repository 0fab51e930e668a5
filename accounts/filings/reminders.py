"""What is coming, or overdue. Only `reminders` looks at today's date."""

from datetime import date

from accounts.calculation.amortization import monthly_rates
from accounts.calculation.balancing import Balancing
from accounts.close.history import History
from accounts.filings import out_of_cycle
from accounts.filings.by_hand import entries_in_doubt
from accounts.filings.dates import unfiled_years
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import counted
from ledger.money import money
from ledger.months import Month


def late_filings(history: History) -> list[str]:
    """A warning in the last month in which a tested year's filing could have taken effect."""
    month, ended = history.open_month, history.open_month.plus(-12)
    return [
        f"{mechanism.name}: the {mechanism.period_name(ended)} ended {ended} has no approved filing, and {month} is "
        f'the last month in which one can take effect. After it, file for it with balance_as_of = "{ended}".'
        for mechanism in history.tariff.running(month)
        if mechanism.is_tested and mechanism.ends_year(ended)
        if ended in unfiled_years(history, mechanism, month)
    ]


def reminders(history: History, today: date) -> list[str]:
    found = []
    for mechanism in history.tariff.running(history.open_month):
        found += _filings(history, mechanism, today)
        for account in mechanism.balancing_accounts():
            found += _rates(history, account)
        found += out_of_cycle.reminder(history, mechanism)
    for name, rider in history.tariff.riders.items():
        if rider.rate and (until := rider.rate.dated[-1].until) and until >= history.open_month.first_day:
            found.append(f"Rider {name} expires after {until}.")
    return found


def _filings(history: History, mechanism: Mechanism, today: date) -> list[str]:
    open_month, found = history.open_month, []
    years = unfiled_years(history, mechanism, open_month.plus(11))
    ended = [year for year in years if year < open_month]
    for year in (ended if mechanism.is_tested else ended[-1:]) or years[:1]:
        tense = "ended" if year < open_month else "ending"
        text = f"{mechanism.name}: the filing for the {mechanism.period_name(year)} {tense} {year}"
        due = mechanism.due_date(year)
        if due and due >= today:
            text += (
                f" is due by {due}, in {counted((due - today).days, 'day')}."
                if due > today
                else f" is due today, {due}."
            )
        elif due and year < open_month:
            text += f" was due by {due}; no approval is recorded."
        elif due:  # the book is catching up
            text += f" comes next, once that month is closed. Its due date is {due}."
        else:
            text += " has no approval recorded." if year < open_month else " comes next."
        if (notice := mechanism.notice(open_month)) and not mechanism.adjustment_month(year):
            text += f" Its rates need {out_of_cycle.days_notice(notice)}."
        found.append(text)
    orders = history.orders.approved(mechanism.name)
    coming = [order for order in orders if order.effective >= open_month]
    for account in mechanism.balancing_accounts():
        waiting = history.balance(f"{account.code}.pending", open_month.plus(-1))
        if waiting.value and not coming and (account.is_liability or not ended):
            found.append(f"{account.code}: {money(waiting.cents)} is pending, and awaits a filing or an order.")
    for order in coming:
        found.append(f"The {order.name} is approved, and takes effect in {order.effective}.")
        found += entries_in_doubt(history, order)
    return found


def _rates(history: History, account: Balancing) -> list[str]:
    month, code, found = history.open_month, account.code, []
    # Out of season, what matters is the rate that the next one will begin with.
    billed_in = next(filter(account.is_billed_in, month.through(month.plus(12))), month)
    rates = monthly_rates(account, history.orders, billed_in)
    balance = history.balance(f"{code}.amortization", month.plus(-1))
    order = history.orders.rate_order(code, month)
    item = account.own.amortization_rate.on(month.first_day) if not order else None
    until = order.last_day(code) if order else item and item.until
    if not rates:
        if balance.value and (order or account.own.amortization_rate):
            found.append(f"{code}: no rate is in force, and {money(balance.cents)} is left in amortization.")
        return found
    if billed_in != month:
        return [f"{code}: no rate is billed until {billed_in}, and {money(balance.cents)} is left in amortization."]
    if until:
        found.append(f"{code}: the rate expires after {until}, with {money(balance.cents)} now left to amortize.")
    else:
        began = history.tariff.mechanism_of(code).starts
        since = order.effective if order else Month.of(item.start) if item and item.start else began
        period = order.recovery_months if order else 12
        if month.since(since) >= period and any(rate.value for rate in rates.values()):
            found.append(f"{code}: the rate has been in force since {since}, past its {period}-month recovery period.")
    starts_now = order is not None and order.effective == month
    if not starts_now and balance.value * sum(rate.value for rate in rates.values()) < 0:
        if history.last_close is None:
            found.append(f"{code}: its rate adds to the {money(balance.cents)} in amortization. Check the rate's sign.")
        else:
            left = money(balance.cents)
            found.append(f"{code}: amortized through zero, to {left}, and the rate is still being billed.")
    return found

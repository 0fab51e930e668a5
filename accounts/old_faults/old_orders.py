"""Filings that release 1.0 computed wrongly. An order keeps its figures, so it takes another to put one right."""

from collections.abc import Iterator
from dataclasses import replace

from accounts.calculation.amortization import monthly_rates
from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper
from accounts.close.as_stored import stored_tariff
from accounts.close.history import History
from accounts.filings.corrected_years import may_have_changed
from accounts.filings.next_write_offs import NextWriteOff, next_write_offs
from accounts.filings.reading import stored_filing
from accounts.filings.request import compute
from accounts.filings.stale_approvals import approving_again
from accounts.old_faults.by_filings import may_have_mended_a_year
from accounts.old_faults.fault import RELEASE_1, Fault, doubt, entries_that_may_mend, made_for, named, reversing
from accounts.old_faults.unrestated import is_unrestated
from ledger.errors import NextStep, Refused, Remedy
from ledger.money import money
from ledger.months import Month


def faults(history: History) -> Iterator[Fault]:
    for mechanism in history.tariff.running(history.open_month):
        orders = history.orders.approved(mechanism.name)
        if not any(order.is_of_release_1 for order in orders):
            continue
        for account in mechanism.balancing_accounts():
            # A later filing's residual makes up for the rates before it.
            last = next((order for order in reversed(orders) if order.sets_rate(account.code)), None)
            if last and last.is_of_release_1 and _is_unsettled(history, account, last):
                found = _refund_faults(history, account, last) if account.is_liability else []
                yield from found or _wrong_rate(history, account, last)


def _held(history: History, account: Balancing, *stages: str) -> int:
    return sum(history.balance(account.sub_account(stage), history.open_month.plus(-1)).cents for stage in stages)


def _is_running(history: History, account: Balancing) -> bool:
    return any(rate.value for rate in monthly_rates(account, history.orders, history.open_month).values())


def _is_unsettled(history: History, account: Balancing, order: Order) -> bool:
    if order.effective >= history.open_month or _is_running(history, account):
        return True
    if account.is_liability:
        return _held(history, account, *account.stages) > 0
    return bool(_held(history, account, "amortization"))


def _file_again(history: History, account: Balancing, order: Order) -> NextStep:
    if order.effective >= history.open_month:
        must_wait = order.effective > history.open_month and is_unrestated(history, order.mechanism)
        words = (
            f"It is not in effect yet, so {'restate first, and then ' if must_wait else ''}"
            f"approve it again with {approving_again(order)}. "
            "If the commission's order is to stand as it is, first give its figures in the filing, as ordered."
        )
        return NextStep(words, "approve", {"replace": True})
    tables = " and an empty [earnings_refund]" if account.is_liability else ""
    words = (
        "Customers are billed its rate until another order. Take this to the commission, and approve a filing with "
        f'balance_as_of = "{history.open_month.plus(-1)}"{tables}: it sets the rate from what is really left.'
    )
    return NextStep(words, "approve")


def _refund_faults(history: History, account: Balancing, order: Order) -> list[Fault]:
    code, orders, owed = account.code, history.orders, _held(history, account, *account.stages)
    state = f" So far {money(owed)} more has been refunded than was owed." if owed > 0 else ""
    remedy, short = _file_again(history, account, order), 0
    for period, cents in orders.drawn_on(order).items():
        standing = orders.tests_booked(order.mechanism, Month(period), max(history.open_month, order.effective))
        short += (standing.figure(code, "earnings deferral").cents if standing else 0) - cents
    if short > 0:
        cause = f"The {order.name} draws on {money(short)} that is no longer booked.{state}"
        if order.effective >= history.open_month:
            remedy = NextStep("Run `trueup filing FILE --withdraw` on its file, or accrue that again.", "withdraw")
        return [Fault("A refund stands on excess earnings that were taken back", code, short, cause, remedy)]
    annual = [each for each in orders.approved(order.mechanism) if each.series == order.mechanism]
    passed_over = [each for each in annual if each.effective > order.effective and each.is_of_release_1]
    if passed_over and not order.last_day(code) and _is_running(history, account):
        left, last = _held(history, account, "amortization"), passed_over[-1]
        cause = f"The {last.name} neither ended nor reset the rate of the {order.name}."
        cause += state or f" It has {money(abs(left))} left to return, and will not stop there."
        return [Fault("A refund's rate runs on", code, abs(left), cause, _file_again(history, account, last))]
    return []


def _wrong_rate(history: History, account: Balancing, order: Order) -> Iterator[Fault]:
    """The same file on the book as it stood then, so that only the rules differ."""
    next_close = history.reader.latest("close", month=order.recorded_in)
    tariff = stored_tariff(history.reader, next_close) if next_close else history.tariff
    then, code = History(history.reader.before(order.record), tariff), account.code
    try:
        paper = compute(then, *stored_filing(history, order), check_dates=False)
    except Refused:
        return  # today's rules ask for figures that it was not given, so nothing can be said
    right = paper.order()
    amount, rate = (right.figure(code, name) for name in ("to amortize", "rate"))
    was_amount, was_rate = (order.figure(code, name) for name in ("to amortize", "rate"))
    if (amount.value, rate.value) == (was_amount.value, was_rate.value):
        return
    cause = f"The {order.name} has {money(was_amount.cents)} to amortize"
    if rate.value == was_rate.value:
        cause += f", and should have {money(amount.cents)}."
    else:
        cause += f" at {was_rate.decimal(5)} a therm, and should have {money(amount.cents)} at {rate.decimal(5)}."
    cents = (amount - was_amount).cents
    if cents:
        cause += f" The difference is {money(abs(cents))}."
    elif order.effective < history.open_month:
        cents = _held(history, account, "amortization")
        cause += f" {money(cents)} is still in amortization."
    cause += " These figures leave out any input or entry that was corrected after its approval."
    yield Fault(_why(then, paper, account, order), code, cents, cause, _file_again(history, account, order))


def _why(then: History, paper: Workpaper, account: Balancing, order: Order) -> str:
    code = account.code
    if order.opening_by_hand:
        return "A filing counted the opening excess earnings twice"
    if any(pair.touches(code) and pair.reversal.month > order.as_of.plus(-12) for pair in then.reversals):
        return "A filing counted a manual entry that was reversed"
    if paper.working.get(code, "written off for corrected years"):
        return "A filing recovered a correction untested"
    if paper.working.get(code, "ordered forecast therms"):
        return "A rate was set for other months than those until its last day"
    if paper.working.get(code, "forecast therms of twelve months"):
        return "A year's cap was spread over another recovery period"
    return "A filing's rate was computed by a rule that was wrong"


def escaped_in_release_1(history: History, coming: NextWriteOff) -> bool:
    """Whether that write-off was wanting already in the book as release 1.0 left it, and no filing has made it up."""
    code, order = coming.account.code, coming.order
    orders = history.orders.approved(order.mechanism)
    if not order.is_of_release_1 or any(each.sets_rate(code) and not each.is_of_release_1 for each in orders):
        return False
    last = max(record.number for record in history.reader.records() if record.arithmetic == RELEASE_1)
    reader = history.reader.before(last + 1)
    close = reader.latest("close")
    then = History(reader, stored_tariff(reader, close) if close else history.tariff)
    return any((each.account.code, each.order.record) == (code, order.record) for each in next_write_offs(then).found)


def untested(history: History) -> Iterator[Fault]:
    for coming in next_write_offs(history).found:
        if not escaped_in_release_1(history, coming):
            continue
        account, order, cents = coming.account, coming.order, coming.cents
        code, entries = account.code, may_have_mended_a_year(history, account, order.as_of)
        remedy: Remedy = f"{coming.outcome}{doubt(entries, code)}"
        if order.effective >= history.open_month:
            again = _file_again(history, account, order)
            remedy = replace(again, words=f"{again}{doubt(entries, code)}")
        elif mends := made_for(entries_that_may_mend(history, account, order.as_of.plus(1)), code, {-cents}):
            reverse = f"reverse {named(mends, code)}, for the same amount, with {reversing(mends)}"
            others = doubt([entry for entry in entries if entry not in mends], code)
            remedy = NextStep(f"{coming.outcome} So {reverse}, or it is corrected twice.{others}", "reverse")
        name = "A correction or a reversed entry escaped its year's tests"
        if not may_have_changed(history, order):
            name = "A filing tested the interest on an out-of-cycle filing's balance"
        yield Fault(name, code, -cents, coming.cause, remedy)

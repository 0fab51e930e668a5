"""The earnings liability in a filing: this year's excess, its use against a surcharge or as a refund, and its rate."""

from accounts.calculation.amortization import monthly_rates
from accounts.calculation.balancing import Balancing
from accounts.calculation.rulings import EXCESS_EARNINGS
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.as_ordered import set_rate
from accounts.filings.interest_forgone import say_when_interest_starts
from accounts.filings.making_up import share_for_corrections
from accounts.filings.outstanding import Balances
from accounts.filings.projected_interest import interest_in_rate
from accounts.filings.residual import list_running_on, residual, running_on
from ledger.errors import Problem
from ledger.figures import NOTHING, Figure, total
from ledger.money import money
from ledger.months import Month

_IN_THE_OPENING = "in the opening balance"


def dispose_of_earnings(
    history: History, paper: Workpaper, account: Balancing, balances: Balances, corrected: dict[Month, Figure]
) -> None:
    """`corrected` is what more is deferred for earlier years."""
    code, this_year = account.code, _this_year(paper, account, balances)
    if this_year.value < 0:
        say_when_interest_starts(history, paper, account, balances)
    if corrected:
        this_year -= share_for_corrections(history, paper, account, balances, corrected).amount
    if paper.file.disposes_of_earnings:
        _dispose(history, paper, account, balances, this_year)
    elif excess := paper.working.or_nothing(code, "earnings deferral").cents:
        deferred = f"{money(-excess)} is deferred for customers until an order disposes of it."
        paper.find(code, f"{deferred} It does not change the rates.")
    if paper.file.refund is None:
        _reset_the_rate(history, paper, account, balances)


def _this_year(paper: Workpaper, account: Balancing, balances: Balances) -> Figure:
    """What the year's test adds to the liability. The opening balance may have some or all of it already."""
    code, stated = account.code, paper.file.already_booked
    excess = paper.working.or_nothing(code, "earnings deferral")
    opening = balances[account.sub_account("pending")] if paper.as_of < paper.terms.starts else NOTHING
    if stated is not None and (stated > -opening.value or not excess.in_use):
        fault = f"is {stated:,f}, but the opening balances hold {money(-opening.cents)} of that year's excess earnings."
        paper.refuse_key("earnings_already_booked", fault, "Lower it, or take it out.")
    if not (excess.in_use and opening.value):
        return excess
    booked = opening if stated is None else -paper.given(stated, "earnings_already_booked")
    booked = paper.booked_step(code, _IN_THE_OPENING, booked, choice="opening-earnings")
    more = paper.step(code, "left to post", excess - booked)
    if more.value and stated is None:
        paper.warnings.append(
            f"{code}: the opening {money(-booked.cents)} is taken for this year's excess earnings, which the test puts "
            f"at {money(-excess.cents)}, so {money(abs(more.cents))} is {'taken back' if more.value > 0 else 'added'}. "
            "If part of it is interest or another year's, give this year's part as earnings_already_booked."
        )
    elif more.value > 0 and opening.value < booked.value and paper.as_of < balances.at:
        paper.warnings.append(
            f"{code}: {money(more.cents)} is taken back, but none of the other {money((booked - opening).cents)} in "
            "the opening balance. If some of that is its interest before the book, add that to earnings_already_booked."
        )
    return more


def _dispose(history: History, paper: Workpaper, account: Balancing, balances: Balances, this_year: Figure) -> None:
    code, refund = account.code, paper.file.refund
    for each in (each for each in balances.counted if (each.kind, each.account) == (EXCESS_EARNINGS, code)):
        paper.draws_on[str(each.period)] = paper.draws_on.get(each.period, 0) + each.amount.cents
    offsets = total(paper.if_in_file(group, "earnings_offset") or NOTHING for group in paper.terms.group_accounts())
    owed = paper.step(code, "carried in", balances[account.sub_account("pending")]) + this_year
    left = paper.booked_step(code, "left after offsets", owed + offsets)
    amount = paper.if_in_file(account, "amount")
    disposed_of = offsets + (amount or NOTHING)
    if disposed_of.value and (owed + disposed_of).value > 0:
        cause = (
            f"earnings_offset and earnings_refund dispose of {money(disposed_of.cents)}, "
            f"but only {money(-owed.cents)} of excess earnings is owed."
        )
        paper.missing(Problem(cause, "Lower them."))
    elif owed.value > 0:
        paper.warnings.append(
            f"{code}: {money(owed.cents)} more was returned than was owed, and this rate takes it back."
        )
    for each in (each for each in balances.left_out if each.account == code):
        if each.kind == EXCESS_EARNINGS and each.amount.value and paper.file.refund_only and each.period <= paper.as_of:
            paper.warnings.append(
                f"{code}: the {money(-each.amount.cents)} of the year ended {each.period} is not refunded here, "
                f"since it is booked in {each.bookings[0].month}, after the balance. "
                "To refund it, give a later balance_as_of."
            )
    if refund is None:
        return
    if refund.ordered and refund.ordered.disallows:
        paper.refuse_key("earnings_refund.ordered.disallowed", "does not apply to a refund.", "Take it out.")
    unreturned = residual(paper, account, balances)
    requested = paper.step(code, "requested", left + unreturned)
    interest = interest_in_rate(history.lookback, paper, account, balances)
    set_rate(paper, account, requested, interest, asked=unreturned - amount if amount else requested)


def _reset_the_rate(history: History, paper: Workpaper, account: Balancing, balances: Balances) -> None:
    """A refund that is still running is set afresh from what it has left, as the other rates are."""
    code, rates = account.code, monthly_rates(account, paper.orders, paper.month)
    held = balances[account.sub_account("amortization")]
    later = [
        each
        for each in paper.orders.approved(paper.terms.name)
        if each.sets_rate(code) and each.effective >= paper.month
    ]
    latest = paper.orders.rate_order(code, paper.month)
    from_book = None if latest else account.own.amortization_rate.on(paper.month.first_day)
    if later:
        paper.find(code, f"The refund's rate is left to the {later[0].name}, which sets it from {later[0].effective}.")
    elif latest and latest.last_day(code) and (beside := running_on(paper, account)):
        list_running_on(paper, account, beside)
    elif from_book and from_book.until:
        paper.find(code, f"The refund's rate in book.toml runs on until {from_book.until}.")
    elif not rates and held.value:
        paper.find(code, "No refund's rate is running. To clear what the last one leaves, add [earnings_refund].")
    elif not (any(rate.value for rate in rates.values()) or held.value):
        return
    elif not paper.terms.ends_year(paper.as_of):
        paper.find(code, "The refund's rate runs on. The next annual filing resets it.")
    else:
        paper.find(code, "The refund's rate is still running, so it is reset from what it will have left to return.")
        requested = paper.step(code, "requested", residual(paper, account, balances), choice="refund-reset")
        interest = interest_in_rate(history.lookback, paper, account, balances, takes_pending=False)
        set_rate(paper, account, requested, interest, asked=requested)
        paper.booked[code].pop("carried over", None)  # it takes nothing from pending

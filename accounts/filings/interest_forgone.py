"""When excess earnings begin to earn interest for customers, and what a later start costs them."""

from dataclasses import replace

from accounts.calculation.balancing import Balancing
from accounts.calculation.month import Calculation
from accounts.calculation.rulings import EXCESS_EARNINGS, Ruling, as_booked, rulings
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.close.replay import Replay, last_in_step
from accounts.filings.outstanding import Balances
from ledger.figures import given
from ledger.money import dollars, money
from ledger.months import Month


def say_when_interest_starts(history: History, paper: Workpaper, account: Balancing, balances: Balances) -> None:
    terms, code, first = paper.terms, account.code, balances.at.plus(1)
    if paper.problems or paper.is_computed_again or terms.interest_terms("pending", first) is None:
        return
    if not terms.earnings_wait_for_booking(paper.as_of):
        paper.find(code, f"The excess earns interest from {first.first_day}, which is caught up when it is booked.")
        return
    orders = paper.orders.with_filing(paper.order())
    waiting = rulings(terms, orders, paper.month, history.rules.arithmetic)
    (own,) = (
        each
        for each in waiting
        if (each.kind, each.account, each.period, each.stated_at) == (EXCESS_EARNINGS, code, paper.as_of, paper.as_of)
    )
    from_year_end = [replace(each, held=[(first, each.amount)]) if each is own else each for each in waiting]

    def cost(by_the_end_of: Month) -> int:
        if by_the_end_of < first:
            return 0
        owed = [_pending(history, paper, account, balances, each, by_the_end_of) for each in (waiting, from_year_end)]
        not_booked_yet = sum(amount.cents for month, amount in own.held if month > by_the_end_of)
        return owed[0] + not_booked_yet - owed[1]

    lost = cost(paper.month.plus(-1))
    booked_in = [month for month, amount in as_booked(own.bookings) if amount.value][-1]
    figure = given(dollars(lost), "interest from the year's end until booking", "the book's interest terms")
    paper.step(code, "interest that customers forgo", figure, choice="earnings-interest")
    finding = f"The excess earns interest from when it is booked, in {booked_in}."
    if not lost:
        paper.find(code, f"{finding} That costs customers nothing.")
        return
    finding += f" Against interest from the year's end, that costs customers {money(lost)} by {paper.eve}"
    if account.is_liability and not paper.file.disposes_of_earnings:
        finding += f", and {money(cost(paper.month))} by {paper.month.last_day}"
    paper.find(code, f"{finding}. A rate of interest that is not known yet is taken as the last known one.")


def _pending(
    history: History, paper: Workpaper, account: Balancing, balances: Balances, held: list[Ruling], last: Month
) -> int:
    past = replace(history.lookback, orders=paper.orders, looks_ahead=True)
    apart = [each.months for each in held] + [pair.months for pair in balances.never_made]
    first = max(last_in_step(balances.at.plus(1), apart), paper.terms.starts)
    replay = Replay(Calculation(paper.month, [], paper.orders), past, paper.terms, held, balances.never_made)
    closing = replay.play(first, last).closing.get(account.sub_account("pending"))
    return closing.cents if closing else 0

"""How much of a request is interest that earns none, for an order that will move only part of a sub-account."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.compounding import IN_THE_YEAR, INTO_RATES
from accounts.calculation.interest import left_of, within
from accounts.calculation.workpaper import Workpaper
from accounts.filings.outstanding import Balances
from ledger.figures import total


def record_simple_interest(paper: Workpaper, account: Balancing, balances: Balances) -> None:
    code = account.code
    if paper.problems or not paper.order().sets_rate(code):
        return
    stages = [account.sub_account(stage) for stage in account.stages if stage != "amortization"]
    if paper.as_of < paper.terms.starts.plus(-1):
        stages = [account.sub_account("pending")]  # the opening deferral is a later year's
    in_the_year = balances.simple_interest(account.sub_account("deferral"))
    if in_the_year.value and not paper.terms.ends_year(paper.as_of):
        paper.booked_step(code, IN_THE_YEAR, in_the_year)
    interest = total(map(balances.simple_interest, stages))
    if not interest.value or "carried over" not in paper.booked[code]:
        return
    moved = paper.booked_figure(code, "to amortize") - paper.booked_figure(code, "residual")
    allowed = moved + paper.booked_figure(code, "carried over")
    if allowed.value:
        interest = left_of(interest, before=total(balances[each] for each in stages), after=allowed)
        share = (interest * within(moved, allowed) / allowed).rounded()
        paper.booked_step(code, INTO_RATES, share, choice="simple-interest-share")

"""Disposing of the earnings liability: against a surcharge, or as a refund rate."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper
from accounts.filings.outstanding import Balances
from accounts.filings.rates import residual, set_rate
from ledger.errors import Problem
from ledger.figures import NOTHING, total
from ledger.money import money


def dispose_of_earnings(paper: Workpaper, account: Balancing, balances: Balances) -> None:
    code, refund = account.code, paper.file.refund
    this_year = paper.working.or_nothing(code, "earnings deferral")
    offsets = total(paper.working.or_nothing(group.code, "earnings offset") for group in paper.terms.group_accounts())
    if not paper.file.disposes_of_earnings:
        if this_year.value:
            deferred = f"{money(-this_year.cents)} is deferred for customers until an order disposes of it."
            paper.find(code, f"{deferred} It does not change the rates.")
        return
    owed = paper.step(code, "carried in", balances["pending"]) + this_year
    left = paper.step(code, "left after offsets", owed + offsets)
    amount = paper.if_in_file(account, "amount")
    disposed_of = offsets + (amount or NOTHING)
    if (owed + disposed_of).value > 0:
        cause = (
            f"earnings_offset and earnings_refund dispose of {money(disposed_of.cents)}, "
            f"but only {money(-owed.cents)} of excess earnings is owed."
        )
        paper.missing(Problem(cause, "Lower them."))
    if refund is None:
        return
    if refund.ordered and refund.ordered.disallowed is not None:
        paper.refuse_key("earnings_refund.ordered.disallowed", "does not apply to a refund.", "Take it out.")
    unreturned = residual(paper, account, balances)
    requested = paper.step(code, "requested", left + unreturned)
    set_rate(paper, account, requested, asked=unreturned - amount if amount else requested)

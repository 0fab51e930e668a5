"""Disposing of the earnings liability: against a surcharge, or as a refund rate."""

from typing import TYPE_CHECKING

from accounts.filings.rates import not_yet_moved, residual, set_rate
from accounts.mechanisms.mechanism import Balancing
from ledger.figures import ZERO, Figure, total
from ledger.money import money

if TYPE_CHECKING:
    from accounts.calculation.workpaper import Workpaper

EARNINGS = "earnings"


def _owed_before(paper: "Workpaper", account: Balancing) -> Figure:
    """The liability at the filing's date, after earlier approved filings that have yet to take effect."""
    code, name, at = account.code, paper.mechanism.name, paper.as_of
    owed = paper.history.balance(f"{code}.pending", at) - not_yet_moved(paper, account, at)
    for order in paper.orders.approved(name):
        if order.as_of <= at < order.effective <= paper.month:
            accrued = paper.orders.accrual(name, order.as_of, at)
            owed += order.figure(code, "earnings deferral") - (
                accrued.figure(code, "earnings deferral") if accrued else ZERO
            )
            owed += total(order.figure(group, "earnings offset") for group in order.figures)
    return owed


def dispose_of_earnings(paper: "Workpaper", account: Balancing) -> None:
    code, refund = account.code, paper.file.earnings_refund
    this_year = paper.working.get(code, "earnings deferral") or ZERO
    offsets = total(paper.working[name] for name in list(paper.working.steps) if name[1] == "earnings offset")
    if refund is None and offsets is ZERO:
        if this_year.value:
            paper.find(
                code,
                f"{money(-this_year.cents)} is deferred for customers until an order disposes of it. It does not "
                "change the rates.",
            )
        return
    owed = paper.step(code, "carried in", _owed_before(paper, account)) + this_year
    left = paper.step(code, "left after offsets", owed + offsets)
    asked = paper.if_in_file(account, "amount")
    if (left + (asked or ZERO)).value > 0:
        paper.missing(
            f"earnings_offset and earnings_refund dispose of {money((offsets + (asked or ZERO)).cents)}, but only "
            f"{money(-owed.cents)} of excess earnings is owed. Lower them."
        )
    if refund is not None:
        if refund.ordered and refund.ordered.disallowed is not None:
            paper.missing("earnings_refund.ordered.disallowed does not apply to a refund. Take it out.")
        unreturned = residual(paper, account)
        requested = paper.step(code, "requested", left + unreturned)
        set_rate(paper, account, requested, unreturned - asked if asked else requested, capped=False)

"""The earnings test: income above the allowed return, converted to revenue."""

from typing import TYPE_CHECKING

from ledger.figures import ZERO, Figure, higher, number
from ledger.money import money

if TYPE_CHECKING:
    from accounts.calculation.workpaper import Workpaper

EXCESS = "excess revenue"


def excess_revenue(paper: "Workpaper", band: Figure | None) -> Figure:
    if paper.file.earnings is None:
        return paper.missing(
            "[earnings] is missing. Add it, with rate_base, net_operating_income, authorized_return_percent and "
            "conversion_factor from the commission basis report."
        )
    subject, cite = paper.mechanism.name, paper.clause("earnings test")
    rate_base = paper.step(subject, "rate base", paper.figure("earnings", "rate_base"))
    allowed = paper.step(
        subject, "authorized return, percent", paper.figure("earnings", "authorized_return_percent"), "percent"
    )
    if band:
        allowed += paper.step(subject, "band, percentage points", band, "percent", cite, "band-points")
    allowed = paper.step(subject, "allowed income", allowed.percent * rate_base, cite=cite)
    reported = paper.step(subject, "reported income", paper.figure("earnings", "net_operating_income"))
    paper.step(subject, "reported return, percent", reported * number(100) / rate_base, "percent")
    headroom = paper.step(subject, "headroom", higher(ZERO, allowed - reported))
    over = paper.step(subject, "excess income", higher(ZERO, reported - allowed), cite=cite)
    factor = paper.step(subject, "conversion factor", paper.figure("earnings", "conversion_factor"), "factor")
    excess = paper.step(subject, EXCESS, (over / factor).rounded(), cite=cite)
    if excess.value:
        paper.find(
            subject, f"Income is {money(over.cents)} above what is allowed, which is {money(excess.cents)} of revenue."
        )
    else:
        paper.find(subject, f"Income is within what is allowed, with {money(headroom.cents)} of headroom.")
    for order in paper.orders.approved(subject) if excess.value else ():
        is_same_year = (paper.mechanism.last_year_end(paper.as_of.plus(-1)) or "") < order.as_of < paper.as_of
        taken = (order.figure(code, name) for code in order.figures for name in ("written off", "earnings deferral"))
        if is_same_year and any(figure.value for figure in taken):
            paper.warnings.append(
                f"The {order.name} has already held back part of this year. Give the income after that, or the same "
                "excess is taken twice."
            )
    return excess

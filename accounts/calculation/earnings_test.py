"""The earnings test: income above the allowed return, converted to revenue."""

from decimal import Decimal
from typing import Annotated

from accounts.calculation.filing_file import FilingFile
from accounts.calculation.workpaper import Workpaper
from accounts.settings import plain
from accounts.settings.section import Section
from ledger.figures import ZERO, Figure, higher, number
from ledger.money import money

EXCESS = "excess revenue"

_return = plain.numeric("a percent from 1 to 30, such as 8.25 for 8.25%", lambda n: 1 <= n <= 30)
_factor = plain.numeric(
    "the income that a dollar of revenue leaves, above 0 and up to 1, such as 0.7551", lambda n: 0 < n <= 1
)


class Earnings(Section):
    rate_base: plain.Positive
    net_operating_income: plain.Amount
    authorized_return_percent: Annotated[Decimal, _return]
    conversion_factor: Annotated[Decimal, _factor]


class EarningsFiling(FilingFile):
    earnings: Earnings | None = None

    @property
    def gives_tests(self) -> bool:
        return self.earnings is not None


def excess_revenue(paper: Workpaper, band: Figure | None) -> Figure:
    if not paper.has("earnings"):
        return paper.refuse_key(
            "[earnings]",
            "is missing.",
            "Add it, with rate_base, net_operating_income, authorized_return_percent and conversion_factor from the "
            "commission basis report.",
        )
    name, cite = paper.terms.name, paper.clause("earnings test")
    rate_base = paper.step(name, "rate base", paper.figure("earnings", "rate_base"))
    allowed = paper.figure("earnings", "authorized_return_percent")
    allowed = paper.step(name, "authorized return, percent", allowed, "percent")
    if band:
        allowed += paper.step(name, "band, percentage points", band, "percent", cite=cite, choice="band-points")
    allowed = paper.step(name, "allowed income", allowed.percent * rate_base, cite=cite)
    reported = paper.step(name, "reported income", paper.figure("earnings", "net_operating_income"))
    paper.step(name, "reported return, percent", reported * number(100) / rate_base, "percent")
    headroom = paper.step(name, "headroom", higher(ZERO, allowed - reported))
    over = paper.step(name, "excess income", higher(ZERO, reported - allowed), cite=cite)
    factor = paper.step(name, "conversion factor", paper.figure("earnings", "conversion_factor"), "factor")
    excess = paper.step(name, EXCESS, (over / factor).rounded(), cite=cite)
    if excess.value:
        finding = f"Income is {money(over.cents)} above what is allowed, which is {money(excess.cents)} of revenue."
        _warn_if_taken_before(paper)
    else:
        finding = f"Income is within what is allowed, with {money(headroom.cents)} of headroom."
    paper.find(name, finding)
    return excess


def _warn_if_taken_before(paper: Workpaper) -> None:
    last_year_end = paper.terms.last_year_end(paper.as_of.plus(-1)) or ""
    for order in paper.orders.approved(paper.terms.name):
        taken = (
            order.figure(code, name)
            for code in order.figures
            for name in ("written off", "earnings deferral", "shared")
        )
        if last_year_end < order.as_of < paper.as_of and any(figure.value for figure in taken):
            paper.warnings.append(
                f"The {order.name} has already held back part of this year. Give the income after that, or the same "
                "excess is taken twice."
            )

"""From an account's request to its rate: the residual, the cap and the rate a therm."""

from collections.abc import Callable
from functools import partial

from accounts.calculation.amortization import monthly_rates, revenue
from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper
from accounts.filings.as_ordered import book_as_ordered
from accounts.filings.outstanding import Balances
from accounts.filings.per_therm import over_recovery, rate_a_therm
from ledger.errors import NextStep, Problem
from ledger.figures import ONE, ZERO, Figure, higher, lower, total
from ledger.money import money

CapBase = Callable[[Workpaper, Balancing, Figure], Figure]


def residual(paper: Workpaper, account: Balancing, balances: Balances) -> Figure:
    """What amortization is expected to hold when the new rate starts."""
    code, figure = account.code, paper.if_in_file(account, "residual")
    if figure is None:
        held, expected = paper.step(code, "left in amortization", balances["amortization"]), []
        for month in max(paper.as_of.plus(1), paper.terms.starts).through(paper.month.plus(-1)):
            if rates := monthly_rates(account, paper.orders, month):
                expected.append(revenue(rates, partial(paper.forecast, months=[month])))
        figure = held - paper.step(code, "expected from the present rate", total(expected))
    return paper.booked_step(code, "residual", figure, choice="residual")


def set_rate(
    paper: Workpaper, account: Balancing, requested: Figure, *, asked: Figure, cap_base: CapBase | None = None
) -> None:
    """`asked` is the part of `requested` that the filing would put into rates if there were no cap."""
    code, cite, schedules = account.code, paper.clause("rate"), account.schedules(paper.month)
    therms = paper.step(code, "forecast therms", paper.forecast(schedules, paper.recovery), "therms")
    if not schedules:
        cause = f"{code} has no schedules in {paper.month}, so it can have no rate."
        paper.missing(Problem(cause, "Add them.", place="book.toml"))
    elif therms.value <= 0 and not paper.problems:
        cause = f"the therms of {code} from {paper.month} add up to zero."
        paper.missing(Problem(cause, NextStep("Import the real forecast.", "import_files"), place="forecast"))
    if therms.value <= 0:
        return
    present = over_recovery(paper, account, monthly_rates(account, paper.orders, paper.month.plus(-1)), therms)
    present = paper.step(code, "present rate", present, "rate")
    cap = _cap(paper, account, requested, present, therms, cap_base) if cap_base else None
    to_amortize = paper.booked_step(code, "to amortize", lower(asked, cap) if cap else asked, cite=cite)
    held_back = requested - to_amortize
    paper.booked_step(code, "carried over", held_back, choice="carry-over" if held_back.value else "")
    rate = paper.booked_step(
        code, "rate", rate_a_therm(paper, code, "rate", to_amortize, therms, cap), "rate", cite=cite
    )
    paper.step(code, "billed rate", paper.as_billed(rate), "rate", cite=cite)
    book_as_ordered(paper, account, requested, therms, cap)


def _cap(
    paper: Workpaper, account: Balancing, requested: Figure, present: Figure, therms: Figure, cap_base: CapBase
) -> Figure | None:
    code, percent = account.code, paper.if_set(paper.terms.cap_percent)
    if percent is None:
        return None
    if requested.value <= 0:
        paper.find(code, "The request is not a surcharge, so the cap does not apply.")
        return None
    cite = paper.clause("limit on the increase")
    increase = percent.percent * cap_base(paper, account, therms)
    if sensitive := paper.if_set(paper.terms.revenue_sensitive_percent):
        increase *= ONE - sensitive.percent
    increase = paper.step(code, "largest increase", increase, cite=cite)
    cap = paper.step(code, "cap", higher(ZERO, (present * therms + increase).rounded()), cite=cite, choice="cap")
    over, name = (requested - cap).cents, f"The {percent.decimal()}% cap"
    if over > 0:
        paper.find(code, f"{name} binds: it holds back {money(over)}, which is carried over.")
    elif over < 0:
        paper.find(code, f"{name} does not bind: the request is {money(-over)} under it.")
    else:
        paper.find(code, f"{name} does not bind: the request is exactly at it.")
    return cap

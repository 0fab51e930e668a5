"""Between an amount and a rate a therm."""

from datetime import date
from decimal import Decimal

from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Recovery, Workpaper
from ledger.errors import NextStep, Problem
from ledger.figures import NOTHING, ZERO, Figure, if_over, number, total

SMALLEST_RATE = number(Decimal("0.00001"))


def recovery_of(paper: Workpaper, account: Balancing, last_day: date, label: str) -> Recovery | None:
    """The days in which a rate runs, with their forecast. None where that cannot carry a rate."""
    code = account.code
    therms = paper.step(code, label, paper.forecast_until(account, last_day), "therms")
    if not account.schedules(paper.month):
        cause = f"{code} has no schedules in {paper.month}, so it can have no rate."
        paper.missing(Problem(cause, "Add them.", place="book.toml"))
    elif therms.value <= 0 and not paper.problems:
        cause = f"the therms of {code} from {paper.month} add up to zero."
        paper.missing(Problem(cause, NextStep("Import the real forecast.", "import_files"), place="forecast"))
    return Recovery(last_day, therms) if therms.value > 0 else None


def rate_a_therm(
    paper: Workpaper, code: str, label: str, to_amortize: Figure, therms: Figure, cap: Figure | None
) -> Figure:
    """Rounding never takes a rate past its cap."""
    rate = (to_amortize / therms).rounded(5)
    if cap is None:
        return rate
    rate = paper.step(code, f"{label} as rounded", rate, "rate")
    collected = paper.step(code, f"{label} as rounded, times therms", (rate * therms).rounded())
    return rate - if_over(collected, cap, then=SMALLEST_RATE, otherwise=ZERO)


def over_recovery(paper: Workpaper, account: Balancing, rates: dict[str, Figure], recovery: Recovery) -> Figure:
    """One rate for the account: its schedules' rates weighted by forecast therms."""
    schedules = account.schedules(paper.month)
    if len({rate.value for rate in rates.values()}) < 2 and (not rates or set(rates) >= set(schedules)):
        return next(iter(rates.values()), NOTHING)
    collected = (rate * paper.forecast_until(account, recovery.last_day, only=code) for code, rate in rates.items())
    return total(collected) / recovery.therms

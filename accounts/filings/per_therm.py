"""Between an amount and a rate a therm."""

from decimal import Decimal

from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper
from ledger.figures import NOTHING, ZERO, Figure, if_over, number, total

SMALLEST_RATE = number(Decimal("0.00001"))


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


def over_recovery(paper: Workpaper, account: Balancing, rates: dict[str, Figure], therms: Figure) -> Figure:
    """One rate for the account: its schedules' rates weighted by forecast therms."""
    schedules = account.schedules(paper.month)
    if len({rate.value for rate in rates.values()}) < 2 and set(rates) >= set(schedules):
        return next(iter(rates.values()), NOTHING)
    shared = (schedule for schedule in schedules if schedule in rates)
    return total(rates[schedule] * paper.forecast((schedule,), paper.recovery) for schedule in shared) / therms

"""Between an amount and a rate a therm."""

from datetime import date
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.rate_volumes import Recovery, forecast_until
from accounts.calculation.workpaper import Workpaper
from ledger.errors import NextStep, Problem
from ledger.figures import NOTHING, ZERO, Figure, higher, if_over, lower, total
from ledger.months import Month


class Limits(NamedTuple):
    """The most and the least to amortize."""

    most: Figure | None = None
    least: Figure | None = None

    def hold(self, amount: Figure) -> Figure:
        amount = lower(amount, self.most) if self.most else amount
        return higher(amount, self.least) if self.least else amount

    def kept_by(self, amount: Figure) -> "Limits":
        """Those that an ordered amount does not already pass."""
        most = self.most if self.most and amount.value <= self.most.value else None
        return Limits(most, self.least if self.least and amount.value >= self.least.value else None)

    def with_interest(self, interest: Figure, cap: Figure | None) -> "Limits":
        """As limits on what the rate brings in, which a `cap` on the increase is already."""
        if not interest.in_use:
            return self
        most, least = (limit and (limit + interest).rounded() for limit in self)
        return Limits(most and (cap or most), least)


def recovery_of(paper: Workpaper, account: Balancing, last_day: date, label: str) -> Recovery | None:
    """The days in which a rate runs, with their forecast. None where that cannot carry a rate."""
    code, choice = account.code, "last-year" if paper.uses_last_year else ""
    therms = paper.step(code, label, forecast_until(paper, account, last_day), "therms", choice=choice)
    if not account.schedules(paper.month):
        cause = f"{code} has no schedules in {paper.month}, so it can have no rate."
        paper.missing(Problem(cause, "Add them.", place="book.toml"))
    elif not any(map(account.is_billed_in, paper.month.through(Month.of(last_day)))):
        cause = f"{code} is not billed in any month from {paper.month} to {Month.of(last_day)}."
        paper.missing(Problem(cause, "Give a recovery period that reaches one of its months.", place=paper.name))
    elif therms.value <= 0 and not paper.problems:
        cause = f"the {paper.terms.unit.name} of {code} from {paper.month} add up to zero."
        paper.missing(Problem(cause, NextStep("Import the real forecast.", "import_files"), place="forecast"))
    return Recovery(last_day, therms) if therms.value > 0 else None


def rate_a_therm(
    paper: Workpaper, code: str, label: str, to_amortize: Figure, therms: Figure, limits: Limits
) -> Figure:
    """Rounding never takes a rate past its cap or its floor."""
    rate = (to_amortize / therms).rounded(paper.rate_places)
    if not any(limits):
        return rate
    rate = paper.step(code, f"{label} as rounded", rate, "rate")
    collected = paper.step(code, f"{label} as rounded, times therms", (rate * therms).rounded())
    if limits.least and not (limits.most and (collected + paper.smallest_rate * therms).cents > limits.most.cents):
        rate += if_over(limits.least, collected, then=paper.smallest_rate, otherwise=ZERO)
    if limits.most:
        rate -= if_over(collected, limits.most, then=paper.smallest_rate, otherwise=ZERO)
    return rate


def over_recovery(paper: Workpaper, account: Balancing, rates: dict[str, Figure], recovery: Recovery) -> Figure:
    """One rate for the account: its schedules' rates weighted by forecast therms."""
    schedules = account.schedules(paper.month)
    if len({rate.value for rate in rates.values()}) < 2 and (not rates or set(rates) >= set(schedules)):
        return next(iter(rates.values()), NOTHING)
    collected = (rate * forecast_until(paper, account, recovery.last_day, only=code) for code, rate in rates.items())
    return total(collected) / recovery.therms

"""How far a mechanism has strayed in twelve months, which may allow a filing out of cycle."""

from decimal import Decimal
from typing import NamedTuple

from accounts.calculation.history_protocol import Past
from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.workpaper import Workpaper
from ledger.figures import Figure, total
from ledger.money import money, rounded
from ledger.months import Month
from ledger.workings import Working


class Variance(NamedTuple):
    months: int  # of the twelve, those that the book has
    measured: Figure
    base: Figure


class Yardstick:
    """The deferrals, as a percent of one of the monthly steps. A kind may measure something else."""

    measured_step = "deferral"
    choice = "out-of-cycle-deferrals"

    def __init__(self, terms: Terms, base_step: str) -> None:
        self.terms, self.base_step, self.base_name = terms, base_step, base_step

    def through(self, past: Past, last: Month) -> Variance:
        year = [month for month in last.plus(-11).through(last) if month >= self.terms.starts]
        bases = {month: base for month in year if (base := self.base_in(past, month)).in_use}
        resting = [month for month in year if month not in bases and not self.terms.in_season(month)]
        measured = total(each for month in bases for each in self._of_groups(past.working(month), self.measured_step))
        return Variance(len(bases) + len(resting), measured, total(bases.values()))

    def _of_groups(self, working: Working, label: str) -> list[Figure]:
        return [working.or_nothing(account.code, label) for account in self.terms.group_accounts()]

    def base_in(self, past: Past, month: Month) -> Figure:
        return total(self._of_groups(past.working(month), self.base_step))

    def strayed(self, measured: Figure, base: Figure) -> Figure:
        return measured

    def as_steps(self, paper: Workpaper, found: Variance) -> tuple[Figure, Figure]:
        return (
            paper.step(self.terms.name, "deferrals of the last twelve months", found.measured),
            paper.step(self.terms.name, f"{self.base_name} of those months", found.base),
        )

    def finding(self, percent: Decimal) -> str:
        return f"The deferrals are {percent}% of {self.base_name}"

    def reminder(self, strayed: int, base: int) -> str:
        """Both are in cents."""
        return f"the deferrals come to {money(strayed)}, or {percent_of(strayed, base)}% of {self.base_name},"


def percent_of(strayed: int, base: int) -> Decimal:
    return rounded(Decimal(abs(strayed) * 100) / base)

"""Any other tariff, written by its analyst as formulas."""

from collections.abc import Mapping

from accounts.calculation.balancing import Balancing, Group
from accounts.calculation.month import Calculation
from accounts.calculation.variance import Yardstick
from accounts.formulas.declared import EARNINGS_DEFERRED, Formula, Steps, spelled
from accounts.formulas.month_inputs import own_label
from accounts.formulas.monthly import work_month
from accounts.mechanisms.defers_earnings import DefersEarnings
from accounts.settings import plain
from accounts.settings.dated import Setting
from ledger.errors import Problem, suggest
from ledger.figures import Figure


class ByFormula(DefersEarnings):
    monthly: Steps = {}
    out_of_cycle_base: plain.Text = ""
    groups: dict[str, Group]

    GROUPS_STAND_APART = True

    @property
    def monthly_steps(self) -> Mapping[str, Setting[Formula]]:
        return self.monthly

    def liability(self) -> Balancing | None:
        return super().liability() if self.has_band or self.has_annual(EARNINGS_DEFERRED) else None

    def yardstick(self) -> Yardstick | None:
        step = spelled(self.out_of_cycle_base.lower(), self.monthly)
        return Yardstick(self, own_label(step)) if step else None

    def without_yardstick(self) -> str:
        return 'Name the monthly step that the deferrals are measured against, as in out_of_cycle_base = "collected".'

    def problems(self) -> list[Problem]:
        key, base = "out_of_cycle_base", self.out_of_cycle_base
        if base and self.yardstick() is None:
            return [Problem.about(key, f"is {base}, which is not a monthly step.", suggest(base, self.monthly))]
        if base and "out_of_cycle_percent" not in self.keys_given:
            return [Problem.about(key, "does nothing without out_of_cycle_percent.", "Add that, or take this out.")]
        return []

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        return work_month(calc, self)

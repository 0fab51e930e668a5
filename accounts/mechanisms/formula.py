"""Any other tariff, written by its analyst as formulas."""

from collections.abc import Mapping

from pydantic import Field

from accounts.calculation.balancing import Balancing, Group
from accounts.calculation.month import Calculation
from accounts.formulas.declared import EARNINGS_DEFERRED, Formula, Steps
from accounts.formulas.monthly import work_month
from accounts.mechanisms.defers_earnings import DefersEarnings
from accounts.settings.dated import Setting
from ledger.figures import Figure


class ByFormula(DefersEarnings):
    monthly: Steps = Field(default_factory=dict)
    groups: dict[str, Group]

    @property
    def monthly_steps(self) -> Mapping[str, Setting[Formula]]:
        return self.monthly

    def liability(self) -> Balancing | None:
        return super().liability() if self.has_band or self.has_annual(EARNINGS_DEFERRED) else None

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        return work_month(calc, self)

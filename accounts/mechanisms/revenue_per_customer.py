"""Revenue-per-customer decoupling: authorized margin for each customer, less the margin earned."""

from typing import TYPE_CHECKING

from accounts.calculation.earnings_test import excess_revenue
from accounts.calculation.month import Calculation
from accounts.filings.refund import EARNINGS, dispose_of_earnings
from accounts.mechanisms.mechanism import Balancing, Group, Mechanism
from accounts.settings.dated import MonthlySetting, PercentSetting
from ledger.figures import Figure

if TYPE_CHECKING:
    from accounts.calculation.workpaper import Workpaper


class CustomerClass(Group):
    authorized_margin: MonthlySetting


class RevenuePerCustomer(Mechanism):
    earnings_band_percent: PercentSetting
    groups: dict[str, CustomerClass]

    TESTED = True
    SALES_COLUMNS = ("customers", "billed_margin", "unbilled_margin")
    FOR_FILINGS = (*Mechanism.FOR_FILINGS, "earnings_band_percent")
    FILING_KEYS = ("overall_rate", "earnings", "earnings_offset", "earnings_refund")

    def balancing_accounts(self) -> list[Balancing]:
        everyone = tuple(self.groups.values())
        liability = Balancing(
            f"{self.name}.{EARNINGS}", "229", "496", "496", everyone, None, ("pending", "amortization")
        )
        return [*super().balancing_accounts(), liability]

    def problems(self) -> list[str]:
        if EARNINGS in self.groups:
            return [f"groups.{EARNINGS}: that name is kept for the earnings liability. Choose another."]
        return []

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        deferrals = {}
        for name, group in self.groups.items():
            account, schedules = f"{self.name}.{name}", calc.value(group.schedules, ())
            customers = calc.step(account, "customers", calc.billed(schedules, "customers"), "count")
            authorized = (customers * calc.monthly(group.authorized_margin)).rounded()
            authorized = calc.step(account, "authorized margin", authorized, cite=self.cite, choice="margin-years")
            deferrals[name] = authorized - calc.calendar(account, schedules, "margin")
        return deferrals

    def test_earnings(self, paper: "Workpaper") -> None:
        if paper.file.earnings or self.ends_year(paper.as_of):
            excess = excess_revenue(paper, paper.setting(self.earnings_band_percent, paper.as_of))
            account = f"{self.name}.{EARNINGS}"
            paper.book(
                account,
                "earnings deferral",
                paper.step(account, "earnings deferral", -excess, cite=paper.clause("earnings test")),
            )

    def finish_filing(self, paper: "Workpaper") -> None:
        dispose_of_earnings(paper, self.balancing_accounts()[-1])

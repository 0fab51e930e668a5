"""Revenue-per-customer decoupling: authorized margin for each customer, less the margin earned.

The headings and numbers in the comments are those of Cascade's Rule 21, the tariff that this kind follows.
"""

from collections.abc import Mapping
from decimal import Decimal

from pydantic import Field

from accounts.calculation.balancing import Group
from accounts.calculation.earnings_test import EarningsFiling, excess_revenue
from accounts.calculation.filing_file import CappedByRate, EarningsRefund
from accounts.calculation.month import Calculation
from accounts.calculation.sides import Accounts
from accounts.calculation.workpaper import Workpaper
from accounts.chart.sub_accounts import EARNINGS
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings import plain
from accounts.settings.dated import MonthlySetting, PercentSetting
from ledger.figures import Figure


class CustomerClass(Group):
    authorized_margin: MonthlySetting


class ClassFigures(CappedByRate):
    earnings_offset: plain.UnsignedAmount | None = None


class TrueUpFiling(EarningsFiling):
    earnings_refund: EarningsRefund | None = None
    earnings_already_booked: plain.UnsignedAmount | None = None
    groups: Mapping[str, ClassFigures] = Field(default_factory=dict)

    @property
    def refund(self) -> EarningsRefund | None:
        return self.earnings_refund

    @property
    def already_booked(self) -> Decimal | None:
        return self.earnings_already_booked

    @property
    def disposes_of_earnings(self) -> bool:
        return bool(self.refund) or any(group.earnings_offset is not None for group in self.groups.values())


class RevenuePerCustomer(Mechanism):
    earnings_band_percent: PercentSetting
    groups: dict[str, CustomerClass]

    SALES_COLUMNS = {"customers": "count", "billed_margin": "money", "unbilled_margin": "money"}
    LIABILITY_ACCOUNTS = Accounts(balancing="229", deferral="496", amortization="496")
    TESTED = True
    FILING = TrueUpFiling
    FOR_FILINGS = (*Mechanism.FOR_FILINGS, "earnings_band_percent")
    FILES_WORK_PAPER = True  # Reporting, 1

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        """Decoupling calculation, for each customer class."""
        deferrals = {}
        for name, group in self.groups.items():
            account, schedules = f"{self.name}.{name}", calc.value(group.schedules, ())
            # 1: the number of customers.
            customers = calc.step(account, "customers", calc.billed(schedules, "customers"), "count")
            # 3: customers times the month's authorized margin.
            authorized = (customers * calc.monthly(group.authorized_margin)).rounded()
            authorized = calc.step(account, "authorized margin", authorized, cite=self.cite, choice="margin-years")
            # 2: the margin billed, adjusted for unbilled margin.
            actual = calc.calendar(account, group.schedules, "margin")
            # 4: the rule subtracts the other way round. In the ledger, a shortfall is a debit.
            deferrals[name] = authorized - actual
        return deferrals

    def test_earnings(self, paper: Workpaper) -> None:
        """Earnings test: all revenue above the authorized return and its band is deferred for customers."""
        if paper.has("earnings") or self.ends_year(paper.as_of):
            excess = excess_revenue(paper, paper.setting(self.earnings_band_percent, paper.as_of))
            cite = paper.clause("earnings test")
            paper.booked_step(f"{self.name}.{EARNINGS}", "earnings deferral", -excess, cite=cite)

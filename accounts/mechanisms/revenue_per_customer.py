"""Revenue-per-customer decoupling: authorized margin for each customer, less the margin earned.

The headings and numbers in the comments are those of Cascade's Rule 21, the tariff that this kind follows.
These parts of it are the same for every kind, and are done elsewhere:

    Step 5, the year's deferrals over forecast therms    accounts/filings/request.py, then rates.py
    Special condition 1, the cap on an increase          accounts/filings/cap.py, on `Mechanism.cap_base`
    Special condition 2, interest at FERC's rate         accounts/calculation/interest.py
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
from ledger.figures import NOTHING, Figure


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
        idle = self.idle_groups(calc.month)
        return {
            name: (self._last_reversal if name in idle else self._deferral)(calc, f"{self.name}.{name}", group)
            for name, group in self.groups.items()
        }

    def _customers(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """1: the number of customers."""
        return calc.step(account, "customers", calc.billed(calc.value(group.schedules, ()), "customers"), "count")

    def _actual_margin(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """2: the margin billed, adjusted for unbilled margin."""
        return calc.calendar(account, group.schedules, "margin")

    def _authorized_margin(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """3: customers times the month's authorized margin."""
        authorized = (self._customers(calc, account, group) * calc.monthly(group.authorized_margin)).rounded()
        return calc.step(account, "authorized margin", authorized, cite=self.cite, choice="margin-years")

    def _deferral(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """4: the rule subtracts the other way round. In the ledger, a shortfall is a debit."""
        return self._authorized_margin(calc, account, group) - self._actual_margin(calc, account, group)

    def _last_reversal(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """A class that has ended still reverses the estimates of its last month."""
        before = group.schedules.value(calc.month.plus(-1)) if calc.month > self.starts else None
        return -calc.calendar_of(account, "margin", now=(), before=before) if before else NOTHING

    def test_earnings(self, paper: Workpaper) -> None:
        """Earnings test: all revenue above the authorized return and its band is deferred for customers."""
        if paper.has("earnings") or self.ends_year(paper.as_of):
            excess = excess_revenue(paper, paper.setting(self.earnings_band_percent, paper.as_of))
            cite = paper.clause("earnings test")
            paper.booked_step(f"{self.name}.{EARNINGS}", "earnings deferral", -excess, cite=cite)

"""A mechanism that holds earnings above a band for its customers, as Cascade's Rule 21 does."""

from collections.abc import Mapping
from decimal import Decimal

from accounts.calculation.earnings_test import EarningsFiling, excess_revenue
from accounts.calculation.filing_file import CappedByRate, EarningsRefund
from accounts.calculation.posting_accounts import Accounts
from accounts.calculation.workpaper import Workpaper
from accounts.chart.ferc_accounts import PROVISION_FOR_REFUNDS
from accounts.chart.sub_accounts import EARNINGS
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings import plain
from accounts.settings.dated import PercentSetting, optional


class ClassFigures(CappedByRate):
    earnings_offset: plain.UnsignedAmount | None = None


class TrueUpFiling(EarningsFiling):
    earnings_refund: EarningsRefund | None = None
    earnings_already_booked: plain.UnsignedAmount | None = None
    groups: Mapping[str, ClassFigures] = {}

    @property
    def refund(self) -> EarningsRefund | None:
        return self.earnings_refund

    @property
    def already_booked(self) -> Decimal | None:
        return self.earnings_already_booked

    @property
    def disposes_of_earnings(self) -> bool:
        return bool(self.refund) or any(group.earnings_offset is not None for group in self.groups.values())


class DefersEarnings(Mechanism):
    earnings_band_percent: PercentSetting = optional()

    LIABILITY_ACCOUNTS = Accounts(balancing="229", deferral=PROVISION_FOR_REFUNDS, amortization=PROVISION_FOR_REFUNDS)
    FILING = TrueUpFiling
    FOR_FILINGS = (*Mechanism.FOR_FILINGS, "earnings_band_percent")

    @property
    def has_band(self) -> bool:
        return "earnings_band_percent" in self.keys_given

    @property
    def is_tested(self) -> bool:
        return self.has_band or super().is_tested

    def unused_in_filing(self) -> set[str]:
        return super().unused_in_filing() | (set() if self.has_band else {"earnings"})

    def test_earnings(self, paper: Workpaper) -> None:
        """Earnings test: all revenue above the authorized return and its band is deferred for customers."""
        if not self.has_band:
            if paper.has("earnings"):
                remedy = "Take it out, or give the mechanism its earnings_band_percent."
                paper.refuse_key("[earnings]", f"would not be used: {self.name} has no earnings test.", remedy)
        elif paper.has("earnings") or self.ends_year(paper.as_of):
            excess = excess_revenue(paper, paper.setting(self.earnings_band_percent, paper.as_of))
            cite = paper.clause("earnings test")
            paper.booked_step(f"{self.name}.{EARNINGS}", "earnings deferral", -excess, cite=cite)

"""What every filing's file holds. A kind of mechanism adds the tables that its own tests need."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated

from accounts.chart.sub_accounts import EARNINGS
from accounts.settings import plain
from accounts.settings.section import Section
from ledger.errors import Problem
from ledger.months import Month


class Ordered(Section):
    """Where the commission's order differs from the filing."""

    rate: Annotated[plain.Rates, plain.rate_or_rates] | None = None
    to_amortize: plain.Amount | None = None
    # A negative one gives back some of an earlier disallowance.
    disallowed: plain.Amount | None = None
    disallowed_residual: plain.Amount | None = None
    until: plain.Day | None = None

    @property
    def disallows(self) -> bool:
        return self.disallowed is not None or self.disallowed_residual is not None


class AccountFigures(Section):
    residual: plain.Amount | None = None
    ordered: Ordered | None = None
    replace_rate: plain.Switch = False  # ends a rate that was ordered until a later day


class GroupFigures(AccountFigures):
    year_balance: plain.Amount | None = None
    carried_in: plain.Amount | None = None
    # For the mechanism's formulas.
    figures: dict[str, plain.Figure] = {}
    year_so_far: dict[str, plain.Figure] = {}


class CappedByRate(GroupFigures):
    overall_rate: plain.Positive | None = None


class EarningsRefund(AccountFigures):
    amount: plain.UnsignedAmount | None = None  # all that is owed, unless given


class FilingFile(Section):
    mechanism: plain.Text
    year_ended: plain.AMonth | None = None
    balance_as_of: plain.AMonth | None = None
    effective: plain.AMonth
    docket: plain.Text = ""
    recovery_months: Annotated[int, plain.whole(1, 120)] = 12
    figures: dict[str, plain.Figure] = {}
    groups: Mapping[str, GroupFigures] = {}

    @property
    def as_of(self) -> Month:
        return Month(self.year_ended or self.balance_as_of)

    @property
    def gives_tests(self) -> bool:
        """Whether it has the figures of a year's tests."""
        return False

    @property
    def refund(self) -> EarningsRefund | None:
        return None

    @property
    def already_booked(self) -> Decimal | None:
        """How much of the year's excess earnings the opening balances hold, where the file says."""
        return None

    @property
    def disposes_of_earnings(self) -> bool:
        return False

    @property
    def refund_only(self) -> bool:
        """An order that disposes of the earnings liability between two annual filings."""
        return bool(self.refund and self.balance_as_of and not (self.groups or self.figures or self.gives_tests))

    @property
    def series(self) -> str:
        return f"{self.mechanism}.{EARNINGS}" if self.refund_only else self.mechanism

    def problems(self) -> list[Problem]:
        """Faults that involve more than one key."""
        return []


class UntestedFiling(FilingFile):
    groups: Mapping[str, CappedByRate] = {}

"""What every kind of mechanism has in common. A kind adds its own settings and overrides the hooks at the end."""

from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated, ClassVar

from accounts.calculation.month import Calculation
from accounts.chart.sub_accounts import STAGES
from accounts.settings import plain
from accounts.settings.dated import NameSetting, PercentSetting, RatesSetting, Setting, dated, optional
from accounts.settings.toml_tables import Section
from ledger.figures import ZERO, Figure
from ledger.months import Month

if TYPE_CHECKING:
    from accounts.calculation.workpaper import Workpaper
    from accounts.close.history import History


class Opening(Section):
    deferral: plain.Amount = Decimal()
    pending: plain.Amount = Decimal()
    amortization: plain.Amount = Decimal()


class Group(Section):
    schedules: Annotated[Setting[tuple[str, ...]], dated(plain.schedules)]
    amortization_rate: RatesSetting = optional()
    opening: Opening = Opening.model_construct()


class Sides(Section):
    """The accounts that a mechanism posts to. An empty one takes its kind's default."""

    balancing: plain.Code = ""
    deferral: plain.Code = ""
    amortization: plain.Code = ""
    interest_income: plain.Code = "419"
    interest_expense: plain.Code = "431"
    disallowed: plain.Code = "426.5"


@dataclass(frozen=True)
class Balancing:
    """A balancing account: `<mechanism>.<group>`."""

    code: str
    ferc: str
    deferral_side: str
    amortization_side: str
    groups: tuple[Group, ...]  # whose schedules it is amortized over
    own: Group | None  # None for an account that no group of book.toml describes
    stages: tuple[str, ...] = STAGES

    @property
    def name(self) -> str:
        return self.code.partition(".")[2]

    def schedules(self, month: Month) -> tuple[str, ...]:
        return tuple(code for group in self.groups for code in group.schedules.value(month) or ())


class Mechanism(Section):
    kind: plain.Text
    cite: plain.Text
    year_ends: Annotated[Setting[int], dated(plain.whole(1, 12))]
    deferral_interest: NameSetting = optional()
    amortization_interest: NameSetting = optional()
    amortize_on: Annotated[Setting[str], dated(plain.one_of("billed", "calendar"))] = optional()
    cap_percent: PercentSetting = optional()
    revenue_sensitive_percent: PercentSetting = optional()
    first_month: plain.AMonth | None = None
    last_deferral_month: plain.AMonth | None = None
    accounts: Sides = Sides.model_construct()
    # Set by the reader of book.toml, from the table's heading.
    _name: str = ""

    # The balancing account, then the other side of a deferral and of its amortization.
    DEFAULT_ACCOUNTS: ClassVar[tuple[str, str, str]] = ("182.3", "495", "495")
    # Whether each year must pass an earnings test, and so cannot be skipped.
    TESTED: ClassVar[bool] = False
    # Input tables that its months use, beyond sales and amounts, and the sales columns that it reads.
    TABLES: ClassVar[tuple[str, ...]] = ()
    SALES_COLUMNS: ClassVar[tuple[str, ...]] = ()
    # Settings that only a filing reads: changing them restates no month.
    FOR_FILINGS: ClassVar[tuple[str, ...]] = ("cap_percent", "revenue_sensitive_percent")
    # Keys of a filing's file that only this kind takes.
    FILING_KEYS: ClassVar[tuple[str, ...]] = ("overall_rate",)

    @property
    def name(self) -> str:
        return self._name

    @property
    def all_groups(self) -> dict[str, Group]:
        return dict(vars(self)["groups"])

    def balancing_accounts(self) -> list[Balancing]:
        ferc, deferral, amortization = self.DEFAULT_ACCOUNTS
        own = self.accounts
        sides = (own.balancing or ferc, own.deferral or deferral, own.amortization or own.deferral or amortization)
        return [Balancing(f"{self.name}.{name}", *sides, (group,), group) for name, group in self.all_groups.items()]

    def ends_year(self, month: Month) -> bool:
        return self.year_ends.value(month) == month.number

    def last_year_end(self, month: Month) -> Month | None:
        """The latest end of a deferral year in or before the month."""
        return next((m for m in (month.plus(-back) for back in range(24)) if self.ends_year(m)), None)

    def defers_in(self, month: Month) -> bool:
        return month <= (self.last_deferral_month or month)

    def problems(self) -> list[str]:
        """Faults that involve more than one key. Each begins with its key under the mechanism."""
        return []

    def opening_values(self) -> dict[str, Decimal]:
        return {
            f"groups.{name}.opening.{stage}": getattr(group.opening, stage)
            for name, group in self.all_groups.items()
            for stage in STAGES
        }

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        """The month's deferral for each group. A debit is positive."""
        raise NotImplementedError

    def test_earnings(self, paper: "Workpaper") -> None:
        """Add the steps of a filing that come before any one group's."""

    def write_off(self, paper: "Workpaper", account: Balancing, year_balance: Figure) -> Figure:
        """What the tariff's tests do not let the company recover."""
        return ZERO

    def cap_base(self, paper: "Workpaper", account: Balancing, forecast_therms: Figure) -> Figure:
        """The revenue that `cap_percent` is a percent of."""
        return paper.group_figure(account, "overall_rate") * forecast_therms

    def finish_filing(self, paper: "Workpaper") -> None:
        """Add the steps of a filing that come after every group has its rate."""

    def filing_due(self, year_end: Month) -> str:
        """When the filing for a year is due, where the tariff says."""
        return ""

    def reminders(self, history: "History") -> list[str]:
        return []

"""The terms that every mechanism has, whatever its kind: its year, its interest, its cap and its accounts."""

from decimal import Decimal
from typing import Annotated, ClassVar, NamedTuple

from accounts.calculation.balancing import Balancing, Group
from accounts.chart.sub_accounts import EARNINGS, STAGES
from accounts.settings import plain
from accounts.settings.dated import NameSetting, PercentSetting, Setting, dated, optional
from accounts.settings.toml_tables import Section
from ledger.figures import NOTHING, Figure, leaf
from ledger.months import Month

YearEnds = Annotated[Setting[int], dated(plain.whole(1, 12))]


class Sides(Section):
    """The accounts that a mechanism posts to. An empty one takes its kind's default."""

    balancing: plain.Code = ""
    deferral: plain.Code = ""
    amortization: plain.Code = ""
    interest_income: plain.Code = "419"
    interest_expense: plain.Code = "431"
    disallowed: plain.Code = "426.5"


class Accounts(NamedTuple):
    """Where a balance is held, and the other sides of its deferral and its amortization."""

    balancing: str
    deferral: str
    amortization: str


class Terms(Section):
    kind: plain.Text
    cite: plain.Text
    year_ends: YearEnds
    deferral_interest: NameSetting = optional()
    amortization_interest: NameSetting = optional()
    amortize_on: Annotated[Setting[str], dated(plain.one_of("billed", "calendar"))] = optional()
    cap_percent: PercentSetting = optional()
    revenue_sensitive_percent: PercentSetting = optional()
    first_month: plain.AMonth | None = None
    last_deferral_month: plain.AMonth | None = None
    accounts: Sides = Sides.model_construct()
    _name: str = ""
    _book_begins: Month

    DEFAULT_ACCOUNTS: ClassVar[Accounts] = Accounts(balancing="182.3", deferral="495", amortization="495")
    # Where excess earnings are held for customers, under a tariff that defers them.
    LIABILITY_ACCOUNTS: ClassVar[Accounts | None] = None
    # Whether each year must pass an earnings test, and so cannot be skipped.
    TESTED: ClassVar[bool] = False

    def belongs_to(self, name: str, book_begins: Month) -> None:
        """What book.toml says of a mechanism outside its own table."""
        self._name, self._book_begins = name, book_begins

    @property
    def name(self) -> str:
        return self._name

    @property
    def starts(self) -> Month:
        return self.first_month or self._book_begins

    @property
    def joins_later(self) -> bool:
        return self.starts > self._book_begins

    @property
    def all_groups(self) -> dict[str, Group]:
        """Each kind declares `groups` itself, with its own keys."""
        return dict(vars(self)["groups"])

    def group_accounts(self) -> list[Balancing]:
        own, default = self.accounts, self.DEFAULT_ACCOUNTS
        accounts = Accounts(
            balancing=own.balancing or default.balancing,
            deferral=own.deferral or default.deferral,
            amortization=own.amortization or own.deferral or default.amortization,
        )
        return [Balancing(f"{self.name}.{name}", *accounts, (group,), group) for name, group in self.all_groups.items()]

    def liability(self) -> Balancing | None:
        """The excess earnings that are owed to the customers of all its groups."""
        if self.LIABILITY_ACCOUNTS is None:
            return None
        everyone = tuple(self.all_groups.values())
        stages = ("pending", "amortization")
        return Balancing(f"{self.name}.{EARNINGS}", *self.LIABILITY_ACCOUNTS, everyone, own=None, stages=stages)

    def balancing_accounts(self) -> list[Balancing]:
        liability = self.liability()
        return [*self.group_accounts(), liability] if liability else self.group_accounts()

    def interest_terms(self, stage: str, month: Month) -> str | None:
        return (self.amortization_interest if stage == "amortization" else self.deferral_interest).value(month)

    def interest_side(self, cents: int) -> str:
        return self.accounts.interest_income if cents >= 0 else self.accounts.interest_expense

    def ends_year(self, month: Month) -> bool:
        return self.year_ends.value(month) == month.number

    def last_year_end(self, month: Month) -> Month | None:
        """The latest end of a deferral year in or before the month."""
        return next((m for m in (month.plus(-back) for back in range(24)) if self.ends_year(m)), None)

    def defers_in(self, month: Month) -> bool:
        return month <= (self.last_deferral_month or month)

    def opening_values(self) -> dict[str, Decimal]:
        """What it starts from, by each key under the mechanism."""
        return {
            f"groups.{name}.opening.{stage}": getattr(group.opening, stage)
            for name, group in self.all_groups.items()
            for stage in STAGES
        }

    def opening_balance(self, sub_account: str) -> Figure:
        _, group, stage = sub_account.split(".")
        key = f"groups.{group}.opening.{stage}"
        amount = self.opening_values().get(key)
        return leaf("tariff", amount, f"mechanisms.{self.name}.{key}", "", "opening balance") if amount else NOTHING

"""The terms that every mechanism has, whatever its kind: its year, its interest, its cap and its accounts."""

from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from typing import Annotated, Any, ClassVar, Self

from accounts.calculation.balancing import Balancing, Group, Start, in_season
from accounts.calculation.posting_accounts import Accounts, Sides
from accounts.chart.sub_accounts import EARNINGS
from accounts.settings import plain
from accounts.settings.dated import MonthsSetting, NameSetting, PercentSetting, Setting, dated, optional
from accounts.settings.section import Section
from accounts.settings.units import THERMS, GasUnit
from ledger.figures import NOTHING, Figure, leaf
from ledger.months import Month

_PERIODS = {0: "year", 6: "half year", 3: "quarter", 1: "month"}  # by the months from one end to the next


class Terms(Section):
    kind: plain.Text
    cite: plain.Text
    year_ends: MonthsSetting
    months: MonthsSetting = optional()
    deferral_interest: NameSetting = optional()
    amortization_interest: NameSetting = optional()
    amortize_on: Annotated[Setting[str], dated(plain.one_of("billed", "calendar"))] = optional()
    cap_percent: PercentSetting = optional()
    revenue_sensitive_percent: PercentSetting = optional()
    rate_places: Annotated[Setting[int], dated(plain.whole(2, 8))] = optional()
    rate_volumes: Annotated[Setting[str], dated(plain.one_of("forecast", "last-twelve-months"))] = optional()
    residual: Annotated[Setting[str], dated(plain.one_of("projected", "as-booked"))] = optional()
    project_interest: Annotated[Setting[bool], dated(plain.yes_or_no)] = optional()
    rates_change: MonthsSetting = optional()  # for a projection, until there is a filing to go by
    alternative_revenue: Annotated[Setting[bool], dated(plain.yes_or_no)] = optional()
    first_month: plain.AMonth | None = None
    last_deferral_month: plain.AMonth | None = None
    accounts: Sides = Sides()
    # For a mechanism with an earnings liability.
    earnings: Start = Start()
    earnings_interest_from: Annotated[Setting[str], dated(plain.one_of("booking", "year-end"))] = optional()
    cap_counts_refund: Annotated[Setting[bool], dated(plain.yes_or_no)] = optional()
    _name: str = ""
    _unit: GasUnit = THERMS
    _book_begins: Month
    _without_inputs: Collection[Month] = ()
    _only: Collection[str] | None = None

    DEFAULT_ACCOUNTS: ClassVar[Accounts] = Accounts(balancing="182.3", deferral="495", amortization="495")
    # Where excess earnings are held for customers, under a tariff that defers them.
    LIABILITY_ACCOUNTS: ClassVar[Accounts | None] = None
    HAS_FIXED_GROUPS: ClassVar[bool] = False  # otherwise a group may begin or end from a date
    # Whether its revenue counts only if it is collected in time, unless `alternative_revenue` says.
    IS_ALTERNATIVE_REVENUE: ClassVar[bool] = False

    def belongs_to(self, name: str, book_begins: Month, unit: GasUnit = THERMS) -> None:
        """What book.toml says of a mechanism outside its own table."""
        self._name, self._book_begins, self._unit = name, book_begins, unit

    @property
    def unit(self) -> GasUnit:
        return self._unit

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
    def is_tested(self) -> bool:
        """Whether each year must pass a test, and so cannot be skipped."""
        return False

    @property
    def all_groups(self) -> Mapping[str, Group]:
        """Each kind declares `groups` itself, with its own keys."""
        groups: Mapping[str, Group] = vars(self)["groups"]
        return groups

    def group_accounts(self) -> list[Balancing]:
        mechanism, only = self.name, self._only
        groups = (each for each in self.all_groups.items() if only is None or each[0] in only)
        return [Balancing(f"{mechanism}.{name}", (group,), group, self.months) for name, group in groups]

    def only_for(self, groups: Collection[str]) -> Self:
        """The same terms, with the accounts of those groups alone. The others still have their schedules."""
        narrowed = self.changed()
        narrowed._only = groups
        return narrowed

    def settings(self, key: str = "", cite: str = "") -> Iterator[tuple[str, str, Setting[Any]]]:
        if self._only is None:
            return super().settings(key, cite)
        groups = {name: group for name, group in self.all_groups.items() if name in self._only}
        return Section.settings(self.changed(groups=groups), key, cite)

    def schedules(self, month: Month) -> set[str]:
        return {code for group in self.all_groups.values() for code in group.schedules.value(month) or ()}

    def idle_groups(self, month: Month) -> list[str]:
        """Those that have yet to begin, or have ended, while others run. A forgotten date must not pass for that.

        So a group with no schedules must have no other setting in force, or other groups must have all of them.
        """
        taken, found = self.schedules(month), []
        if self.HAS_FIXED_GROUPS or not taken:
            return []
        for name, group in self.all_groups.items():
            if group.schedules and not group.schedules.value(month):
                in_force = any(item for *_, setting in group.settings() for item, _ in setting.stretches(month))
                if not in_force or all(taken.issuperset(item.value) for item in group.schedules.dated):
                    found.append(name)
        return found

    def running_accounts(self, month: Month) -> list[Balancing]:
        idle = self.idle_groups(month)
        return [account for account in self.group_accounts() if account.name not in idle]

    def liability(self) -> Balancing | None:
        """The excess earnings that are owed to the customers of all its groups."""
        if self.LIABILITY_ACCOUNTS is None:
            return None
        everyone = tuple(self.all_groups.values())
        return Balancing(f"{self.name}.{EARNINGS}", everyone, self.earnings, self.months, is_liability=True)

    def earnings_wait_for_booking(self, year_end: Month) -> bool:
        """Whether a year's excess earnings earn no interest until they are in the ledger."""
        return self.earnings_interest_from.value(max(year_end, self.starts)) != "year-end"

    def balancing_accounts(self) -> list[Balancing]:
        liability = self.liability()
        return [*self.group_accounts(), liability] if liability else self.group_accounts()

    def interest_terms(self, stage: str, month: Month) -> str | None:
        return (self.amortization_interest if stage == "amortization" else self.deferral_interest).value(month)

    def interest_names(self, month: Month) -> dict[str, str]:
        """The interest terms in force, by their keys."""
        settings = {"deferral_interest": self.deferral_interest, "amortization_interest": self.amortization_interest}
        return {key: name for key, setting in settings.items() if (name := setting.value(month))}

    def accounts_in(self, month: Month, account: Balancing | None = None) -> Accounts:
        """Those of its groups, or of that account. The earnings liability is held and posted where its kind says."""
        own = self.accounts.in_month(max(month, self.starts), self.DEFAULT_ACCOUNTS)
        if account and account.is_liability and (fixed := self.LIABILITY_ACCOUNTS):
            return own._replace(balancing=fixed.balancing, deferral=fixed.deferral, amortization=fixed.amortization)
        return own

    def places_of_a_rate(self, month: Month) -> int:
        return self.rate_places.value(month) or 5

    def rates_on_last_year(self, month: Month) -> bool:
        """Whether a rate is spread over the last twelve months' therms, and not over the forecast."""
        return self.rate_volumes.value(month) == "last-twelve-months"

    def ends_year(self, month: Month) -> bool:
        return month.number in (self.year_ends.value(month) or ())

    def period_name(self, month: Month) -> str:
        """What its deferral year is called."""
        ends = self.year_ends.value(max(month, self.starts)) or (12,)
        lengths = {(later - end) % 12 for end, later in zip(ends, (*ends[1:], ends[0]), strict=True)}
        return _PERIODS.get(lengths.pop(), "period") if len(lengths) == 1 else "period"

    def last_year_end(self, month: Month) -> Month | None:
        """The latest end of a deferral year in or before the month."""
        return next((m for m in (month.plus(-back) for back in range(24)) if self.ends_year(m)), None)

    def year_begins(self, month: Month) -> Month:
        """The first month of the deferral year that holds this one. Before the book, years end as they first do."""
        before = (month.plus(-back) for back in range(1, 25))
        ends = (each for each in before if each.number in (self.year_ends.value(max(each, self.starts)) or ()))
        return next(ends, self.starts.plus(-1)).plus(1)

    def in_season(self, month: Month) -> bool:
        return in_season(self.months, month)

    def last_in_season(self, month: Month) -> Month:
        """The latest month before this one."""
        return next((month.plus(-back) for back in range(1, 13) if self.in_season(month.plus(-back))), month.plus(-1))

    def last_worked(self, month: Month) -> Month:
        """The same, but a projection passes over its months with no inputs as well."""
        last = self.last_in_season(month)
        while last in self._without_inputs:
            last = self.last_in_season(last)
        return last

    def is_alternative_revenue(self, month: Month) -> bool:
        given = self.alternative_revenue.value(month)
        return self.IS_ALTERNATIVE_REVENUE if given is None else given

    def defers_in(self, month: Month) -> bool:
        return month <= (self.last_deferral_month or month)

    def works_in(self, month: Month) -> bool:
        """Whether a deferral is worked out for the month."""
        return self.defers_in(month) and self.in_season(month) and month not in self._without_inputs

    def defers_nothing_in(self, months: Collection[Month]) -> None:
        """Only in a projection, for its months that have no inputs."""
        self._without_inputs = months

    def opening_values(self) -> dict[str, Decimal]:
        """What it starts from, by each key under the mechanism."""
        found = {}
        for account in self.balancing_accounts():
            key, opening = _opening_key(account.name, account.is_liability), account.own.opening
            for stage in account.stages:
                found[f"{key}.{stage}"] = getattr(opening, stage)
                found[f"{key}.uncompounded.{stage}"] = getattr(opening.uncompounded, stage) or Decimal()
        return found

    def opening_balance(self, sub_account: str) -> Figure:
        return self._opening(sub_account, "", "opening balance")

    def opening_uncompounded(self, sub_account: str) -> Figure:
        return self._opening(sub_account, "uncompounded.", "interest in the opening balance")

    def _opening(self, sub_account: str, part: str, cite: str) -> Figure:
        _, name, stage = sub_account.split(".")
        group = self.all_groups.get(name)
        opening = (group or self.earnings).opening
        amount = getattr(opening.uncompounded if part else opening, stage)
        key = f"mechanisms.{self.name}.{_opening_key(name, is_liability=group is None)}.{part}{stage}"
        return leaf("tariff", amount, key, "", cite) if amount else NOTHING


def _opening_key(name: str, is_liability: bool) -> str:
    return f"{EARNINGS}.opening" if is_liability else f"groups.{name}.opening"

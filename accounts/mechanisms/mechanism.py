"""What a kind of mechanism declares, and what it may answer in its own way. Shared code asks only these."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from functools import cached_property
from typing import ClassVar, Self

from accounts.calculation.balancing import Balancing
from accounts.calculation.filing_file import FilingFile, UntestedFiling
from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.inputs import Table
from accounts.calculation.month import Calculation
from accounts.calculation.orders import Order
from accounts.calculation.recent_inputs import RecentInputs, Series
from accounts.calculation.workpaper import Workpaper
from accounts.formulas.declared import CALENDAR, SALES_COLUMNS, SHARED, WRITTEN_OFF
from accounts.mechanisms.filing_terms import FilingTerms
from accounts.settings.dated import Setting
from ledger.errors import Problem
from ledger.figures import NOTHING, Figure
from ledger.months import Month
from ledger.records import InputRow
from ledger.workings import Working


class Mechanism(FilingTerms):
    """A kind's fields are its keys in book.toml."""

    # Input tables of its own, and the columns of the sales table that it reads, with what each holds.
    TABLES: ClassVar[tuple[Table, ...]] = ()
    SALES_COLUMNS: ClassVar[Mapping[str, str]] = {}
    # Its monthly steps, for a reader.
    IN_WORDS: ClassVar[Mapping[str, str]] = {}
    # Whether its deferral is given in the amounts table, and not computed.
    DEFERS_AS_GIVEN: ClassVar[bool] = False
    # Whether each group's months and filings come from its own rows and values, whatever the other groups have.
    GROUPS_STAND_APART: ClassVar[bool] = False
    FILING: ClassVar[type[FilingFile]] = UntestedFiling
    # Settings that only a filing reads: changing them restates no month.
    FOR_FILINGS: ClassVar[tuple[str, ...]] = (
        "cap_percent",
        "cap_counts_refund",
        "revenue_sensitive_percent",
        "rate_places",
        "rate_volumes",
        "rates_change",
        "alternative_revenue",
        "residual",
        "project_interest",
        "annual",
        "filing_due",
        "out_of_cycle_percent",
        "notice_days",
    )
    # Whether a filing comes with a work paper of customers, deferrals and amounts recovered.
    FILES_WORK_PAPER: ClassVar[bool] = False

    # ---- book.toml and the inputs

    @property
    def tables(self) -> tuple[Table, ...]:
        return tuple(dict.fromkeys((*self.TABLES, GAS_COSTS))) if self.inputs_by("invoice") else self.TABLES

    @cached_property
    def sales_columns(self) -> dict[str, str]:
        """The kind's own, and those that its formulas declare or read."""
        read = {name for name in self.names_read if not self.defines(name)}
        for name in read & CALENDAR.keys():
            read |= {f"billed_{CALENDAR[name]}", f"unbilled_{CALENDAR[name]}"}
        declared = {name.lower(): each.unit for name, each in self.inputs_by("schedule").items()}
        ours: dict[str, str] = {name: unit for name, unit in SALES_COLUMNS.items() if name in read or name in declared}
        return {**self.SALES_COLUMNS, **declared, **ours}

    def problems(self) -> list[Problem]:
        """Faults that involve more than one key. Each one's place is its key under the mechanism."""
        return []

    def names_in(self, column: str) -> tuple[Iterable[str], str]:
        """The names that a column of its own tables may hold, and how to add one."""
        add = f'A category is added in book.toml, as NAME = {{ by = "invoice" }} under [mechanisms.{self.name}.inputs].'
        return [name.lower() for name in self.inputs_by("invoice")], add

    def row_problems(self, rows: list[InputRow]) -> list[Problem]:
        """Faults that show only over the months of one key of its own tables."""
        return []

    def slips(self, recent: RecentInputs, series: Series, month: Month) -> Iterator[str]:
        """Why an input with no history looks wrong against this tariff's values."""
        return iter(())

    # ---- The month

    @property
    def groups_stand_apart(self) -> bool:
        is_summed = any(node.text == "ALL_GROUPS" for tree in self.all_trees() for node in tree.walk())
        return self.GROUPS_STAND_APART and not is_summed

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        """The month's deferral for each group. A debit is positive."""
        raise NotImplementedError

    # ---- The filing

    def with_filing_terms_of(self, other: "Mechanism") -> Self:
        """The same months, with the settings, steps and values that another book.toml gives its filings."""
        keys = {*self.FOR_FILINGS, "inputs", "values"}
        groups = {
            name: group.changed(values=other.all_groups.get(name, group).values)
            for name, group in self.all_groups.items()
        }
        mixed = self.changed(groups=groups, **{key: getattr(other, key) for key in keys})
        mixed._keys_given = (self.keys_given - keys) | (other.keys_given & keys)
        for cached in ("names_read", "sales_columns"):
            vars(mixed).pop(cached, None)
        return mixed

    def unused_in_filing(self) -> set[str]:
        """The keys of its kind's filing that this mechanism's settings leave without a use."""
        unused = set() if self.cap_percent else {"overall_rate", "normalized_revenue"}
        return (
            unused if self.liability() else unused | {"earnings_refund", "earnings_offset", "earnings_already_booked"}
        )

    def test_earnings(self, paper: Workpaper) -> None:
        """Add the steps that come before any one group's."""

    def write_off(self, paper: Workpaper, account: Balancing, year_balance: Figure) -> Figure:
        """What the tariff's tests do not let the company recover."""
        return NOTHING

    @property
    def may_hold_back(self) -> bool:
        """Whether a filing can write off or share any of a group's year."""
        return type(self).write_off is not Mechanism.write_off or self.has_annual(WRITTEN_OFF, SHARED)

    def opening_may_be_untested(self) -> bool:
        """Whether a test could hold back part of an ended year that the opening balances hold in pending."""
        return False

    def cap_base(self, paper: Workpaper, account: Balancing, forecast_therms: Figure) -> Figure:
        """The revenue on those therms that `cap_percent` is a percent of."""
        return paper.group_figure(account, "overall_rate") * forecast_therms

    def finish_filing(self, paper: Workpaper) -> None:
        """Add the steps that come after every group has its rate."""

    def filed_settings(self, order: Order) -> list[tuple[Setting[Decimal], Decimal]]:
        """The settings for which a filing has new values, which the user must then enter in book.toml."""
        return []

    def billed_gas_cost(self, filed: Working, schedule: str) -> tuple[Figure, Figure] | None:
        """A schedule's cost of gas a therm before and after a filing, where the filing sets it."""
        return None

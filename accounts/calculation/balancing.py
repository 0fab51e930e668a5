"""A balancing account, and the group of book.toml that describes it."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated

from accounts.chart.sub_accounts import STAGES
from accounts.settings import plain
from accounts.settings.dated import RatesSetting, Setting, ValueSetting, dated, optional
from accounts.settings.section import Section
from ledger.months import Month

Schedules = Annotated[Setting[tuple[str, ...]], dated(plain.schedules)]


class Uncompounded(Section):
    """The part of each opening balance that is interest and earns none yet: the quarter's, or all simple interest."""

    deferral: plain.Amount | None = None
    pending: plain.Amount | None = None
    amortization: plain.Amount | None = None


class Opening(Section):
    deferral: plain.Amount = Decimal()
    pending: plain.Amount = Decimal()
    amortization: plain.Amount = Decimal()
    uncompounded: Uncompounded = Uncompounded()


class Start(Section):
    """What an account brings into the book."""

    amortization_rate: RatesSetting = optional()
    opening: Opening = Opening()


class Group(Start):
    schedules: Schedules
    # For formulas: the group's own values, and the sums of its first year's months before the book.
    values: dict[str, ValueSetting] = {}
    year_so_far: dict[str, plain.Figure] = {}


@dataclass(frozen=True)
class Balancing:
    """A balancing account: `<mechanism>.<group>`."""

    code: str
    groups: tuple[Group, ...]  # whose schedules it is amortized over
    own: Start  # its own table in book.toml
    season: Setting[tuple[int, ...]]  # its mechanism's `months`
    is_liability: bool = False  # the excess earnings that are owed to customers, and no group's account

    @property
    def name(self) -> str:
        return self.code.partition(".")[2]

    @property
    def stages(self) -> tuple[str, ...]:
        return STAGES[1:] if self.is_liability else STAGES

    def sub_account(self, stage: str) -> str:
        return f"{self.code}.{stage}"

    def is_billed_in(self, month: Month) -> bool:
        return in_season(self.season, month)

    def schedules(self, month: Month) -> tuple[str, ...]:
        return tuple(code for group in self.groups for code in group.schedules.value(month) or ())


def in_season(season: Setting[tuple[int, ...]], month: Month) -> bool:
    months = season.value(month)
    return months is None or month.number in months

"""A balancing account, and the group of book.toml that describes it."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated

from accounts.chart.sub_accounts import STAGES
from accounts.settings import plain
from accounts.settings.dated import RatesSetting, Setting, dated, optional
from accounts.settings.toml_tables import Section
from ledger.months import Month

Schedules = Annotated[Setting[tuple[str, ...]], dated(plain.schedules)]


class Opening(Section):
    deferral: plain.Amount = Decimal()
    pending: plain.Amount = Decimal()
    amortization: plain.Amount = Decimal()


class Group(Section):
    schedules: Schedules
    amortization_rate: RatesSetting = optional()
    opening: Opening = Opening.model_construct()


@dataclass(frozen=True)
class Balancing:
    """A balancing account: `<mechanism>.<group>`."""

    code: str
    ferc: str
    deferral_side: str
    amortization_side: str
    groups: tuple[Group, ...]  # whose schedules it is amortized over
    own: Group | None  # None for the earnings liability, which no group of book.toml describes
    stages: tuple[str, ...] = STAGES

    @property
    def name(self) -> str:
        return self.code.partition(".")[2]

    @property
    def is_liability(self) -> bool:
        return self.own is None

    def sub_account(self, stage: str) -> str:
        return f"{self.code}.{stage}"

    def schedules(self, month: Month) -> tuple[str, ...]:
        return tuple(code for group in self.groups for code in group.schedules.value(month) or ())

"""A cost whose deferrals are worked out elsewhere and given in the amounts table."""

from typing import Annotated

from accounts.calculation.month import Calculation, if_given
from accounts.mechanisms.mechanism import Group, Mechanism
from accounts.settings import plain
from accounts.settings.dated import Setting, dated, optional
from ledger.figures import ZERO, Figure


class CostGroup(Group):
    schedules: Annotated[Setting[tuple[str, ...]], dated(plain.schedules)] = optional()


class DeferredCost(Mechanism):
    year_ends: Annotated[Setting[int], dated(plain.whole(1, 12))] = optional()
    groups: dict[str, CostGroup]

    DEFAULT_ACCOUNTS = ("182.3", "407.4", "407.3")

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        return {name: if_given(calc.row("amounts", f"{self.name}.{name}"), "deferred") or ZERO for name in self.groups}

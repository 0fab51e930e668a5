"""A cost whose deferrals are worked out elsewhere and given in the amounts table."""

from accounts.calculation.balancing import Group, Schedules
from accounts.calculation.month import Calculation, if_given
from accounts.calculation.posting_accounts import Accounts
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings.dated import MonthsSetting, optional
from ledger.figures import NOTHING, Figure


class CostGroup(Group):
    schedules: Schedules = optional()


class DeferredCost(Mechanism):
    year_ends: MonthsSetting = optional()
    groups: dict[str, CostGroup]

    DEFAULT_ACCOUNTS = Accounts(balancing="182.3", deferral="407.4", amortization="407.3")
    IN_WORDS = {"deferral": "as given in the amounts table"}
    DEFERS_AS_GIVEN = True
    GROUPS_STAND_APART = True

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        """A month with no row defers nothing."""
        return {
            account.name: if_given(calc.row("amounts", account.code), "deferred") or NOTHING
            for account in self.group_accounts()
        }

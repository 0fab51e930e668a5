"""Revenue-per-customer decoupling: authorized margin for each customer, less the margin earned.

The headings and numbers in the comments are those of Cascade's Rule 21, the tariff that this kind follows.
These parts of it are shared with other kinds, and are done elsewhere:

    Step 5, the year's deferrals over forecast therms    accounts/filings/request.py, then rates.py
    Special condition 1, the cap on an increase          accounts/filings/cap.py, on `Mechanism.cap_base`
    The earnings test                                    accounts/mechanisms/defers_earnings.py
    Special condition 2, interest at FERC's rate         accounts/calculation/interest.py
"""

from accounts.calculation.balancing import Group
from accounts.calculation.month import Calculation
from accounts.calculation.variance import Yardstick
from accounts.mechanisms.defers_earnings import DefersEarnings
from accounts.settings.dated import MonthlySetting
from ledger.figures import NOTHING, Figure


class CustomerClass(Group):
    authorized_margin: MonthlySetting


class RevenuePerCustomer(DefersEarnings):
    groups: dict[str, CustomerClass]

    SALES_COLUMNS = {"customers": "count", "billed_margin": "money", "unbilled_margin": "money"}
    IN_WORDS = {
        "authorized margin": "ROUND(customers * authorized_margin, 2)",
        "deferral": "authorized margin - calendar_margin",
    }
    IS_ALTERNATIVE_REVENUE = True
    GROUPS_STAND_APART = True
    FILES_WORK_PAPER = True  # Reporting, 1

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        """Decoupling calculation, for each customer class."""
        idle, deferrals = self.idle_groups(calc.month), {}
        for account in self.group_accounts():
            work = self._last_reversal if account.name in idle else self._deferral
            deferrals[account.name] = work(calc, account.code, self.groups[account.name])
        return deferrals

    def yardstick(self) -> Yardstick:
        return Yardstick(self, "authorized margin")

    def _customers(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """1: the number of customers."""
        return calc.step(account, "customers", calc.billed(calc.value(group.schedules, ()), "customers"), "count")

    def _actual_margin(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """2: the margin billed, adjusted for unbilled margin."""
        return calc.calendar(account, group.schedules, "margin")

    def _authorized_margin(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """3: customers times the month's authorized margin."""
        authorized = (self._customers(calc, account, group) * calc.monthly(group.authorized_margin)).rounded()
        starts = (each.start for each in group.authorized_margin.dated if each.start)
        choice = "margin-years" if any((day.month, day.day) == (1, 1) for day in starts) else ""
        return calc.step(account, "authorized margin", authorized, cite=self.cite, choice=choice)

    def _deferral(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """4: the rule subtracts the other way round. In the ledger, a shortfall is a debit."""
        return self._authorized_margin(calc, account, group) - self._actual_margin(calc, account, group)

    def _last_reversal(self, calc: Calculation, account: str, group: CustomerClass) -> Figure:
        """A class that has ended still reverses the estimates of its last month."""
        before = group.schedules.value(calc.month.plus(-1)) if calc.month > self.starts else None
        return -calc.calendar_of(account, "margin", now=(), before=before) if before else NOTHING

"""Purchased gas: a share of the difference between the actual cost of gas and the cost embedded in rates.

The headings in the comments are those of Oregon's Schedule 177, the tariff that this kind follows.
These parts of it are done elsewhere:

    Gas storage facilities                             storage.py
    Estimated WACOG and non-commodity cost             estimate.py
    Adjustment dates, and the 10% for another date     out_of_cycle.py
    Amount of adjustment                               rate_adjustment.py
    Calculation 5, interest                            accounts/calculation/interest.py
    Amortization: the rate that recovers a balance     accounts/filings/request.py, then rates.py
    Amortization: each month's, at that rate           accounts/calculation/amortization.py

The tariff has no cap, and so no carry-over. Where book.toml sets one, see accounts/filings/cap.py and rates.py.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from accounts.calculation.balancing import Group
from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.month import Calculation
from accounts.calculation.orders import Order
from accounts.calculation.posting_accounts import Accounts
from accounts.calculation.recent_inputs import RecentInputs, Series
from accounts.calculation.workpaper import Workpaper
from accounts.mechanisms.mechanism import Mechanism
from accounts.mechanisms.purchased_gas import cost_tables, rate_adjustment
from accounts.mechanisms.purchased_gas.estimate import ESTIMATES, GasFiling
from accounts.mechanisms.purchased_gas.group_and_step_names import ACTUAL, EMBEDDED, GROUPS
from accounts.mechanisms.purchased_gas.storage import Facility, cost_of_gas, overdrafts
from accounts.mechanisms.purchased_gas.variance import OfEmbeddedCost
from accounts.settings.dated import RateSetting, Setting, ShareSetting
from ledger.errors import NextStep, Problem, suggest
from ledger.figures import NOTHING, ZERO, Figure, higher, lower, total
from ledger.months import Month
from ledger.records import InputRow
from ledger.workings import Working


def release_benefit(revenue: Figure, full_rate: Figure, excess_percent: Figure) -> Figure:
    """Capacity release benefits: one transaction's revenue up to the full pipeline rate, and a share of the rest.

    Negative revenue reverses a release, so it is the mirror of a positive one.
    """
    if revenue.value < 0:
        return -release_benefit(-revenue, -full_rate if full_rate.value < 0 else full_rate, excess_percent)
    return lower(revenue, full_rate) + (higher(ZERO, revenue - full_rate) * excess_percent.percent).rounded()


class PurchasedGas(Mechanism):
    wacog: RateSetting
    non_commodity_rate: RateSetting
    commodity_percent: ShareSetting
    non_commodity_percent: ShareSetting
    release_excess_percent: ShareSetting
    storage: dict[str, Facility] = {}
    groups: dict[str, Group]

    DEFAULT_ACCOUNTS = Accounts(balancing="191", deferral="805.1", amortization="805.1")
    HAS_FIXED_GROUPS = True
    TABLES = (GAS_COSTS, cost_tables.RELEASES, cost_tables.STORAGE)
    SALES_COLUMNS = {"unbilled_therms": "therms"}
    IN_WORDS = {
        "actual commodity cost": "the costs of gas, with storage, less the off-system margin and embedded demand",
        "actual non-commodity cost": "demand, embedded demand and surcharges, less refunds and release benefits",
        "commodity deferral": "ROUND((actual - ROUND(wacog * calendar_therms, 2)) * commodity_percent%, 2)",
        "non-commodity deferral": "ROUND((actual - ROUND(non_commodity_rate * calendar_therms, 2)) "
        "* non_commodity_percent%, 2)",
    }
    FILING = GasFiling
    # Adjustment dates, and time and manner of filings.
    USUAL_ADJUSTMENT_MONTH = 11
    USUAL_THRESHOLD = Decimal(10)
    USUAL_NOTICE_DAYS = 60

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        """Calculation of monthly gas cost for deferral purposes."""
        cost = self._costs(calc)
        self._warn_if_withdrawn_twice(calc, cost["storage_withdrawal"])
        # Actual commodity cost. Gas from storage comes either as a cost, storage_withdrawal, or from the storage table.
        commodity = (
            total(cost[category] for category in cost_tables.COMMODITY_COSTS)
            - (cost["off_system_revenue"] - cost["off_system_cost"])
            - cost["embedded_demand"]
            + self._storage_gas(calc)
        )
        # Actual non-commodity cost.
        non_commodity = (
            cost["demand"]
            + cost["embedded_demand"]
            + cost["pipeline_surcharge"]
            - cost["pipeline_refund"]
            - self._release_benefits(calc)
        )
        self._compare_with_filing(calc)
        # Each entry is a percent of actual less embedded cost. Embedded non-commodity cost is on sales "less
        # interruptible sales volumes": book.toml lists only the firm schedules in groups.non-commodity.schedules.
        commodity = self._over_embedded(calc, "commodity", commodity, self.wacog)
        non_commodity = self._over_embedded(calc, "non-commodity", non_commodity, self.non_commodity_rate)
        return {
            "commodity": (commodity * calc.setting(self.commodity_percent).percent).rounded(),
            "non-commodity": (non_commodity * calc.setting(self.non_commodity_percent).percent).rounded(),
        }

    def _over_embedded(self, calc: Calculation, group: str, actual: Figure, rate: RateSetting) -> Figure:
        """Embedded cost is the estimated cost a therm, times the calendar sales of the group's own schedules."""
        account = f"{self.name}.{group}"
        actual = calc.step(account, ACTUAL, actual, cite=self.cite)
        therms = calc.calendar(account, self.groups[group].schedules, "therms")
        embedded = calc.step(account, EMBEDDED, (calc.rate(rate) * therms).rounded(), cite=self.cite)
        return actual - embedded

    def _costs(self, calc: Calculation) -> defaultdict[str, Figure]:
        lines: defaultdict[str, list[Figure]] = defaultdict(list)
        for row in calc.lines(GAS_COSTS.name, self.name):
            lines[str(row.cells["category"])].append(calc.cell(row, "amount"))
        if not lines:
            cause = f"there are no lines for {self.name} in {calc.month}."
            calc.missing(Problem(cause, NextStep("Import them.", "import_files"), place="gas costs"))
        cost: defaultdict[str, Figure] = defaultdict(lambda: NOTHING)
        for category in cost_tables.CATEGORIES:
            if category in lines:
                cost[category] = calc.step(self.name, category.replace("_", " "), total(lines[category]))
        return cost

    def _warn_if_withdrawn_twice(self, calc: Calculation, valued_elsewhere: Figure) -> None:
        if valued_elsewhere.value and any(calc.row("storage", f"{self.name}.{name}") for name in self.storage):
            calc.warnings.append(
                f"{self.name} has both a storage_withdrawal cost and a storage row in {calc.month}. "
                "Check that the same gas is not counted twice."
            )

    def _storage_gas(self, calc: Calculation) -> Figure:
        """From the storage table: withdrawals and their charges, less the gas that was bought to inject."""
        return total(cost_of_gas(calc, self, name, held, self.unit) for name, held in self.storage.items())

    def _release_benefits(self, calc: Calculation) -> Figure:
        revenues, benefits = [], []
        for count, row in enumerate(calc.lines(cost_tables.RELEASES.name, self.name), 1):
            revenue, full_rate = calc.cell(row, "revenue"), calc.cell(row, "full_rate_revenue")
            if full_rate.value < 0 <= revenue.value:
                cause = "full_rate_revenue is below zero, but revenue is not."
                remedy = "Only a reversed release, whose revenue is negative, may have that."
                calc.missing(Problem(cause, remedy, place=f"{row.table}, {row.month} (row {row.line} of its file)"))
            benefit = calc.rule(release_benefit)(revenue, full_rate, calc.setting(self.release_excess_percent))
            revenues.append(revenue)
            benefits.append(calc.step(self.name, f"benefit of release {count}", benefit))
        if not benefits:
            return NOTHING
        calc.step(self.name, "release revenue", total(revenues))
        return calc.step(self.name, "release benefits", total(benefits), cite=self.cite)

    def _compare_with_filing(self, calc: Calculation) -> None:
        for order in calc.orders.taking_effect(self.name, calc.month):
            for key, label in ESTIMATES.items():
                filed, in_book = order.figure(self.name, label), calc.if_set(getattr(self, key))
                if filed.in_use and in_book and filed.value != in_book.value:
                    calc.warnings.append(
                        f"The {order.name} estimated {key} at {filed.decimal(5)}, "
                        f"but book.toml has {in_book.decimal(5)} for {calc.month}, and the close uses book.toml."
                    )

    def finish_filing(self, paper: Workpaper) -> None:
        """Amount of adjustment."""
        rate_adjustment.add_steps(paper, {"wacog": self.wacog, "non_commodity_rate": self.non_commodity_rate})

    def filed_settings(self, order: Order) -> list[tuple[Setting[Decimal], Decimal]]:
        filed = {key: order.figure(self.name, label) for key, label in ESTIMATES.items()}
        return [(getattr(self, key), figure.decimal(5)) for key, figure in filed.items() if figure.in_use]

    def billed_gas_cost(self, filed: Working, schedule: str) -> tuple[Figure, Figure] | None:
        firm = self.groups["non-commodity"].schedules.value(filed.month) or ()
        return rate_adjustment.cost_of_gas(filed, is_firm=schedule in firm)

    def yardstick(self) -> OfEmbeddedCost:
        return OfEmbeddedCost(self)

    def problems(self) -> list[Problem]:
        foreign = [name for name in self.inputs_by("invoice") if name.lower() not in cost_tables.CATEGORIES]
        cause = "a purchased-gas mechanism has no such category of cost."
        found = [Problem(cause, suggest(name, cost_tables.CATEGORIES), f"inputs.{name}") for name in foreign]
        if sorted(self.groups) != list(GROUPS):
            cause = f"a purchased-gas mechanism has the two groups {' and '.join(GROUPS)}, and no others."
            found.append(Problem(cause, place="groups"))
        return found

    def opening_values(self) -> dict[str, Decimal]:
        inventory = {
            f"storage.{name}.{part}": value for name, held in self.storage.items() for part, value in held.items()
        }
        return super().opening_values() | inventory

    def names_in(self, column: str) -> tuple[Iterable[str], str]:
        if column == "category":
            return cost_tables.CATEGORIES, "In book.toml, [import.categories] maps a name to one of these."
        return self.storage, f"A facility is added in book.toml, as storage.NAME under [mechanisms.{self.name}]."

    def row_problems(self, rows: list[InputRow]) -> list[Problem]:
        facility = rows[0].key.partition(".")[2]
        return overdrafts(facility, self.storage[facility], rows, self.unit)

    def slips(self, recent: RecentInputs, series: Series, month: Month) -> Iterator[str]:
        schedules = self.groups["commodity"].schedules.value(month) or ()
        if wacog := self.wacog.value(month):
            yield from cost_tables.against_the_wacog(
                recent, series, month, mechanism=self.name, schedules=schedules, wacog=wacog, unit=self.unit
            )

"""Purchased gas: a share of the difference between the actual cost of gas and the cost embedded in rates."""

from collections import defaultdict
from datetime import timedelta
from decimal import Decimal
from typing import TYPE_CHECKING

from accounts.calculation.month import Calculation
from accounts.mechanisms.mechanism import Group, Mechanism
from accounts.mechanisms.purchased_gas.rate_adjustment import ESTIMATES, rate_adjustment
from accounts.mechanisms.purchased_gas.storage import Facility, cost_of_gas
from accounts.settings.dated import RateSetting, ShareSetting
from ledger.figures import ZERO, Figure, higher, lower, total
from ledger.money import money, rounded
from ledger.months import Month
from ledger.records import InputRow

if TYPE_CHECKING:
    from accounts.calculation.workpaper import Workpaper
    from accounts.close.history import History

_COMMODITY = (
    "supply", "financial", "fuel", "lugf", "imbalance", "propane", "odorization", "variable_transport",
    "commodity_reservation", "storage_withdrawal",
)  # fmt: skip
CATEGORIES = (
    *_COMMODITY, "off_system_revenue", "off_system_cost", "embedded_demand", "demand", "pipeline_surcharge",
    "pipeline_refund",
)  # fmt: skip
GROUPS = ("commodity", "non-commodity")
ACTUAL, EMBEDDED = "actual cost", "embedded cost"
_OUT_OF_CYCLE_PERCENT = 10


class PurchasedGas(Mechanism):
    wacog: RateSetting
    non_commodity_rate: RateSetting
    commodity_percent: ShareSetting
    non_commodity_percent: ShareSetting
    release_excess_percent: ShareSetting
    storage: dict[str, Facility] = {}  # noqa: RUF012 (pydantic copies it)
    groups: dict[str, Group]

    DEFAULT_ACCOUNTS = ("191", "805.1", "805.1")
    TABLES = ("gas costs", "capacity releases", "storage")
    SALES_COLUMNS = ("unbilled_therms",)
    FILING_KEYS = ("overall_rate", "estimate")

    def problems(self) -> list[str]:
        if sorted(self.groups) != list(GROUPS):
            return [f"groups: a purchased-gas mechanism has the two groups {' and '.join(GROUPS)}, and no others."]
        return []

    def opening_values(self) -> dict[str, Decimal]:
        inventory = {f"storage.{name}.{part}": value for name, held in self.storage.items() for part, value in held}
        return super().opening_values() | inventory

    def _lines(self, calc: Calculation, table: str) -> list[InputRow]:
        return [row for row in calc.lines(table) if row.cells["mechanism"] == self.name]

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        cost = self._costs(calc)
        stored = total(cost_of_gas(calc, self.name, name, held, self.cite) for name, held in self.storage.items())
        if cost["storage_withdrawal"].value and any(
            calc.row("storage", f"{self.name}.{name}") for name in self.storage
        ):
            calc.warnings.append(
                f"{self.name} has both a storage_withdrawal cost and a storage row in {calc.month}. "
                "Check that the same gas is not counted twice."
            )
        commodity = (
            total(cost[category] for category in _COMMODITY)
            - (cost["off_system_revenue"] - cost["off_system_cost"])
            - cost["embedded_demand"]
            + stored
        )
        non_commodity = (
            cost["demand"] + cost["embedded_demand"] + cost["pipeline_surcharge"] - cost["pipeline_refund"]
            - self._release_benefits(calc)
        )  # fmt: skip
        self._compare_with_filing(calc)
        return {
            "commodity": self._share(calc, "commodity", commodity, self.wacog, self.commodity_percent),
            "non-commodity": self._share(
                calc, "non-commodity", non_commodity, self.non_commodity_rate, self.non_commodity_percent
            ),
        }

    def _costs(self, calc: Calculation) -> defaultdict[str, Figure]:
        lines: defaultdict[str, list[Figure]] = defaultdict(list)
        for row in self._lines(calc, "gas costs"):
            lines[str(row.cells["category"])].append(calc.cell(row, "amount"))
        if not lines:
            calc.missing(f"gas costs: there are no lines for {self.name} in {calc.month}. Import them.")
        cost: defaultdict[str, Figure] = defaultdict(lambda: ZERO)
        for category in filter(lines.__contains__, CATEGORIES):
            cost[category] = calc.step(self.name, category.replace("_", " "), total(lines[category]))
        return cost

    def _release_benefits(self, calc: Calculation) -> Figure:
        revenues, benefits = [], []
        for row in self._lines(calc, "capacity releases"):
            revenue, full_rate = calc.cell(row, "revenue"), calc.cell(row, "full_rate_revenue")
            shared = (higher(ZERO, revenue - full_rate) * calc.setting(self.release_excess_percent).percent).rounded()
            revenues.append(revenue)
            benefits.append(
                calc.step(self.name, f"benefit of release {len(revenues)}", lower(revenue, full_rate) + shared)
            )
        if not benefits:
            return ZERO
        calc.step(self.name, "release revenue", total(revenues))
        return calc.step(self.name, "release benefits", total(benefits), cite=self.cite)

    def _share(self, calc: Calculation, group: str, actual: Figure, rate: RateSetting, percent: ShareSetting) -> Figure:
        account, choice = f"{self.name}.{group}", "firm-only" * (group == "non-commodity")
        actual = calc.step(account, ACTUAL, actual, cite=self.cite)
        therms = calc.calendar(account, calc.value(self.groups[group].schedules, ()), "therms")
        embedded = calc.step(account, EMBEDDED, (calc.rate(rate) * therms).rounded(), cite=self.cite, choice=choice)
        return ((actual - embedded) * calc.setting(percent).percent).rounded()

    def _compare_with_filing(self, calc: Calculation) -> None:
        for order in calc.orders.approved(self.name):
            for key, label in ESTIMATES.items() if order.effective == calc.month else ():
                filed, in_book = order.figure(self.name, label), calc.if_set(getattr(self, key))
                if filed is not ZERO and in_book and filed.value != in_book.value:
                    calc.warnings.append(
                        f"The {order.name} estimated {key} at {filed.decimal(5)}, but book.toml has "
                        f"{in_book.decimal(5)} "
                        f"for {calc.month}, and the close uses book.toml."
                    )

    def finish_filing(self, paper: "Workpaper") -> None:
        rate_adjustment(paper, {"wacog": self.wacog, "non_commodity_rate": self.non_commodity_rate})

    def filing_due(self, year_end: Month) -> str:
        november = next(month for month in year_end.plus(1).through(year_end.plus(12)) if month.number == 11)
        return (november.first_day - timedelta(60)).isoformat()

    def reminders(self, history: "History") -> list[str]:
        months = [m for m in history.closed_months()[-12:] if history.working(m).get(f"{self.name}.commodity", ACTUAL)]
        actual, embedded = (
            sum(history.working(month)[f"{self.name}.{group}", label].cents for month in months for group in GROUPS)
            for label in (ACTUAL, EMBEDDED)
        )
        if embedded <= 0:
            return []
        difference = abs(actual - embedded)
        if len(months) < 12:
            verdict = f"The {_OUT_OF_CYCLE_PERCENT}% threshold for an out-of-cycle filing needs twelve."
        elif difference * 100 >= embedded * _OUT_OF_CYCLE_PERCENT:
            verdict = (
                f"That reaches the {_OUT_OF_CYCLE_PERCENT}% threshold: an out-of-cycle filing is open to the company."
            )
        else:
            verdict = f"An out-of-cycle filing opens at {_OUT_OF_CYCLE_PERCENT}%."
        return [
            f"{self.name}: actual gas cost is {money(difference)} ({rounded(Decimal(difference * 100) / embedded)}%) "
            f"{'above' if actual > embedded else 'below'} embedded cost over the last {len(months)} closed month(s). "
            f"{verdict}"
        ]

"""The tables that purchased gas reads, and which of their figures look like a slip."""

from collections.abc import Iterator
from decimal import Decimal

from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.inputs import Table
from accounts.calculation.recent_inputs import CHECK_IT, RecentInputs, Series, is_far
from accounts.settings.units import GasUnit
from ledger.money import rounded
from ledger.months import Month

# The costs that the tariff's definition of actual commodity cost adds up as they stand.
COMMODITY_COSTS = (
    "supply",
    "financial",
    "fuel",
    "lugf",
    "imbalance",
    "propane",
    "odorization",
    "variable_transport",
    "commodity_reservation",
    "storage_withdrawal",
)
CATEGORIES = (
    *COMMODITY_COSTS,
    "off_system_revenue",
    "off_system_cost",
    "embedded_demand",
    "demand",
    "pipeline_surcharge",
    "pipeline_refund",
)
STORAGE_FIGURES = {
    "injected_therms": "therms",
    "injected_gas_cost": "money",
    "injection_charges": "money",
    "withdrawn_therms": "therms",
    "withdrawal_charges": "money",
}

RELEASES = Table(
    "capacity releases",
    required=("month", "revenue", "full_rate_revenue"),
    optional=("reference", "mechanism"),
    has_twins=True,
    about="One row for each transaction. A month may have none.",
    kinds={"revenue": "money", "full_rate_revenue": "money"},
    positive_side="credit",
)
STORAGE = Table(
    "storage",
    required=("month", "facility", *STORAGE_FIGURES),
    optional=("mechanism",),
    about="One row for each month and facility. A month may have none.",
    kinds={"facility": "code", **STORAGE_FIGURES},
    never_negative=("injected_therms", "withdrawn_therms"),
    keyed_by="facility",
    steady=("injected_therms", "injected_gas_cost", "withdrawn_therms"),
    dollars_for={"injected_therms": "injected_gas_cost"},
    cost_of_gas=("injected_gas_cost",),
)


def against_the_wacog(
    recent: RecentInputs,
    series: Series,
    month: Month,
    *,
    mechanism: str,
    schedules: tuple[str, ...],
    wacog: Decimal,
    unit: GasUnit,
) -> Iterator[str]:
    """Gas bought, less what went into storage, should cost about the WACOG for each therm sold."""
    supply, sold = Series(GAS_COSTS.name, mechanism, "supply"), recent.sold(schedules, month)
    bought = recent.of(supply, month)
    if not (bought and sold):
        return
    is_largest_schedule = series.is_sales_of(schedules) and recent.of(series, month) == max(sold)
    injections = [
        each for each in recent if each.column == "injected_gas_cost" and each.row.startswith(f"{mechanism}.")
    ]
    a_therm = (bought - sum(recent.of(each, month) or 0 for each in injections)) / sum(sold)
    if (is_largest_schedule or series == supply) and is_far(a_therm, wacog):
        yield f"which makes supply {rounded(a_therm, 5)} a {unit.one} sold, against a WACOG of {wacog}. {CHECK_IT}"

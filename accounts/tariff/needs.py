"""The input columns that a mechanism will need."""

from collections.abc import Iterator
from typing import NamedTuple

from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.inputs import MONTHLY
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.input_tables import AMOUNTS, FORECAST, SALES

FILING = "the filing's file"


class Need(NamedTuple):
    table: str
    column: str
    unit: str
    note: str = ""


def needs(mechanism: Mechanism) -> Iterator[Need]:
    groups = mechanism.all_groups.values()
    if any(group.schedules or group.schedules.blank for group in groups):
        named = {"billed_therms", "billed_margin", "customers", *mechanism.names_read}
        for column, unit in ({"billed_therms": "therms"} | mechanism.sales_columns).items():
            yield Need(SALES.name, column, unit, "by month and schedule" if column in named else "if you keep it")
        if {item.value for item in mechanism.rate_volumes.dated} != {"last-twelve-months"}:
            yield Need(FORECAST.name, "forecast_therms", "therms", "by month and schedule, for a filing")
    if mechanism.DEFERS_AS_GIVEN:
        yield Need(AMOUNTS.name, "deferred", "money", "by month and account")
    for table in mechanism.TABLES:
        yield from (Need(table.name, column, table.kinds[column]) for column in table.columns if column in table.kinds)
    for name, each in mechanism.inputs_by("month").items():
        yield Need(MONTHLY, name, each.unit, "by month")
    for name in mechanism.inputs_by("invoice"):
        yield Need(GAS_COSTS.name, name, "money", "a category, in lines of month, category and amount")
    for name, each in mechanism.inputs_by("filing").items():
        yield Need(FILING, name, each.unit, "under [figures] or [groups.NAME.figures]")

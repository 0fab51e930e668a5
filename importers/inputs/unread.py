"""Columns that Trueup knows, with figures that none of this book's mechanisms reads."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cache, partial

from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.inputs import MONTHLY
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import SALES
from ledger.months import Month
from ledger.records import InputRow


def _idle(mechanism: Mechanism, by: str) -> set[str]:
    """What it declares, and uses in no formula."""
    return {name.lower() for name in mechanism.inputs_by(by)} - mechanism.names_read - SALES.kinds.keys()


def _idle_in_all(tariff: Tariff, by: str) -> set[str]:
    mechanisms = tariff.mechanisms.values()
    read = {name for each in mechanisms for name in {*map(str.lower, each.inputs_by(by))} - _idle(each, by)}
    if by == "invoice":
        read |= {name for each in mechanisms if GAS_COSTS in each.TABLES for name in each.names_in("category")[0]}
    return tariff.declared(by).keys() - read


def _columns_read(tariff: Tariff, schedule: str, month: Month) -> set[str]:
    read = {"billed_therms"}
    for mechanism in tariff.mechanisms.values():
        # An estimate is also read by the month that reverses it.
        for each in (month, month.plus(1)):
            groups = [group.schedules for group in mechanism.all_groups.values()]
            if any(schedules.blank or schedule in (schedules.value(each) or ()) for schedules in groups):
                read |= mechanism.sales_columns.keys() - _idle(mechanism, "schedule")
                if mechanism.amortize_on.value(each) == "calendar":
                    read.add("unbilled_therms")
    return read


def unread_columns(file: str, rows: list[InputRow], tariff: Tariff) -> Iterator[str]:
    given = {name for row in rows if row.table == MONTHLY for name in row.figures} & _idle_in_all(tariff, "month")
    given |= _idle_in_all(tariff, "invoice").intersection(row.cells.get("category") for row in rows)
    if given:
        yield f"{file}: no formula reads these inputs, so their figures change no balance: {', '.join(sorted(given))}."
    columns_read, read = cache(partial(_columns_read, tariff)), set()
    unread: defaultdict[str, set[str]] = defaultdict(set)
    for row in (row for row in rows if row.table == SALES.name):
        for column, value in row.given.items():
            if column in columns_read(row.key, row.month):
                read.add(column)
            elif value and Decimal(value):
                unread[column].add(row.key)
    if wholly := [column for column in unread if column not in read]:
        yield f"{file}: no mechanism reads these columns, so their figures change no balance: {', '.join(wholly)}."
    for column, schedules in unread.items():
        # Billing gives its usual figures for every schedule, but an adjustment is entered in order to be counted.
        if column in read and column not in SALES.steady:
            yield f"{file}: no mechanism reads {column} for schedule {', '.join(sorted(schedules))}."

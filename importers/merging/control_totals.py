"""The sums of a file's columns, by which a person checks that all of it was read."""

from collections.abc import Iterable
from decimal import Decimal

from accounts.calculation.inputs import Table
from accounts.tariff.input_tables import REGISTER
from importers.tables.known import FIGURES
from ledger.records import InputRow

_OF_A_REGISTER = {"customers", "bills", "billed_therms", "billed_margin", "rider_revenue"}


def control_totals(rows: Iterable[InputRow], table: Table) -> dict[str, Decimal]:
    summed = {column for column in table.columns if table.kind_of(column) in FIGURES} - set(table.not_summed)
    summed |= _OF_A_REGISTER if table is REGISTER else set()
    if table.has_twins:  # a line that mechanisms share is in the file once
        rows = {(row.sheet, row.line, row.month): row for row in rows}.values()
    totals: dict[str, Decimal] = {}
    for row in rows:
        for column, value in row.cells.items():
            if value and column in summed:
                totals[column] = totals.get(column, 0) + Decimal(value)
    return totals

"""The sheets of a workpaper that hold no formula: input rows, tariff values and figures brought in."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from accounts.calculation.inputs import key_of
from ledger.records import InputRow
from reports.model import capital, title_of
from reports.render.excel.notation import Place
from reports.render.excel.sheets import Excel
from reports.sources import Sources

LEGEND = "Blue figures on yellow are inputs. Black figures are formulas over them."
Places = dict[tuple[object, ...], Place]
_WORDS = ("category", "reference", "description", "mechanism")
_ORIGIN = ("File", "Sheet", "Row", "SHA-256 begins", "Imported by", "At")


class Constant(NamedTuple):
    name: str
    value: Decimal
    when: str
    source: str


def _owner(row: InputRow) -> str | None:
    return key_of(row) or row.cells.get("mechanism") or ""


def _order(row: InputRow) -> tuple[object, ...]:
    """Rows that one formula adds up lie together."""
    if row.table == "forecast":
        return row.key, row.month, row.id
    return row.month, _owner(row), row.cells.get("category") or "", row.id


def write_inputs(excel: Excel, sources: Sources, inputs: Iterable[InputRow]) -> Places:
    """A sheet for each table. The places are by row and column."""
    places: Places = {}
    tables: defaultdict[str, list[InputRow]] = defaultdict(list)
    for row in inputs:
        tables[row.table].append(row)
    for table, rows in sorted(tables.items()):
        sheet = excel.sheet(capital(table), f"Inputs: {table}", LEGEND)
        columns = list(dict.fromkeys(name for row in rows for name in row.given if name != "mechanism"))
        sheet.headings(
            ["Month", "For", *(title_of(sources.unit.heading(name)) for name in columns), *_ORIGIN], frozen=2
        )
        for at, row in enumerate(sorted(rows, key=_order), sheet.first_row):
            sheet.put_row(at, (row.month, _owner(row)))
            for column, name in enumerate(columns, 2):
                value = row.cells.get(name)
                if name in _WORDS:
                    sheet.put(at, column, value)
                else:
                    sheet.put(at, column, Decimal(value) if value else None, "input")
                places[row.id, name] = (sheet, at, column)
            record = sources.record(row.record)
            origin = (record.file_name, row.sheet, row.line, record.file_sha256[:16], record.who, record.when)
            sheet.put_row(at, origin, start=2 + len(columns))
    return places


def write_constants(
    excel: Excel, constants: Mapping[tuple[object, ...], Constant], *, name: str, title: str, headings: list[str]
) -> Places:
    """One sheet, unless there are none. The places have the constants' own keys."""
    if not constants:
        return {}
    sheet = excel.sheet(name, title, LEGEND)
    sheet.headings(headings, frozen=1)
    places: Places = {}
    in_order = sorted(constants, key=lambda key: (constants[key].name.partition(" (")[0], constants[key].when))
    for at, key in enumerate(in_order, sheet.first_row):
        sheet.put_row(at, constants[key])
        sheet.put(at, 1, constants[key].value, "input")
        places[key] = (sheet, at, 1)
    return places

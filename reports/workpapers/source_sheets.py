"""The sheets of a workpaper that hold no formula: input rows, tariff values and figures brought in."""

from array import array
from collections.abc import Mapping
from decimal import Decimal
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from accounts.calculation.inputs import key_of
from ledger.months import NAMES
from ledger.piles import Piles
from ledger.records import InputRow, Record
from reports.model import capital, title_of
from reports.render.excel.sheets import Excel, Sheet
from reports.sources import Sources
from reports.wording.formulas import names_in
from reports.wording.names import Names
from reports.workpapers.notation import Place

LEGEND = "Blue figures on yellow are inputs. Black figures are formulas over them."
BOOKED = "the ledger, as booked"
Places = dict[tuple[object, ...], Place]
_WORDS = ("category", "reference", "description", "mechanism")
_OWNERS = {
    "sales": "Schedule",
    "forecast": "Schedule",
    "register": "Schedule",
    "amounts": "Account",
    "storage": "Facility",
    "FERC rates": "Quarter",
}
_ORIGIN = ("File", "Sheet", "Row", "SHA-256 begins", "Imported by", "At")


class Constant(NamedTuple):
    name: str
    value: Decimal
    when: str
    source: str
    key: str = ""

    @property
    def order(self) -> tuple[str, str, int, bool]:
        """A value for each month of the year stands in the calendar's order, and one as booked comes first."""
        name, _, part = self.name.removesuffix(")").partition(" (")
        return name, self.when, NAMES.index(part) if part in NAMES else 0, self.source != BOOKED


def _owner(row: InputRow) -> str | None:
    return key_of(row) or row.cells.get("mechanism") or ""


def _order(row: InputRow) -> tuple[str | int, ...]:
    """Rows that one formula adds up lie together."""
    if row.table == "forecast":
        return row.table, row.key, row.month, row.id
    return row.table, row.month, _owner(row) or "", row.cells.get("category") or "", row.id


class InputSheets:
    """A sheet for each table, with the rows that were added."""

    def __init__(self) -> None:
        self._rows: Piles[tuple[str | int, ...], InputRow] = Piles(most_held=2000)
        self._columns: dict[str, dict[str, None]] = {}
        self._sheets: list[tuple[Sheet, list[str]]] = []
        # By a row's id, in a few bytes each: whether it was added, and then its sheet and its row there.
        self._added = bytearray()
        self._sheet_of, self._row_of = array("H"), array("I")

    def __contains__(self, id_: int) -> bool:
        return id_ < len(self._added) and bool(self._added[id_])

    def add(self, row: InputRow) -> None:
        self._added.extend(bytes(max(row.id + 1 - len(self._added), 0)))
        self._added[row.id] = True
        self._rows.add(_order(row), row)
        self._columns.setdefault(row.table, {}).update(dict.fromkeys(name for name in row.given if name != "mechanism"))

    def place(self, id_: int, column: str) -> Place:
        if id_ not in self:
            raise KeyError(id_)
        sheet, columns = self._sheets[self._sheet_of[id_]]
        return sheet, self._row_of[id_], 2 + columns.index(column)

    def write(self, excel: Excel, sources: Sources) -> None:
        self._sheet_of, self._row_of = (array(size, [0]) * len(self._added) for size in "HI")
        names = names_in(sources)
        for table, rows in groupby((row for _, (row,) in self._rows.in_order()), attrgetter("table")):
            sheet, columns = excel.sheet(capital(table), f"Inputs: {table}", LEGEND), list(self._columns[table])
            sheet.headings(
                [
                    "Month",
                    _OWNERS.get(table, "Mechanism"),
                    *(title_of(sources.unit.heading(name)) for name in columns),
                    *_ORIGIN,
                ],
                frozen=2,
            )
            for at, row in enumerate(rows, sheet.first_row):
                _put_input(sheet, at, row, columns, sources.record(row.record), names)
                self._sheet_of[row.id], self._row_of[row.id] = len(self._sheets), at
            self._sheets.append((sheet, columns))


def _put_input(sheet: Sheet, at: int, row: InputRow, columns: list[str], record: Record, names: Names) -> None:
    sheet.put_row(at, (row.month, names.owner(_owner(row) or "")))
    for column, name in enumerate(columns, 2):
        value = row.cells.get(name)
        if name in _WORDS:
            sheet.put(at, column, names.category(value) if value and name == "category" else value)
        else:
            sheet.put(at, column, Decimal(value) if value else None, "input")
    origin = (record.file_name, row.sheet, row.line, record.file_sha256[:16], record.who, record.when)
    sheet.put_row(at, origin, start=2 + len(columns))


def write_constants(
    excel: Excel, constants: Mapping[tuple[object, ...], Constant], *, name: str, title: str, headings: list[str]
) -> Places:
    """One sheet, unless there are none. The places have the constants' own keys."""
    if not constants:
        return {}
    sheet = excel.sheet(name, title, LEGEND)
    sheet.headings(headings, frozen=1)
    if "Citation" in headings:
        sheet.wraps_at = {0: 44, 3: 30}
    places: Places = {}
    in_order = sorted(constants, key=lambda key: constants[key].order)
    for at, key in enumerate(in_order, sheet.first_row):
        sheet.put_row(at, constants[key][: len(headings)])
        sheet.put(at, 1, constants[key].value, "input")
        places[key] = (sheet, at, 1)
    return places

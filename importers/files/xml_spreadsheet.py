"""Excel's XML Spreadsheet 2003, which reporting systems often save as .xls."""

import io
import re
from datetime import datetime

from importers.files.cells import Cell, Span, Unsaved
from importers.files.grid import MOST_COLUMNS, Grid, Workbook, raised, tidy, too_many
from importers.files.limits import MOST_CELLS, MOST_ROWS
from importers.files.number_formats import number_format
from importers.files.xml_elements import Element, attributes, elements, is_true, name_of_tag

_NAMED_FORMATS = (
    dict.fromkeys(("General Number", "Fixed", "Standard", "Currency", "Scientific"), "General")
    | dict.fromkeys(("General Date", "Long Date", "Medium Date", "Short Date"), "yyyy-mm-dd")
    | dict.fromkeys(("Long Time", "Medium Time", "Short Time"), "h:mm")
    | {name: f'"{name}"' for name in ("Yes/No", "True/False", "On/Off")}
    | {"Percent": "0%", "Euro Currency": '"€"0'}
)
_FILLED_ROW = re.compile(r"Data>\s*</(?:\w+:)?Cell>\s*</(?:\w+:)?Row>")


def read_xml_spreadsheet(text: str, workbook: Workbook) -> None:
    if text.count("Data>") > MOST_CELLS or len(_FILLED_ROW.findall(text)) > MOST_ROWS + 1:
        raise too_many(workbook.file)
    source, reader = io.BytesIO(text.lstrip().encode()), _Reader(workbook)
    for element in elements(workbook.file, source, *reader.steps, encoding="utf-8"):
        reader.steps[name_of_tag(element)](element)


def _text(data: Element) -> str:
    text = (data.text or "") + "".join(_text(child) + (child.tail or "") for child in data)
    return raised(text) if name_of_tag(data) == "Sup" else text


class _Reader:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook, self._from_1904 = workbook, False
        self._codes: dict[str, str] = {}
        self._struck: set[str] = set()
        self.steps = {
            "Date1904": self._date_1904,
            "Style": self._style,
            "Column": self._column,
            "Row": self._row,
            "Visible": self._visible,
            "Worksheet": self._worksheet,
        }
        self._start_a_sheet()

    def _start_a_sheet(self) -> None:
        self._grid, self._line, self._columns, self._is_hidden = Grid(self._workbook), 0, 0, False
        self._column_styles: dict[int, str] = {}

    def _date_1904(self, _: Element) -> None:
        self._from_1904 = True

    def _style(self, style: Element) -> None:
        about, found = attributes(style), style.find("{*}NumberFormat")
        code = self._codes.get(about.get("Parent", ""), "") if found is None else attributes(found).get("Format", "")
        self._codes[about.get("ID", "")] = _NAMED_FORMATS.get(code, code)
        font = style.find("{*}Font")
        if about.get("Parent") in self._struck if font is None else is_true(attributes(font).get("StrikeThrough")):
            self._struck.add(about.get("ID", ""))

    def _table_of(self, element: Element) -> dict[str, str] | None:
        """The attributes of the table that holds it. Page breaks and filters have rows and columns too."""
        table = element.getparent()
        if table is None or name_of_tag(table) != "Table":
            return None
        if not self._grid.sheet.name and (sheet := table.getparent()) is not None:
            self._grid.sheet.name = attributes(sheet).get("Name", "")
        return attributes(table)

    def _column(self, column: Element) -> None:
        if self._table_of(column) is None:
            return
        about = attributes(column)
        first = int(about.get("Index", self._columns + 1)) - 1
        self._columns = min(first + 1 + int(about.get("Span", 0)), MOST_COLUMNS)
        if is_true(about.get("Hidden")):
            self._grid.hide_columns(first, self._columns - 1)
        if "StyleID" in about:
            self._column_styles |= dict.fromkeys(range(max(first, 0), self._columns), about["StyleID"])

    def _row(self, row: Element) -> None:
        if (table := self._table_of(row)) is None:
            return
        of_row, grid, at = attributes(row), self._grid, 0
        line = int(of_row.get("Index", self._line + 1))
        self._line = line + int(of_row.get("Span", 0))
        if is_true(of_row.get("Hidden")):
            grid.hidden_rows.add(line)
        for cell in row.iterchildren("{*}Cell"):
            about = attributes(cell)
            at = int(about.get("Index", at + 1)) - 1
            style = about.get("StyleID") or of_row.get("StyleID") or self._column_styles.get(at)
            code = self._codes.get(style or table.get("StyleID", "Default"), "")
            grid.put(line, at, self._cell(cell, about.get("Formula", ""), code))
            if style in self._struck:
                grid.strike(line, at)
            right = at + int(about.get("MergeAcross", 0))
            grid.merge(Span(line, line + int(about.get("MergeDown", 0)), at, right))
            at = right + 1

    def _cell(self, cell: Element, formula: str, code: str) -> Cell:
        data = next(cell.iterchildren("{*}Data"), None)
        kind, held = ("", "") if data is None else (attributes(data).get("Type"), tidy(_text(data)))
        if not held:
            return Unsaved(formula) if formula and kind != "String" else ""
        try:
            if kind == "Number":
                return number_format(code, self._from_1904).number(held)
            if kind == "DateTime":
                return number_format(code).date(datetime.fromisoformat(held))
        except (ValueError, ArithmeticError):
            return held
        return str(is_true(held)) if kind == "Boolean" else held

    def _visible(self, visible: Element) -> None:
        self._is_hidden = self._is_hidden or "Hidden" in (visible.text or "")

    def _worksheet(self, sheet: Element) -> None:
        name = self._grid.sheet.name = attributes(sheet).get("Name", "")
        if self._is_hidden:
            self._workbook.pass_over_hidden(name)
        else:
            self._workbook.add(self._grid)
        self._start_a_sheet()

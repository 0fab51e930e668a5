"""A table with its months across the top, turned into the usual rows."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from accounts.calculation.inputs import Table
from importers.files.cells import Cell, Findings, Sheet, quoted, text_of
from importers.tables import dates
from importers.tables.blocks import Block, PrintedTotal, looks_like_a_figure, says_subtotal, says_total
from importers.tables.headings import Headings
from importers.tables.known import FIGURES, KIND_OF
from ledger.errors import Problem, suggest

_Row = tuple[int, list[Cell]]
_LONGER_PERIOD = re.compile(r".*(\bq[1-4]\b|\d ?q[1-4]|\b[1-4]q|quarter|qtr|ytd|\bfy|year).*|\d{4}", re.IGNORECASE)
_KEEP_ONE = "Keep only the one to import."


def month_columns(cells: Sequence[Cell]) -> list[int]:
    return [
        at
        for at, cell in enumerate(cells)
        if cell and dates.looks_like_one(cell) and not _LONGER_PERIOD.fullmatch(text_of(cell))
    ]


def _figures(table: Table) -> list[str]:
    return [column for column in table.columns if KIND_OF[column] in FIGURES]


@dataclass
class _Shape:
    table: Table
    keys: dict[str, int]
    label: int | None  # the column that names each row's figure
    figure: str = ""  # or the one figure of every row


def _shape(
    table: Table, header: list[Cell], rows: list[_Row], titles: Sequence[Cell], headings: Headings
) -> _Shape | None:
    figures = set(_figures(table))
    columns = {headings.column(cell, table): at for at, cell in enumerate(header)}
    keys = {column: at for column, at in columns.items() if KIND_OF.get(column) in ("code", "text")}
    # The column that names each row's figure is known by what it holds, whatever its heading.
    for at in range(month_columns(header)[0]):
        if at not in keys.values() and (named := {headings.column(cells[at], table) for _, cells in rows} & figures):
            return None if table.lacks({"month", *keys, *named}) else _Shape(table, keys, label=at)
    named = {headings.column(title, table) for title in titles} & figures or {table.implied}
    figure = named.pop() if len(named) == 1 else ""
    return None if table.lacks({"month", *keys, figure}) else _Shape(table, keys, label=None, figure=figure)


def months_across(
    sheet: Sheet, position: int, tables: Sequence[Table], headings: Headings, findings: Findings
) -> list[Block]:
    """The table under that row, if the row has months for headings, and any like it further down."""
    line, header = sheet.rows[position]
    if not month_columns(header) or not any(map(headings.is_known, header)):
        return []
    left = month_columns(header)[0]
    below = range(position + 1, len(sheet.rows))
    end = next((at for at in below if sheet.rows[at][1][:left] == header[:left]), len(sheet.rows))
    rows = [(number, cells + [""] * (len(header) - len(cells))) for number, cells in sheet.rows[position + 1 : end]]
    row_above = sheet.rows[position - 1][1] if position else []
    above = row_above if sum(map(bool, row_above)) == 1 else []
    for table in tables:
        if "month" not in table.required:
            continue
        for titles in (above, [sheet.name]):
            if shape := _shape(table, header, rows, titles, headings):
                block = _Turning(Block(table, sheet, header=header), header, shape, headings, findings).turn(line, rows)
                if end == len(sheet.rows):
                    return [block]
                later = months_across(sheet, end, tables, headings, findings)
                if not later:
                    place = sheet.row(sheet.rows[end][0])
                    fault = "begins another table, which does not say what its months or figures are."
                    findings.problems.append(Problem.about(place, fault, "Give it headings like the first one's."))
                return [block, *later]
    return []


class _Turning:
    def __init__(self, block: Block, header: list[Cell], shape: _Shape, headings: Headings, findings: Findings) -> None:
        self._block, self._header, self._shape, self._months = block, header, shape, month_columns(header)
        self._headings, self._findings = headings, findings
        self._sum_columns = [at for at in range(self._months[-1], len(header)) if says_total(header[at])]
        self._used = {*self._months, *shape.keys.values(), shape.label, *self._sum_columns}
        self._groups: defaultdict[tuple[Cell | int, ...], dict[str, _Row]] = defaultdict(dict)
        self._totals: list[tuple[_Row, str]] = []
        self._keys_above: set[tuple[Cell, ...]] = set()  # those before a row that heads a new section

    def turn(self, line: int, rows: list[_Row]) -> Block:
        block, header, keys = self._block, self._header, self._shape.keys
        self._check_header(line)
        above: list[Cell] = []
        for row in rows:
            above = self._sort(row, above) or above
        figures = [c for c in _figures(block.table) if any(c in group for group in self._groups.values())]
        block.headings |= {"month": "month"} | {column: text_of(header[at]) for column, at in keys.items()}
        block.cells = {column: [] for column in ("month", *keys, *figures)}
        in_month: defaultdict[int, list[int]] = defaultdict(list)
        for group in self._groups.values():
            first = len(block.lines)
            for at in self._months:
                if any(cells[at] for _, cells in group.values()):
                    in_month[at].append(len(block.lines))
                    self._add(group, at, figures, line)
            across = [slice(first, len(block.lines))]
            for column, (number, cells) in group.items():
                for at in self._sum_columns:
                    if cells[at]:
                        block.totals.append(PrintedTotal(number, text_of(header[at]), column, cells[at], across))
        self._add_total_rows(figures, in_month)
        return block

    def _add_total_rows(self, figures: list[str], in_month: defaultdict[int, list[int]]) -> None:
        """`in_month` holds the block's rows that come from each month's column."""
        block, previous = self._block, 0
        only_figure = figures[0] if len(figures) == 1 else ""
        for (number, cells), named in self._totals:
            column = named or only_figure
            if column not in figures:
                notice = f"the total in row {number} names no figure, and was not checked."
                self._findings.notices.append(f"{block.sheet.place}: {notice}")
            for at in self._months:
                if cells[at] and column in figures:
                    since = [index for index in in_month[at] if previous < block.lines[index] < number]
                    heading = text_of(self._header[at])
                    block.totals.append(PrintedTotal(number, heading, column, cells[at], [in_month[at], since]))
            previous = number

    def _check_header(self, line: int) -> None:
        header, place, problems = self._header, self._block.sheet.row(line), self._findings.problems
        for at, cell in enumerate(header):
            is_between = self._months[0] < at < self._months[-1]
            if at in self._months and cell in header[:at]:
                problems.append(Problem(f"{quoted(cell)} heads two columns.", _KEEP_ONE, place))
            elif not cell or at in self._used:
                continue
            elif is_between and not (says_total(cell) or _LONGER_PERIOD.fullmatch(text_of(cell))):
                problems.append(Problem(f"the heading {quoted(cell)} is not a month.", "Write it as 2025-03.", place))
            else:
                self._findings.notices.append(f"{self._block.sheet.place}: the column {text_of(cell)} was passed over.")

    def _is_total(self, cells: list[Cell]) -> bool:
        left = cells[: self._months[0]]
        required = [cells[at] for name, at in self._shape.keys.items() if name in self._block.table.required]
        labels = required if required and all(required) else left
        return any(map(says_total, labels)) or says_subtotal(left) or (not any(left) and len(self._groups) > 1)

    def _sort(self, row: _Row, above: list[Cell]) -> list[Cell] | None:
        """File a row as data, a total or a note. Return its cells if it is data."""
        line, cells = row
        block, shape, problems = self._block, self._shape, self._findings.problems
        table, place = block.table, block.sheet.row(line)
        label = shape.figure if shape.label is None else cells[shape.label]
        column = self._headings.column(label, table)
        monthly = [cells[at] for at in self._months]
        names_its_figure = shape.label is not None and column
        if not any(map(looks_like_a_figure, monthly)) and not (names_its_figure and any(monthly)):
            self._findings.notices.append(f"{place} has no figures, and was passed over.")
            self._keys_above = {self._key_of(cells) for group in self._groups.values() for _, cells in group.values()}
        elif block.sheet.separator and any(cells[len(self._header) :]):
            remedy = "Put quotation marks around figures with commas."
            problems.append(Problem.about(place, "has more cells than there are headings.", remedy))
        elif self._is_total(cells):
            self._totals.append((row, column))
        elif column not in _figures(table):
            if not self._headings.is_ignored(label):
                guess = suggest(text_of(label), _figures(table))
                remedy = f"{guess} To pass over it, list it in ignore_columns under [import]."
                problems.append(Problem(f"{quoted(label)} is not a figure of {table.name}.", remedy, place))
        else:
            if shape.label is not None and above and not any(self._key_of(cells)):
                for at in shape.keys.values():
                    cells[at] = above[at]  # a schedule that is written once for its several figures
            key = (line,) if table.has_twins and shape.label is None else self._key_of(cells)
            if column in self._groups[key] or (table.has_twins and self._key_of(cells) in self._keys_above):
                problems.append(Problem.about(place, "gives again what a row above it gave.", _KEEP_ONE))
            self._groups[key][column] = row
            block.headings[column] = text_of(label)
            return cells
        return None

    def _key_of(self, cells: list[Cell]) -> tuple[Cell, ...]:
        return tuple(cells[at] for at in self._shape.keys.values())

    def _add(self, group: dict[str, _Row], at: int, figures: list[str], header_line: int) -> None:
        block, heading = self._block, text_of(self._header[at])
        index, (line, cells) = len(block.lines), next(iter(group.values()))
        block.lines.append(line)
        block.cells["month"].append(self._header[at])
        block.places[index, "month"] = (header_line, heading)
        for other in set(range(len(self._header))) - self._used:
            block.others.setdefault(other, []).append(cells[other])
        for column, key_at in self._shape.keys.items():
            block.cells[column].append(cells[key_at])
        for column in figures:
            block.cells[column].append(group[column][1][at] if column in group else "")
            block.places[index, column] = (group[column][0] if column in group else line, heading)

"""Finding tables among a sheet's titles, notes and totals."""

import re
from collections.abc import Sequence
from itertools import pairwise

from accounts.calculation.inputs import MONTHLY, Table
from accounts.tariff.input_tables import SALES
from importers.files.cells import Cell, Findings, Row, Sheet, on_one_line, quoted, text_of
from importers.tables import dates
from importers.tables.blocks import Block, PrintedTotal, looks_like_a_figure
from importers.tables.codes.passed_over import pass_over
from importers.tables.finding.months_across import months_across
from importers.tables.finding.near_headings import nearly, nearly_known
from importers.tables.finding.split_figures import split_figures
from importers.tables.finding.turning import month_columns
from importers.tables.headings import Headings
from importers.tables.known import COMMAND_FOR, DATES, FIGURES
from importers.tables.words.notes import PAGE, is_a_rule
from importers.tables.words.total_words import may_be_a_company, says_total
from ledger.errors import Problem

_ROWS_SEARCHED_FOR_HEADINGS, _ROWS_SEARCHED_FOR_MONTHS = 1000, 100
_PRINTED = re.compile(r"\b(printed|generated|run (on|by|at|date|time)|end of report|confidential)\b|^user\b", re.I)
_COUNT = re.compile(r"(record|row|line) count\b|(number|no\.?|count) of (records|rows|lines)\b", re.IGNORECASE)
_THOUSANDS = re.compile(r"\(?\$? ?000\)?")
_TIME = re.compile(r"\d:\d\d")
_AS_LINES = (
    'Give it in lines of month, category and amount, or declare it with by = "month". '
    "To pass over the column, list it in ignore_columns under [import]."
)
_CENTS = re.compile(r"\d[.,]\d\d\)?$")


def _has_cents(cell: Cell) -> bool:
    return looks_like_a_figure(cell) and not dates.looks_like_one(cell) and bool(_CENTS.search(text_of(cell)))


def tables_in(cells: Sequence[Cell], tables: Sequence[Table], headings: Headings) -> list[Table]:
    """The tables that a row could be the headings of."""
    if sum(map(headings.is_known, cells)) < 2:
        return []
    found = {table: has for table in tables if not table.lacks(has := headings.columns(cells, table))}
    # A book may declare a name that is also another table's, such as revenue. The table that reads more has it.
    return [
        table
        for table, has in found.items()
        if table in COMMAND_FOR or not any(has < others for others in found.values())
    ]


class Layout:
    """One table's place on a sheet. It sorts the rows under its headings into data, totals and notes."""

    def __init__(
        self, table: Table, sheet: Sheet, line: int, header: list[Cell], headings: Headings, findings: Findings
    ) -> None:
        self.block, self.header, self._findings = Block(table, sheet, header=header), header, findings
        self.block.heading_lines.append(line)
        self.positions: dict[str, int] = {}
        self._read_headings(line, headings)
        self._dates, self._figures = self._of(DATES), self._of(FIGURES)
        self._keys = [self.positions[column] for column in table.required if self.block.kind_of(column) == "code"]
        self._last_telling = max([*self._dates[:1], *self._figures[:1], *self._keys], default=0)
        self._rows: list[list[Cell]] = []
        self._plain_keys: set[Cell] = set()
        self._width = 0

    def _read_headings(self, line: int, headings: Headings) -> None:
        table, sheet, header, findings = self.block.table, self.block.sheet, self.header, self._findings
        absent = sorted(set(table.columns) - headings.columns(header, table) - {table.split})
        place, unused = sheet.row(line), []
        for at, (cell, column) in enumerate(zip(header, headings.of_row(header, table).names, strict=True)):
            if column in self.positions and column == table.split:
                unused.append(at)
            elif column in self.positions:
                twice = Problem(f"two headings both mean {column}.", "Take one out, or rename it.", place)
                findings.problems.append(twice.at(sheet.cells([line], [self.positions[column], at])))
            elif column:
                self.positions[column], self.block.headings[column] = at, on_one_line(cell)
            elif table.name in (SALES.name, MONTHLY) and headings.names_a_category(cell):
                cause = f"{quoted(cell)} heads a column, but book.toml declares it by invoice."
                findings.problems.append(Problem(cause, _AS_LINES, place).at(sheet.cells([line], [at])))
            elif near := nearly(headings, cell, absent):
                problem = nearly_known(headings, place, {near: text_of(cell)})
                findings.problems.append(problem.at(sheet.cells([line], [at])))
            elif cell:
                unused.append(at)
        if unused and not table.split:
            pass_over(self.block, unused, findings)

    def _of(self, kinds: tuple[str, ...]) -> list[int]:
        return [at for column, at in self.positions.items() if self.block.kind_of(column) in kinds]

    def is_plainly_data(self, cells: list[Cell]) -> bool:
        if len(cells) <= self._last_telling:
            return False
        if self._dates and not dates.looks_like_one(cells[self._dates[0]]):  # a trial balance may have none
            return False
        if not looks_like_a_figure(cells[self._figures[0]]):
            return False
        for at in self._keys:
            if cells[at] not in self._plain_keys:
                key = text_of(cells[at])
                if not key.isdigit() and (not cells[at] or says_total(cells[at]) or PAGE.search(f"{key} 1")):
                    return False
                self._plain_keys.add(cells[at])
        return True

    def sort_of_row(self, cells: list[Cell], above: int) -> str:
        """It is "data", a "total", a "sum" that has no label, or a "note". `above` counts the data rows so far.

        When in doubt it is data, which is then refused.
        """
        if is_a_rule(cells) or is_a_rule([cells[at] for at in self.positions.values() if at < len(cells)]):
            return "note"
        cells = cells + [""] * (len(self.header) - len(cells))
        keys, figures = [cells[at] for at in self._dates + self._keys], [cells[at] for at in self._figures]
        has_date = any(dates.looks_like_one(cells[at]) for at in self._dates)
        has_figure = any(map(looks_like_a_figure, figures))
        if has_figure and self._says_total(cells, keys, has_date):
            return "total"
        if self._is_a_footer(cells, has_figure):
            return "note"
        if has_figure and sum(map(bool, cells)) == sum(map(bool, figures)):
            # Without a label, a repeat of the one row above is as likely its twin as its total.
            return "sum" if above > 1 else "data"
        if has_figure or (has_date and sum(map(bool, cells)) > 1):
            return "data"
        if any(map(dates.looks_like_one, cells)) and any(map(_has_cents, cells)):
            return "data"  # a row that has slipped sideways
        has_digit = any(character.isdigit() for cell in figures for character in text_of(cell))
        is_full = all(keys) and has_digit
        return "data" if is_full and all(len(text_of(cell)) < 20 for cell in figures) else "note"

    def _says_total(self, cells: list[Cell], keys: list[Cell], has_date: bool) -> bool:
        if any(map(says_total, keys)):
            return True
        # An entry's later lines may leave out its label and date.
        if all(keys) or ("entry" in self.positions and cells[self.positions["account"]]):
            return False
        return any(says_total(cell) and not (has_date and may_be_a_company(cell)) for cell in cells)

    def _is_a_footer(self, cells: list[Cell], has_figure: bool) -> bool:
        """The line at a page's head or foot, whose date may stand under ours."""
        if any(map(_has_cents, cells)) and has_figure:
            return False
        texts = [text_of(cell) for cell in cells]
        keys = " ".join(texts[at] for at in self._dates + self._keys)
        ours = " ".join(texts[at] for at in sorted(self._dates + self._keys + self._figures))
        if PAGE.search(keys) or _COUNT.match(keys.strip()) or any(map(PAGE.fullmatch, map(" ".join, pairwise(texts)))):
            return True
        if has_figure:  # a row of units under the headings
            return all(_THOUSANDS.fullmatch(text) for text in texts if text)
        if any(map(PAGE.fullmatch, texts)) or _PRINTED.search(ours):
            return True
        if not self._dates:
            return False
        first = self._dates[0]
        is_stamped = bool(self._rows and _TIME.search(texts[first]) and not _TIME.search(text_of(self._rows[0][first])))
        is_ours = any(cells[at] in self._plain_keys for at in self._keys)
        return is_stamped and not is_ours and any(texts[at] for at in self._figures)

    def add(self, line: int, cells: list[Cell], sort: str) -> None:
        """Any row but data is a printed total."""
        block, width = self.block, len(self.header)
        self._width = self._width or len(cells)
        # A line with a cell too many has usually had a figure such as 4,500 split in two.
        if len(cells) > width and block.sheet.separator and (any(cells[width:]) or len(cells) != self._width):
            place = block.sheet.row(line)
            fault = f"has {len(cells)} cells, but there are {width} headings."
            remedy = f"Put quotation marks around any figure or text that holds a {block.sheet.separator!r}."
            self._findings.problems.append(Problem.about(place, fault, remedy).at(block.sheet.cells([line])))
            return
        if sort == "data":
            block.lines.append(line)
            self._rows.append(cells)
            return
        cells = cells + [""] * (width - len(cells))
        words = " ".join(text_of(cell) for at, cell in enumerate(cells) if at not in self._figures).lower()
        for column, at in self.positions.items():
            is_summed = block.kind_of(column) in FIGURES and column not in block.table.not_summed
            if is_summed and cells[at] and not says_total(cells[at]):
                block.totals.append(PrintedTotal(line, block.headings[column], column, cells[at], (), words))
                block.total_lines.add(line)

    def data_above(self, rows: Sequence[Row]) -> list[Problem]:
        """A sort can leave the headings among the rows, and those above them would pass for titles."""
        has_money = "therms" not in self.positions  # a bill has no cents to tell it by
        lines = [
            line
            for line, cells in rows
            if self.is_plainly_data(cells) and (not has_money or any(map(_has_cents, cells)))
        ]
        fault, sheet = "looks like a row of the table, but stands above its headings.", self.block.sheet
        remedy = "Move the headings above it, or take it out."
        return [Problem.about(sheet.row(line), fault, remedy).at(sheet.cells(lines)) for line in lines[:1]]

    def finish(self) -> Block:
        self._findings.problems += split_figures(self.block, self.positions, self._rows)
        width = len(self.header)
        for cells in self._rows:
            if len(cells) < width:
                cells += [""] * (width - len(cells))
        self.block.cells = {column: [cells[at] for cells in self._rows] for column, at in self.positions.items()}
        others = set(range(max(map(len, self._rows), default=0))) - set(self.positions.values())
        self.block.others = {
            at: [cells[at] if at < len(cells) else "" for cells in self._rows] for at in sorted(others)
        }
        unheaded = [at for at, cells in self.block.others.items() if not any(self.header[at : at + 1]) and any(cells)]
        pass_over(self.block, unheaded, self._findings)
        return self.block


def _may_head_months(sheet: Sheet, position: int, layout: Layout | None) -> bool:
    """Under another table, a dated page heading must not pass for them."""
    if layout is None:
        return position < _ROWS_SEARCHED_FOR_MONTHS
    cells, under = sheet.rows[position][1], [cells for _, cells in sheet.rows[position + 1 : position + 2]]
    if not under or layout.is_plainly_data(under[0]) or not (months := month_columns(cells)):
        return False
    return months[0] > 0 and any(map(looks_like_a_figure, under[0][months[0] :]))


def find_blocks(sheet: Sheet, tables: Sequence[Table], headings: Headings, findings: Findings) -> list[Block]:
    blocks: list[Block] = []
    layout: Layout | None = None
    for position, (line, cells) in enumerate(sheet.rows):
        if layout and layout.is_plainly_data(cells):
            layout.add(line, cells, "data")
        elif layout and cells == layout.header:
            layout.block.heading_lines.append(line)  # repeated at a page break
        elif found := tables_in(cells, tables, headings):
            if len(found) > 1:
                place = sheet.row(line)
                fault = f"has the headings of {' and '.join(table.name for table in found)} together."
                remedy = "Give each table a sheet or a file of its own."
                findings.problems.append(Problem.about(place, fault, remedy).at(sheet.cells([line])))
            if layout:
                blocks.append(layout.finish())
            layout = Layout(found[0], sheet, line, cells, headings, findings)
            if not blocks:
                findings.problems += layout.data_above(sheet.rows[:position])
        elif _may_head_months(sheet, position, layout) and (
            across := months_across(sheet, position, tables, headings, findings)
        ):
            return [*blocks, *([layout.finish()] if layout else []), *across]
        elif layout:
            if (sort := layout.sort_of_row(cells, len(layout.block.lines))) != "note":
                layout.add(line, cells, sort)
        elif position > _ROWS_SEARCHED_FOR_HEADINGS:
            break
    return [*blocks, layout.finish()] if layout else []

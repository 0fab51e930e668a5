"""A table with its months across the top, turned into the usual rows."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from accounts.calculation.inputs import Table
from importers.files.cells import Cell, Findings, Row, quoted, text_of
from importers.tables import dates, numbers
from importers.tables.blocks import Block, PrintedTotal, looks_like_a_figure
from importers.tables.codes.coded_column import code_of, name_of_column
from importers.tables.codes.passed_over import pass_over
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from importers.tables.source_rows import months_of
from importers.tables.words.notes import PAGE, is_a_rule
from importers.tables.words.total_words import says_subtotal, says_total
from ledger.errors import NotAllowed, Problem, suggest

_LONGER_PERIOD = re.compile(r".*(\bq[1-4]\b|\d ?q[1-4]|\b[1-4]q|quarter|qtr|ytd|\bfy|year).*|\d{4}", re.IGNORECASE)
_ATTEMPT = re.compile(r"[-($€£]*\d[\d,.]* ?[a-z]{0,3}|[a-z$]{1,3} ?[\d,]+\.\d\d", re.IGNORECASE)  # 12k, or CAD 5.00
_OF_OTHER_MONTHS = re.compile(r"\d|prior|previous|last|year|ytd|budget|plan|forecast", re.IGNORECASE)
_KEEP_ONE = "Keep only the one to import."


def month_columns(cells: Sequence[Cell]) -> list[int]:
    return [
        at
        for at, cell in enumerate(cells)
        if cell and dates.looks_like_one(cell) and not _LONGER_PERIOD.fullmatch(text_of(cell))
    ]


def _is_an_attempt(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_ATTEMPT.fullmatch(cell[:40])) and not dates.looks_like_one(cell)


def figures_of(table: Table) -> list[str]:
    return [column for column in table.columns if table.kind_of(column) in FIGURES]


@dataclass
class Shape:
    table: Table
    keys: dict[str, int]
    label: int | None  # the column that names each row's figure
    figure: str = ""  # or the name of every row's one figure


class Turning:
    def __init__(self, block: Block, header: list[Cell], shape: Shape, headings: Headings, findings: Findings) -> None:
        self._block, self._header, self._shape, self._months = block, header, shape, month_columns(header)
        self._headings, self._findings = headings, findings
        self._sum_columns = [at for at, cell in enumerate(header) if self._heads_a_total(at, cell)]
        self._used = {*self._months, *shape.keys.values(), shape.label, *self._sum_columns}
        names = {at: name_of_column(block, at) for at in range(len(header)) if at not in self._used}
        self._leaving = {at: codes for at, name in names.items() if (codes := headings.left_out_by(name))}
        self._groups: defaultdict[tuple[Cell | int, ...], dict[str, Row]] = defaultdict(dict)
        self._totals: list[tuple[Row, str]] = []
        self._keys_above: set[tuple[Cell, ...]] = set()  # those before a row that heads a new section
        self._repeats: Counter[tuple[Cell, ...]] = Counter()

    def _heads_a_total(self, at: int, cell: Cell) -> bool:
        """Among the months or before them, "Total 2025" is as likely of months that are not there."""
        is_ours = at in self._shape.keys.values() or at == self._shape.label or self._headings.is_ignored(cell)
        return (
            says_total(cell) and not is_ours and (at > self._months[-1] or not _OF_OTHER_MONTHS.search(text_of(cell)))
        )

    def turn(self, line: int, rows: list[Row]) -> Block:
        block, header, keys = self._block, self._header, self._shape.keys
        self._check_header(line, rows)
        above: list[Cell] = []
        for row in rows:
            above = self._sort(row, above) or above
        figures = [c for c in figures_of(block.table) if any(c in group for group in self._groups.values())]
        block.headings |= {"month": "month"} | {column: text_of(header[at]) for column, at in keys.items()}
        block.cells = {column: [] for column in ("month", *keys, *figures)}
        for group in self._groups.values():
            first = len(block.lines)
            given = [at for at in self._months if any(cells[at] for _, cells in group.values())]
            for at in given:
                self._add(group, at, figures, line)
            self._add_total_columns(group, given, first)
        self._add_total_rows(figures)
        return block

    def _add_total_columns(self, group: dict[str, Row], given: list[int], first: int) -> None:
        """The block's rows from `first` on come from the columns in `given`."""
        edges = [first, *(first + bisect_left(given, at) for at in self._sum_columns), first + len(given)]
        for nth, at in enumerate(self._sum_columns, 1):
            if at < self._months[0]:
                sums = [slice(first, edges[nth + 1]), slice(first, edges[-1])]
            else:
                sums = [slice(edge, edges[nth]) for edge in edges[:nth] if edge < edges[nth] or edge == first]
            for column, (number, cells) in group.items():
                if cells[at] and column not in self._block.table.not_summed:
                    self._block.totals.append(PrintedTotal(number, text_of(self._header[at]), column, cells[at], sums))

    def _add_total_rows(self, figures: list[str]) -> None:
        block = self._block
        only_figure = figures[0] if len(figures) == 1 else ""
        for (number, cells), named in self._totals:
            column = named or only_figure
            if column not in figures or column in block.table.not_summed:
                notice = f"the total in row {number} names no figure that adds up, and was not checked."
                self._findings.notices.append(f"{block.sheet.place}: {notice}")
                continue
            block.total_lines.add(number)
            words = " ".join(map(text_of, cells[: self._months[0]])).lower()
            for at in self._months:
                if cells[at]:
                    block.totals.append(PrintedTotal(number, text_of(self._header[at]), column, cells[at], (), words))

    def _check_header(self, line: int, rows: list[Row]) -> None:
        header, place, problems = self._header, self._block.sheet.row(line), self._findings.problems
        for at, cell in enumerate(header):
            is_between = self._months[0] < at < self._months[-1]
            if at in self._months and cell in header[:at]:
                problems.append(Problem(f"{quoted(cell)} heads two columns.", _KEEP_ONE, place))
            elif at in self._months and self._sums_its_month_again(at, rows):
                cause = f"the column {text_of(cell)} is of the same month as another, and adds up those before it."
                problems.append(Problem(cause, "Head it Total.", place).at(self._block.sheet.cells([], [at])))
            elif not cell and any(looks_like_a_figure(cells[at]) for _, cells in rows) and at not in self._used:
                pass_over(self._block, [at], self._findings)
            elif not cell or at in self._used:
                continue
            elif is_between and not (says_total(cell) or _LONGER_PERIOD.fullmatch(text_of(cell))):
                problems.append(Problem(f"the heading {quoted(cell)} is not a month.", "Write it as 2025-03.", place))
            else:
                pass_over(self._block, [at], self._findings)

    def _sums_its_month_again(self, at: int, rows: list[Row]) -> bool:
        """A total may be headed by the day on which its period ends."""
        header, before = self._header, [each for each in self._months if each < at]
        if len(before) < 2 or all(months_of(header[at]).isdisjoint(months_of(header[each])) for each in before):
            return False
        figures = [[cells[each] for each in (at, *before)] for _, cells in rows if looks_like_a_figure(cells[at])]
        mark = numbers.decimal_mark(self._block.sheet.separator, (cell for cells in figures for cell in cells))
        try:
            values = [[numbers.exact(cell or "0", "money", mark) for cell in cells] for cells in figures]
        except NotAllowed:
            return False
        return bool(values) and all(abs(first - sum(rest)) < Decimal("0.02") for first, *rest in values)

    def _is_total(self, cells: list[Cell]) -> bool:
        left = cells[: self._months[0]]
        required = [cells[at] for name, at in self._shape.keys.items() if name in self._block.table.required]
        labels = required if required and all(required) else left
        return any(map(says_total, labels)) or says_subtotal(left) or (not any(left) and len(self._groups) > 1)

    def _sort(self, row: Row, above: list[Cell]) -> list[Cell] | None:
        """File a row as data, a total or a note. Return its cells if it is data."""
        line, cells = row
        block, shape, problems = self._block, self._shape, self._findings.problems
        table, place = block.table, block.sheet.row(line)
        if is_a_rule(cells):
            return None
        label = shape.figure if shape.label is None else cells[shape.label]
        column = self._headings.column(label, table)
        monthly = [cells[at] for at in self._months]
        names_its_figure = shape.label is not None and column
        has_figure = any(looks_like_a_figure(cell) or _is_an_attempt(cell) for cell in monthly)
        texts = map(text_of, cells[self._months[0] - 1 :])
        is_a_page = any(
            PAGE.fullmatch(f"{one} {two}") and two.isdigit() and one.isalpha() for one, two in pairwise(texts)
        )
        if is_a_page or not (has_figure or (names_its_figure and any(monthly))):
            self._keys_above = set(self._repeats)
        elif block.sheet.separator and any(cells[len(self._header) :]):
            remedy = "Put quotation marks around figures with commas."
            problems.append(Problem.about(place, "has more cells than there are headings.", remedy))
        elif self._is_total(cells):
            self._totals.append((row, column))
        elif column not in figures_of(table):
            block.left_out_lines.add(line)
            if not self._headings.is_ignored(label):
                guess = suggest(text_of(label), figures_of(table))
                remedy = f"{guess} To pass over it, list it in ignore_columns under [import]."
                problems.append(Problem(f"{quoted(label)} is not a figure of {table.name}.", remedy, place))
        else:
            self._file_as_data(row, label, column, above)
            return cells
        return None

    def _file_as_data(self, row: Row, label: Cell, column: str, above: list[Cell]) -> None:
        line, cells = row
        block, shape, problems = self._block, self._shape, self._findings.problems
        table, place = block.table, block.sheet.row(line)
        if shape.label is not None and above and not any(self._key_of(cells)):
            for at in shape.keys.values():
                cells[at] = above[at]  # a schedule that is written once for its several figures
        keys = self._key_of(cells)
        key = (line,) if table.has_twins and shape.label is None else (*keys, self._repeats.setdefault(keys, 0))
        if self._is_left_out(cells):
            key = (*key, line)  # a budget row repeats nothing
        elif column in self._groups[key]:
            # Under another title, or with a total's label, it is judged once the whole sheet is known.
            if keys not in self._keys_above and not any(map(self._is_a_label, cells[: self._months[0]])):
                problems.append(Problem.about(place, "gives again what a row above it gave.", _KEEP_ONE))
            self._repeats[keys] += 1
            key = (*keys, self._repeats[keys])
        units = {self._headings.unit_of(text_of(each), column) for each in (label, block.headings.get(column, label))}
        if len(units) > 1:
            cause = f"{quoted(label)} is in another unit than {quoted(block.headings[column])} above it."
            remedy = "Give all the rows of a figure in one unit."
            problems.append(Problem(cause, remedy, place).at(block.sheet.cells([line])))
        self._groups[key][column] = row
        block.headings[column] = text_of(label)

    def _is_left_out(self, cells: list[Cell]) -> bool:
        return any(code_of(cells[at]).casefold() in codes for at, codes in self._leaving.items())

    def _is_a_label(self, cell: Cell) -> bool:
        return says_total(cell) or self._headings.of_rows.to(text_of(cell)) == "total"

    def _key_of(self, cells: list[Cell]) -> tuple[Cell, ...]:
        return tuple(cells[at] for at in self._shape.keys.values())

    def _add(self, group: dict[str, Row], at: int, figures: list[str], header_line: int) -> None:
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

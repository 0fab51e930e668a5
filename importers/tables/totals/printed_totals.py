"""Checking each printed total against the rows that it may sum, at any level, above it or below."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, groupby
from typing import Any

from importers.files.cells import Cell, Findings, Number, text_of
from importers.questions import answer
from importers.tables import numbers
from importers.tables.blocks import Block, PrintedTotal
from importers.tables.source_rows import SourceRows, months_of
from ledger.errors import NotAllowed
from ledger.money import rounded

Values = dict[str, list[Any]]  # a table's, by column
_ZERO = Decimal()
_MOST_FAILING = 60
_LOOK = "Look for a row that is missing or changed. If it totals something else, take it out"


class _Series:
    """The figures that run down one column of the file, with running sums, so that no total walks them again."""

    def __init__(self, block: Block, indexes: list[int], lines: list[int], figures: list[Decimal]) -> None:
        self._block, self._indexes, self._lines, self._figures = block, indexes, lines, figures
        self._so_far = [_ZERO, *accumulate(figures)]
        breaks = (*block.total_lines, *block.section_lines)
        self._breaks = sorted({0, len(lines), *(bisect_left(lines, line) for line in breaks)})
        self._totals = sorted({0, len(lines), *(bisect_left(lines, line) for line in block.total_lines)})
        self._named: dict[tuple[int, ...], dict[Hashable, list[int]]] = {}

    def near(self, total: PrintedTotal) -> Iterator[Decimal]:
        """The likeliest: since the last total, all above, until the next total, and all."""
        at, so_far = bisect_left(self._lines, total.line), self._so_far
        nth = bisect_left(self._totals, at)
        if total.is_brought_forward:
            yield from (so_far[at] - so_far[start] for start in self._fresh_starts if start < at or not start)
            return
        if at:
            yield from (so_far[at] - so_far[self._totals[nth - 1]], so_far[at])
        if at < len(self._lines):
            yield so_far[self._totals[nth + 1]] - so_far[at]
        yield so_far[-1]

    @cached_property
    def _fresh_starts(self) -> list[int]:
        """What is carried forward runs from the top, or from a total that closed a group."""
        closing = (total.line for total in self._block.totals if not total.is_brought_forward)
        return sorted({0, *(bisect_left(self._lines, line) for line in closing)})

    def further(self, total: PrintedTotal) -> Iterator[Decimal]:
        if total.is_brought_forward:
            return
        at, so_far = bisect_left(self._lines, total.line), self._so_far
        yield from self._of_groups(at)
        yield from self._of_named(total, at)
        nth = bisect_left(self._breaks, at)
        for step in range(1, max(nth + 1, len(self._breaks) - nth)):
            if step <= nth:
                yield so_far[at] - so_far[self._breaks[nth - step]]
            if nth + step < len(self._breaks):
                yield so_far[self._breaks[nth + step]] - so_far[at]

    @cached_property
    def _columns(self) -> list[list[Any]]:
        rows = SourceRows(self._block)
        columns = [*rows.codes, *rows.dates, *(cells for _, cells in rows.texts)]
        return [[cells[index] for index in self._indexes] for cells in columns]

    @cached_property
    def _groups(self) -> list[list[int]]:
        """For each way to group the rows, where its groups begin."""
        rows = SourceRows(self._block)
        months = [[min(months_of(cells[index]), key=str) for index in self._indexes] for cells in rows.dates]
        keys = list(zip(*self._columns[: len(rows.codes)], *months, strict=True)) or [()] * len(self._indexes)
        ways: list[Iterable[object]] = [keys, *months, *self._columns]
        ways += [zip(keys, cells, strict=True) for cells in self._columns]
        return [[0, *accumulate(len(list(group)) for _, group in groupby(way))] for way in ways]

    def _of_groups(self, at: int) -> Iterator[Decimal]:
        """The rows next to it that have something in common. One row alone is no group, unless the total names it."""
        for starts in self._groups:
            nth = bisect_left(starts, at)
            if nth and at - starts[nth - 1] > 1:
                yield self._so_far[at] - self._so_far[starts[nth - 1]]
            end = starts[min(bisect_right(starts, at), len(starts) - 1)]
            if end - at > 1:
                yield self._so_far[end] - self._so_far[at]

    @cached_property
    def _names(self) -> list[dict[str, Cell]]:
        return [{text_of(cell).lower(): cell for cell in set(cells) if cell} for cells in self._columns]

    def _of_named(self, total: PrintedTotal, at: int) -> Iterator[Decimal]:
        """For a total such as `Total 503`: the rows that have what it names, wherever they stand."""
        words = total.words.replace(":", " ").split()[:40]
        phrases = [" ".join(words[i : i + n]) for n in range(6, 0, -1) for i in range(len(words) - n + 1)]
        said = {
            column: names[phrase]
            for column, names in enumerate(self._names)
            if (phrase := next((each for each in phrases if each in names), ""))
        }
        if not said:
            return
        since = self._totals[max(bisect_left(self._totals, at) - 1, 0)]
        for columns in (tuple(said), *((column,) for column in said)):
            if columns not in self._named:
                self._named[columns] = defaultdict(list)
                for row, key in enumerate(zip(*(self._columns[column] for column in columns), strict=True)):
                    self._named[columns][key].append(row)
            rows = self._named[columns].get(tuple(said[column] for column in columns), [])
            above = bisect_left(rows, at)
            for some in (rows[bisect_left(rows, since) : above], rows, rows[:above]):
                if some:
                    yield sum(map(self._figures.__getitem__, some), _ZERO)


class Sums:
    """`ways` holds the table's values in each way that a report may have signed them."""

    def __init__(self, block: Block, ways: Iterable[Values]) -> None:
        self._block = block
        self._ways: list[Values] = []
        for way in ways:
            if way not in self._ways:
                self._ways.append(way)
        self._figures: dict[str, list[list[Decimal]]] = {}
        self._series: dict[tuple[str, str], list[_Series]] = {}

    def can_check(self, column: str) -> bool:
        """Not where a figure could not be read."""
        return bool(self._figures_of(column))

    def _figures_of(self, column: str) -> list[list[Decimal]]:
        if column not in self._figures:
            ways = [[_ZERO if value is None else value for value in way[column]] for way in self._ways]
            if not all(type(value) is Decimal for way in ways for value in way):
                ways = []
            elif exact := self._before_rounding(column):
                ways += [[exact.get(at, v).copy_sign(v) for at, v in enumerate(way)] for way in ways]
            self._figures[column] = ways
        return self._figures[column]

    def _before_rounding(self, column: str) -> dict[int, Decimal]:
        """A workbook adds up its cells before they are rounded."""
        pairs = enumerate(zip(self._block.cells[column], self._ways[0][column], strict=True))
        return {
            at: cell.value
            for at, (cell, value) in pairs
            if isinstance(cell, Number) and value is not None and abs(cell.value) != abs(value)
        }

    def possible(self, total: PrintedTotal) -> Iterator[Decimal]:
        """Each figure that it may be, the likeliest first."""
        block, ways = self._block, self._figures_of(total.column)
        if block.has_months_across and total.sums:  # a row's own, across its months
            yield from (sum(way[rows], _ZERO) for way in ways for rows in total.sums)
            return
        key = total.column, total.heading
        if key not in self._series:
            placed = [(line, index) for index, line in enumerate(block.lines)]
            if block.has_months_across:
                placed = sorted((line, at) for (at, name), (line, head) in block.places.items() if (name, head) == key)
            lines, indexes = [line for line, _ in placed], [index for _, index in placed]
            self._series[key] = [_Series(block, indexes, lines, [way[at] for at in indexes]) for way in ways]
        for series in self._series[key]:
            yield from series.near(total)
        for series in self._series[key]:
            yield from series.further(total)


def check_totals(block: Block, ways: Iterable[Values], mark: str, findings: Findings) -> None:
    if not block.totals:
        return
    sums, limit = Sums(block, ways), len(findings.problems) + _MOST_FAILING
    for total in block.totals:
        # One that fails has tried every sum, and a refusal lists only so many.
        if sums.can_check(total.column) and len(findings.problems) < limit:
            check_total(block, total, mark, sums.possible(total), findings)


def check_total(block: Block, total: PrintedTotal, mark: str, sums: Iterable[Decimal], findings: Findings) -> None:
    """`sums` yields each figure that the printed total may be."""
    cell = block.at(total.line, total.heading, total.cell)
    kind, places = ("money", 2) if block.kind_of(total.column) == "money" else ("therms", 6)
    try:
        printed = rounded(numbers.number(total.cell, kind, mark), places)
    except NotAllowed as error:
        findings.problems.append(cell.problem(error.cause, error.remedy))
        return
    first = None
    for value in sums:
        if abs(value - printed) < 1 and rounded(value, places) == printed:
            return
        first = value if first is None else first
    cause = f"stands as a total, but the rows add up to {first or _ZERO:,f}."
    problem = cell.problem(cause, f"{_LOOK}; if it is no total, fill in its row and drop the word total.")
    if total.label and not block.table.split:
        counts = answer(f'If rows marked "{total.label}" are no totals, and count', ["rows", total.label], "count")
        problem = cell.question(cause, counts, otherwise=f"{_LOOK}.")
    findings.problems.append(problem)

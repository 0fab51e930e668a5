"""The figures that formulas declare by month, where a file gives them beside each schedule's sales."""

from collections import defaultdict
from collections.abc import Collection

from accounts.calculation.inputs import EACH_MONTH, MONTHLY
from importers.merging.sales_parts import only
from importers.row_in_a_message import cells_of, place_in_file, shown
from importers.tables.found import Found
from ledger.errors import Problem
from ledger.months import Month
from ledger.records import InputRow

_ONE_FIGURE = (
    "Give the month's one figure on each of its rows, or on only one. "
    'If each schedule has its own, declare it with by = "schedule" in book.toml.'
)


def set_apart(rows: list[InputRow], by_month: Collection[str], found: Found) -> list[InputRow]:
    """The rows without those columns, and after them the figures of each month."""
    columns = [column for column in by_month if column in found.values]
    if not columns:
        return rows
    of_month: defaultdict[Month, list[InputRow]] = defaultdict(list)
    for row in rows:
        of_month[row.month].append(row)
    monthly = []
    for same in of_month.values():
        given: defaultdict[int, list[str]] = defaultdict(list)  # by the row that gives them first
        for column in columns:
            _require_one_figure(same, column, found)
            given[next((at for at, row in enumerate(same) if column in row.figures), 0)].append(column)
        monthly += [only(same[at], its)._replace(table=MONTHLY, key=EACH_MONTH) for at, its in given.items()]
    rest = [only(row, row.given.keys() - set(columns)) for row in rows]
    # A row that had nothing but the month's figure is not a schedule's.
    return [row for row, whole in zip(rest, rows, strict=True) if row.figures or not whole.figures] + monthly


def _require_one_figure(rows: list[InputRow], column: str, found: Found) -> None:
    filled = [row for row in rows if column in row.figures]
    other = next((row for row in rows if filled[1:] and row.cells[column] != filled[0].cells[column]), None)
    if other:
        first, file = filled[0], found.block.sheet.file
        here, there = shown(other, column), f"{shown(first, column)} in {place_in_file(first)}"
        cause = f"{column} is one figure for {first.month}, but is {here} here and {there}."
        problem = Problem(cause, _ONE_FIGURE, f"{file}, {place_in_file(other)}")
        found.findings.problems.append(problem.at(cells_of(file, [other, first])))

"""A column of a file's names, turned into the book's."""

from collections import defaultdict
from collections.abc import Iterable

from importers.files.cells import Cell, quoted
from importers.tables.found import BAD, Found
from importers.tables.names import Finder
from ledger.errors import MOST_LISTED, NotAllowed, counted


def find_names(found: Found, column: str, find: Finder, indexes: Iterable[int] | None = None) -> None:
    """In all rows, or in those. A name that is not found is asked about once, with all its cells."""
    names, cells = found.values[column], found.block.cells[column]
    rows: defaultdict[Cell, list[int]] = defaultdict(list)
    for index in range(len(names)) if indexes is None else indexes:
        if names[index] is not None and names[index] is not BAD:
            rows[cells[index]].append(index)
    for cell, same in rows.items():
        try:
            ours = find.in_cell(names[same[0]], cell)
        except NotAllowed as error:
            ours = BAD
            ask(found, column, same, find, error)
        for index in same:
            names[index] = ours


def ask(found: Found, column: str, indexes: list[int], find: Finder, error: NotAllowed) -> None:
    block, problems = found.block, found.findings.problems
    first = block.cell(indexes[0], column)
    if may_be_a_total := block.if_refused.get(block.lines[indexes[0]]):
        problems.append(may_be_a_total)
    if len(problems) > MOST_LISTED:  # answers are slow to write, and these would not be shown
        problems.append(first.problem(error.cause, error.remedy))
        return
    lines = tuple(dict.fromkeys(block.lines[index] for index in indexes))
    more = block.sheet.count(lines) - 1
    subject = quoted(first.cell) + (f", here and in {counted(more, 'more row')}," if more else "")
    name = found.values[column][indexes[0]]
    problems.append(find.problem(name, error, subject, first.place, first.where._replace(rows=lines)))

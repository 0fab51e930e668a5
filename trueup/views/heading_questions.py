"""Where a file's headings are not known, a question for each, to be answered from a list."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from accounts.calculation.inputs import Table
from importers.balances.headings import TrialBalanceHeadings
from importers.files.cells import Cell, Sheet, text_of
from importers.tables.blocks import looks_like_a_figure
from importers.tables.finding.no_table import ROWS_SEARCHED
from importers.tables.headings import Headings
from importers.tables.known import BALANCES
from ledger.errors import Cells, Problem
from trueup.folder import Folder
from trueup.views.file_grid import sheets_of

_MOST_HEADINGS = 30
# Those that a sales report's heading might be taken for.
_IN_WORDS = {
    "therms": "the use on one customer's bill, in a billing register",
    "start": "the first day of a bill, in a billing register",
    "end": "the last day of a bill, in a billing register",
}


def with_heading_questions(
    folder: Folder, paths: Sequence[Path], problems: Sequence[Problem], tables: Sequence[Table] = ()
) -> list[Problem]:
    """A message only says that headings can be mapped, since a line for each column would bury it."""
    found = list(problems)
    headings = (TrialBalanceHeadings if BALANCES in tables else Headings).of(folder.tariff)
    columns = {column for table in tables or headings.inputs for column in table.columns}
    for problem in problems:
        at = problem.cells
        if at and not problem.answers and "[import.columns]" in problem:
            sheets = (sheet for path in paths if path.name == at.file for sheet in sheets_of(path))
            found += [
                each for sheet in sheets if sheet.name == at.sheet for each in _questions(sheet, at, headings, columns)
            ]
    return found


def _questions(sheet: Sheet, at: Cells, headings: Headings, columns: set[str]) -> Iterator[Problem]:
    rows = [row for row in sheet.rows[:ROWS_SEARCHED] if row[0] in (at.rows or [row[0]])]

    def words_in(row: tuple[int, list[Cell]]) -> int:
        return sum(isinstance(cell, str) and bool(cell) and not looks_like_a_figure(cell) for cell in row[1])

    if not rows:
        return
    line, cells = max(rows, key=words_in)
    for position, cell in enumerate(cells[:_MOST_HEADINGS]):
        heading = text_of(cell)
        if heading and not (headings.is_known(cell) or headings.is_ignored(cell)):
            question = Problem(f'what is under "{heading}"? Leave it if it is none of these.', place=sheet.place)
            question.answers = tuple(
                headings.mapped(_IN_WORDS.get(column) or column.replace("_", " "), heading, column)
                for column in sorted(columns)
            )
            yield question.at(sheet.cells([line], [position]))

"""Why no table was found on a sheet."""

from collections.abc import Sequence
from typing import NamedTuple

from accounts.calculation.inputs import Table
from accounts.tariff.input_tables import INPUTS
from importers.files.cells import Sheet, text_of
from importers.tables import dates
from importers.tables.blocks import looks_like_a_figure
from importers.tables.finding.layout import tables_in
from importers.tables.finding.near_headings import nearly, nearly_known
from importers.tables.finding.turning import month_columns
from importers.tables.headings import Headings
from importers.tables.known import COMMAND_FOR
from ledger.errors import NextStep, Problem

ROWS_SEARCHED = 100
_ADD_THE_COLUMN = "Add or rename the column, or map the file's own heading under [import.columns] in book.toml."
_NAME_THE_ROWS = (
    "Head the first column schedule, category, facility or account, "
    "and name each row's figure, such as billed_therms, in the next."
)


class _Guess(NamedTuple):
    """A table that a row of headings may have been meant for."""

    columns_found: int
    columns_lacking: int
    problem: Problem
    was_meant: bool = False


def why_none(sheet: Sheet, tables: Sequence[Table], headings: Headings) -> tuple[Problem, bool]:
    """What a sheet with no table lacks, and whether it was clearly meant to be one."""
    is_an_import = tables is headings.inputs
    others = [table for table in COMMAND_FOR if table not in tables and not (is_an_import and table in INPUTS)]
    guesses = []
    for line, cells in sheet.rows[:ROWS_SEARCHED]:
        place = sheet.row(line)
        for table in tables_in(cells, others, headings):
            guesses.append(_Guess(len(headings.columns(cells, table)), 0, _for_another_command(table, place)))
        if not any(map(headings.is_known, cells)):
            continue
        for table in tables:
            has = headings.columns(cells, table)
            absent = set(table.columns) - has
            near = {column: text_of(cell) for cell in cells if (column := nearly(headings, cell, absent))}
            lacks = table.lacks(has | set(near))
            if near and not lacks:
                return nearly_known(headings, place, near).at(sheet.cells([line])), True
            fault = f"looks like the headings of {table.name}, but has no {' or '.join(table.lacks(has))}."
            was_meant = len(has) > 2 and len(lacks) == 1
            remedy = _ADD_THE_COLUMN if headings.has_a_book else "Add or rename the column."
            problem = Problem.about(place, fault, remedy).at(sheet.cells([line]))
            guesses.append(_Guess(len(has), len(lacks), problem, was_meant))
    best = max(guesses, key=lambda guess: (guess.columns_found, -guess.columns_lacking, guess.problem), default=None)
    if best and best.columns_found > 1:
        return best.problem, best.was_meant
    return _no_headings(sheet, tables, headings), False


def _for_another_command(table: Table, place: str) -> Problem:
    command = COMMAND_FOR[table]
    action = "import_files" if command == "import" else command
    remedy = NextStep(f"Give that to `trueup {command}`.", action)
    return Problem.about(place, f"heads a table of {table.name}.", remedy)


def _heads_months(sheet: Sheet, position: int) -> bool:
    """Months with figures under them, and not a row of data that has two dates."""
    cells = sheet.rows[position][1]
    months = month_columns(cells)
    if len(months) < 2 or any(looks_like_a_figure(cell) for at, cell in enumerate(cells) if at not in months):
        return False
    under = [row[at] for _, row in sheet.rows[position + 1 : position + 6] for at in months if at < len(row)]
    return any(looks_like_a_figure(cell) and not dates.looks_like_one(cell) for cell in under)


def _no_headings(sheet: Sheet, tables: Sequence[Table], headings: Headings) -> Problem:
    place = sheet.place
    if any(_heads_months(sheet, at) for at in range(min(len(sheet.rows), ROWS_SEARCHED))):
        fault = "seems to have months across the top, but not what its rows are."
        return Problem.about(place, fault, _NAME_THE_ROWS).at(sheet.cells())
    fault = "has no row of headings that Trueup knows." if sheet.rows else "is empty."
    expected = "; ".join(f"{table.name} ({', '.join(table.required + table.one_of[:1])})" for table in tables)
    remedy = f"It needs those of: {expected}."
    if headings.has_a_book:
        remedy += " A file's own headings are mapped under [import.columns] in book.toml."
    return Problem.about(place, fault, remedy).at(sheet.cells())

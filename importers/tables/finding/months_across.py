"""Finding a table that has its months across the top."""

import re
from collections.abc import Sequence

from accounts.calculation.inputs import MONTHLY, Table
from importers.files.cells import Cell, Findings, Row, Sheet, text_of
from importers.tables.blocks import Block, looks_like_a_figure
from importers.tables.finding.turning import Shape, Turning, figures_of, month_columns
from importers.tables.heading_forms import squashed
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from importers.tables.words.code_words import plain_words, side_of_heading
from importers.tables.words.total_words import says_total
from ledger.errors import Problem

_KEYS = ("schedule", "account", "facility")


def _shape(
    table: Table, header: list[Cell], rows: list[Row], titles: Sequence[Cell], headings: Headings
) -> Shape | None:
    figures = set(figures_of(table))
    columns = {headings.column(cell, table): at for at, cell in enumerate(header)}
    keys = {column: at for column, at in columns.items() if column and table.kind_of(column) in ("code", "text")}
    # The column that names each row's figure is known by what it holds, whatever its heading.
    for at in range(month_columns(header)[0]):
        labels = {cells[at] for _, cells in rows}
        # Debit is a side, although book.toml may map a heading of that name to the amount.
        is_of_sides = "debit" not in figures and any(side_of_heading(plain_words(text_of(each))) for each in labels)
        named = {headings.column(label, table) for label in labels} & figures
        if at not in keys.values() and named and not (is_of_sides and table.implied):
            return None if table.lacks({"month", *keys, *named}) else Shape(table, keys, label=at)
    titled = {column: text_of(title) for title in titles if (column := headings.column(title, table)) in figures}
    titled = titled or {table.implied: table.implied}
    figure, title = titled.popitem() if len(titled) == 1 else ("", "")
    # The title stands as the figure's heading, since it may name a unit.
    return None if table.lacks({"month", *keys, figure}) else Shape(table, keys, label=None, figure=title)


def _titles_over(sheet: Sheet, position: int) -> list[list[Cell]]:
    """Those that may name the figure of every row, the likeliest first."""
    titles: list[list[Cell]] = []
    for _, cells in sheet.rows[max(position - 5, 0) : position][::-1]:
        if sum(map(bool, cells)) != 1:
            break
        text = text_of(next(filter(None, cells)))
        titles.append([text, re.split(r" ?[(,]| in | - ", text)[0]])
    return [*titles, [sheet.name]]


def _shape_at(
    sheet: Sheet, position: int, header: list[Cell], rows: list[Row], tables: Sequence[Table], headings: Headings
) -> Shape | None:
    for table in (table for table in tables if "month" in table.required):
        if table.name == MONTHLY and any(headings.column(cell) in _KEYS for cell in header):
            continue
        for titles in _titles_over(sheet, position):
            if shape := _shape(table, header, rows, titles, headings):
                return shape
    return None


def _named_figure(sheet: Sheet, position: int, headings: Headings) -> str:
    named = (headings.column(title) for titles in _titles_over(sheet, position) for title in titles)
    return next((column for column in named if headings.kinds.get(column) in FIGURES), "")


def _rows_under(sheet: Sheet, position: int, headings: Headings) -> tuple[list[Row], int]:
    """Also where the next table begins. The same headings under the same figure's name are only a new page."""
    header = sheet.rows[position][1]
    left, end, figure = month_columns(header)[0], len(sheet.rows), _named_figure(sheet, position, headings)
    for at in range(position + 1, len(sheet.rows)):
        cells = sheet.rows[at][1]
        if cells[:left] != header[:left] or not (any(header[:left]) or month_columns(cells)):
            continue
        if cells != header or _named_figure(sheet, at, headings) not in ("", figure):
            end = at
            break
    return [(line, cells + [""] * (len(header) - len(cells))) for line, cells in sheet.rows[position + 1 : end]], end


def months_across(
    sheet: Sheet, position: int, tables: Sequence[Table], headings: Headings, findings: Findings, corner: str = ""
) -> list[Block]:
    """The table under that row, if the row has months for headings, and any like it further down.

    `corner` is the column that the first cell without a heading stands for.
    """
    line, given = sheet.rows[position]
    if not (corner or any(map(headings.is_known, given))):
        # With no key, the rows' own names say which table it is, whatever stands over them.
        tables = [table for table in tables if table.name == MONTHLY]
    if not (tables and month_columns(given)):
        return []
    rows, end = _rows_under(sheet, position, headings)
    header = _with_corner(given, rows, corner) if corner in headings.kinds else given
    if not (shape := _shape_at(sheet, position, header, rows, tables, headings)):
        return []
    block = Block(shape.table, sheet, header=header, heading_lines=[line])
    block.heading_lines += [number for number, cells in rows if cells == given]
    Turning(block, header, shape, headings, findings).turn(line, [row for row in rows if row[1] != given])
    if end == len(sheet.rows):
        return [block]
    later = months_across(sheet, end, tables, headings, findings, corner)
    if not later:
        fault = "begins another table, which does not say what its months or figures are."
        remedy = "Give it headings like the first one's."
        findings.problems.append(Problem.about(sheet.row(sheet.rows[end][0]), fault, remedy))
    return [block, *later]


def _with_corner(header: list[Cell], rows: list[Row], corner: str) -> list[Cell]:
    for at in range(month_columns(header)[0]):
        if any(cells[at] and not says_total(cells[at]) and any(cells[at + 1 :]) for _, cells in rows):
            return [*header[:at], corner, *header[at + 1 :]]
    return header


def under_a_blank_corner(
    sheet: Sheet, tables: Sequence[Table], found: Sequence[Block], headings: Headings, findings: Findings
) -> list[Block]:
    """Months with no heading beside them. `found` holds the file's other tables, which this may only sum up."""
    for position, (_, header) in enumerate(sheet.rows[:100]):
        months = month_columns(header)
        if not months or not months[0] or any(header[: months[0]]):
            continue
        rows, _ = _rows_under(sheet, position, headings)
        with_figures = [cells for _, cells in rows if any(looks_like_a_figure(cells[at]) for at in months)]
        names = {squashed(text_of(cell)) for cells in with_figures for cell in cells[: months[0]]} - {""}
        named = {_named_figure(sheet, position, headings), *map(headings.column, names)}
        for table in (table for table in tables if names and all(block.table is not table for block in found)):
            corner = next((column for column in table.required if table.kind_of(column) == "code"), "none")
            # Where nothing names the figure, only the rows' own names can tell which table it is.
            is_alone = not found and not any(named)
            is_implied = table.implied and (len(tables) == 1 or _are_categories(names, table, headings, is_alone))
            is_named = is_implied or not named.isdisjoint(figures_of(table))
            if is_named and (blocks := months_across(sheet, position, [table], headings, findings, corner)):
                return blocks
    return []


def _are_categories(names: set[str], table: Table, headings: Headings, is_alone: bool) -> bool:
    """A schedule's code has digits, or is short. A sheet beside other tables must have a category that is known."""
    known = set(
        map(squashed, (*table.steady, *table.entered_positive, *headings.categories, *headings.mapping.categories))
    )
    return not names.isdisjoint(known) or (is_alone and all(name.isalpha() and len(name) > 3 for name in names))

"""The one reader of users' tables: from a file to the tables on its sheets, with every problem located."""

from collections.abc import Sequence
from pathlib import Path

from accounts.calculation.inputs import Table
from importers.files.cells import Findings, Sheet
from importers.files.content import content_of, name_of
from importers.files.kinds import read_sheets
from importers.tables.blocks import Block
from importers.tables.dating.periods import join_years
from importers.tables.figures.credited_revenue import read_credited_revenue
from importers.tables.figures.shown_figures import read_formats
from importers.tables.finding.layout import find_blocks
from importers.tables.finding.merged_cells import unmerge
from importers.tables.finding.months_across import under_a_blank_corner
from importers.tables.finding.no_table import why_none
from importers.tables.found import Found
from importers.tables.headings import Headings
from importers.tables.titles.surroundings import account_for_rows
from importers.tables.typed_columns import typed
from ledger.errors import Problem
from ledger.records import SourceFile


def read_blocks(
    path: Path, tables: Sequence[Table], headings: Headings, findings: Findings
) -> tuple[SourceFile, list[Block]]:
    source, sheets = sheets_in(path, headings, findings)
    return source, blocks_on(sheets, tables, headings, findings)


def sheets_in(path: Path, headings: Headings, findings: Findings) -> tuple[SourceFile, list[Sheet]]:
    name, content = name_of(path), content_of(path)
    sheets = read_sheets(name, content, headings.is_known, findings)
    if not sheets:
        fault = "has no sheet that is not hidden."
        findings.problems.append(Problem.about(name, fault, "Unhide the one with the table."))
    return SourceFile.of(name, content), sheets


def blocks_on(sheets: list[Sheet], tables: Sequence[Table], headings: Headings, findings: Findings) -> list[Block]:
    found: list[Block] = []
    without: list[tuple[Sheet, list[Problem]]] = []

    def take(sheet: Sheet, blocks: list[Block], of_merged_cells: list[Problem]) -> None:
        findings.problems += of_merged_cells
        findings.notices += sheet.notices
        for block in blocks:
            read_formats(block, headings, findings)
            read_credited_revenue(block, headings, findings)
        found.extend(blocks)

    for sheet in sheets:
        of_merged_cells = unmerge(sheet, headings)
        join_years(sheet, headings)
        if blocks := find_blocks(sheet, tables, headings, findings):
            take(sheet, blocks, of_merged_cells)
        else:
            without.append((sheet, of_merged_cells))
    for sheet, of_merged_cells in without:
        if blocks := under_a_blank_corner(sheet, tables, found, headings, findings):
            take(sheet, blocks, of_merged_cells)
            continue
        why, was_meant = why_none(sheet, tables, headings)
        if was_meant or not found:
            findings.problems.append(why)
        else:
            findings.notices.append(f"{sheet.place} holds no table that this command reads, and was passed over.")
    if found:
        account_for_rows(sheets, found, headings, findings)
    for sheet in sheets:
        if not any(block.has_months_across for block in found if block.sheet is sheet):
            sheet.rows = []  # they take much memory, and the blocks hold their cells
    return found


def require_rows(name: str, blocks: Sequence[Block], findings: Findings) -> None:
    # A row that was refused is not among a block's lines.
    if blocks and not findings.problems and not any(block.lines for block in blocks):
        findings.problems.append(Problem.about(name, "has headings, but no rows.", "Add them."))


def read_table(path: Path, table: Table, headings: Headings, findings: Findings) -> tuple[SourceFile, list[Found]]:
    """Every table of one kind in a file, for the commands that take only that kind."""
    source, blocks = read_blocks(path, [table], headings, findings)
    require_rows(source.name, blocks, findings)
    return source, [typed(block, headings, findings) for block in blocks]

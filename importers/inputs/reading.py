"""Input files to the rows that a book stores."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from accounts.bills.rates import RateBook
from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.inputs import EACH_MONTH, MONTHLY
from accounts.tariff import input_tables
from accounts.tariff.book_toml import Tariff
from importers.files.cells import Findings, Progress, RowCount
from importers.inputs.mechanism_rows import give_to_mechanisms, shared_out
from importers.inputs.monthly_rows import set_apart
from importers.inputs.unread import unread_columns
from importers.merging.sales_parts import go_together
from importers.register.head import register_head
from importers.row_in_a_message import cells_of, named, place_in_file
from importers.tables.found import Found
from importers.tables.headings import Headings
from importers.tables.known import DATES
from importers.tables.named_columns import find_names
from importers.tables.names import IGNORED, balancing_account_finder, schedule_finder
from importers.tables.reading import read_blocks
from importers.tables.typed_columns import typed
from ledger.errors import Problem, Refused, counted, refuse_if
from ledger.records import InputRow, SourceFile

if TYPE_CHECKING:
    from importers.register.rating import Rated


@dataclass(eq=False)
class InputFile:
    source: SourceFile
    rows: list[InputRow]
    bills: list["Rated"] = field(default_factory=list)  # these have no rows yet: their month may be in several files
    row_counts: list[RowCount] = field(default_factory=list)


def read_inputs(
    paths: Iterable[Path], rates: RateBook, progress: Progress | None = None
) -> tuple[list[InputFile], list[str]]:
    """Every file's rows, and notices about what was passed over. Refuses with the problems of all the files."""
    findings, headings, files = Findings(), Headings.of(rates.tariff), []
    for path in paths:
        try:
            files.append(_read_file(path, rates, headings, findings, progress))
        except Refused as refusal:
            findings.problems += refusal.problems
    refuse_if(findings.problems, "Nothing was imported:")
    return files, findings.notices


def _read_file(
    path: Path, rates: RateBook, headings: Headings, findings: Findings, progress: Progress | None
) -> InputFile:
    counted_before = len(findings.row_counts)
    if head := register_head(path, headings):
        # numpy is slow to load, and only a register needs it.
        from importers.register.tables import stream_blocks

        source, blocks, bulks = stream_blocks(path, head, headings, findings, progress)
    else:
        (source, blocks), bulks = read_blocks(path, headings.inputs, headings, findings), []
    rows: list[InputRow] = []
    for block in blocks:
        if block.table is not input_tables.REGISTER:
            rows += _rows(typed(block, headings, findings), rates.tariff, headings)
    rated: list[Rated] = []
    if bills := [block for block in blocks if block.table is input_tables.REGISTER]:
        from importers.register.tables import rate_blocks

        if any(block.lines or block.left_out_lines for block in bills):
            source = source._replace(content=None)  # customers' own rows never go into the book
        rated = rate_blocks(source, bills, bulks, rates, headings, findings)
    findings.notices += unread_columns(source.name, rows, rates.tariff)
    if not rows and not any(table.sums for table in rated):
        findings.notices.append(f"{source.name} has headings, but no rows to import.")
    _refuse_repeats(source.name, rows, findings)
    return InputFile(source, rows, rated, findings.row_counts[counted_before:])


def _rows(found: Found, tariff: Tariff, headings: Headings) -> list[InputRow]:
    block, table = found.block, found.block.table
    if not block.lines or not _find_keys(found, tariff):
        return []
    rows = _as_stored(found)
    is_monthly_by_schedule = table.name == MONTHLY and "schedule" in map(headings.column, block.header)
    if table.name == input_tables.SALES.name or is_monthly_by_schedule:
        return set_apart(rows, tariff.declared("month"), found)
    return list(shared_out(rows, found, tariff)) if table is GAS_COSTS else rows


def _find_keys(found: Found, tariff: Tariff) -> bool:
    """Turn the file's names into the book's. False where the table cannot be this book's."""
    table = found.block.table
    found.require(*(column for column in table.required if table.kind_of(column) in (*DATES, "code")))
    if table.name in (input_tables.SALES.name, input_tables.FORECAST.name):
        find_names(found, "schedule", schedule_finder(tariff))
        if count := found.values["schedule"].count(IGNORED):
            notice = f"passed over {counted(count, 'row')} of ignore_schedules."
            found.findings.notices.append(f"{found.block.sheet.place}: {notice}")
    elif table is input_tables.AMOUNTS:
        _check_amounts(found, tariff)
    elif table is input_tables.FERC_RATES:
        found.require("annual_percent")
    elif table.name != MONTHLY:
        return give_to_mechanisms(found, tariff)
    return True


def _as_stored(found: Found) -> list[InputRow]:
    block, table, rows = found.block, found.block.table, []
    for index, values in found.rows():
        month = values.pop("month", None) or values.pop("quarter")
        key = values.pop("schedule", None) or values.pop("account", None) or ""
        if table.keyed_by:
            key = f"{values.pop('mechanism')}.{values.pop(table.keyed_by)}"
        elif table is input_tables.FERC_RATES:
            key = month.quarter
        elif table.name == MONTHLY:
            key = EACH_MONTH
        cells = {column: f"{value:f}" if isinstance(value, Decimal) else value for column, value in values.items()}
        if places := block.places:  # with months across, "@amount" keeps the line of that figure
            cells |= {f"@{column}": str(places[index, column][0]) for column in values if (index, column) in places}
        if key != IGNORED:
            rows.append(InputRow(table.name, month, key, cells, block.sheet.name, block.lines[index]))
    return rows


def _check_amounts(found: Found, tariff: Tariff) -> None:
    find_names(found, "account", balancing_account_finder(tariff))
    for index, row in found.rows():
        mechanism = tariff.mechanism_of(row["account"])
        if row.get("deferred") is not None and not mechanism.DEFERS_AS_GIVEN:
            cause = f"cannot be used: a {mechanism.kind} deferral is computed."
            found.refuse(index, "deferred", cause, "Empty the cell, or post a manual entry.")


def _refuse_repeats(name: str, rows: list[InputRow], findings: Findings) -> None:
    seen: dict[tuple[str, str, str], list[InputRow]] = {}
    for row in (row for row in rows if row.key):
        parts = seen.setdefault((row.table, row.month, row.key), [])
        if earlier := next((part for part in parts if not go_together(part, row)), None):
            cause = f"{named(row)} is given twice, first in {place_in_file(earlier)}."
            problem = Problem(cause, "Take one out, or add them up in one row.", f"{name}, {place_in_file(row)}")
            findings.problems.append(problem.at(cells_of(name, [row, earlier])))
        else:
            parts.append(row)

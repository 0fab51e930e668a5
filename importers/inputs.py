"""Input files to the rows that a book stores."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from accounts.bills.rates import RateBook
from accounts.kinds.deferred_cost import DeferredCost
from accounts.kinds.purchased_gas import PurchasedGas
from accounts.tariff import Tariff
from importers import tables
from importers.cells import Findings, Progress, content_of, name_of
from importers.headings import Headings
from importers.layout import Head, Layout, tables_in
from importers.names import IGNORED, category_finder, finder, schedule_finder
from importers.reader import BAD, Found, read_blocks, typed
from importers.tables import DATES, KIND_OF
from importers.text_file import encoding_of, read_text
from importers.workbook import is_workbook
from ledger.errors import Refused, refuse_if
from ledger.records import InputRow, SourceFile


@dataclass
class InputFile:
    source: SourceFile
    rows: list[InputRow]


def read_inputs(
    paths: Iterable[Path], rates: RateBook, progress: Progress | None = None
) -> tuple[list[InputFile], list[str]]:
    """Every file's rows, and notices about what was passed over. Refuses with the problems of all the files."""
    findings, headings, files = Findings(), Headings(rates.tariff.mapping), []
    for path in paths:
        try:
            files.append(_read_file(path, rates, headings, findings, progress))
        except Refused as refusal:
            findings.problems += refusal.problems
    refuse_if(findings.problems, "Nothing was imported:")
    return files, findings.notices


def _register_head(path: Path, headings: Headings) -> Head | None:
    """The start of a text file, if it is a billing register, which is too large to read whole."""
    start = content_of(path, first=2**17) if path.is_file() else b""
    if is_workbook(start):
        return None
    encoding = encoding_of(start)
    text = start.decode(encoding, "replace")
    if "\0" in text:
        return None
    sheet = read_text(name_of(path), text, headings.is_known, is_whole=False)
    for line, cells in sheet.rows[:100]:
        if found := tables_in(cells, tables.INPUTS, headings):
            return Head(sheet, encoding, line, cells) if tables.REGISTER in found else None
    return None


def _read_file(
    path: Path, rates: RateBook, headings: Headings, findings: Findings, progress: Progress | None
) -> InputFile:
    rows: list[InputRow] = []
    head = _register_head(path, headings)
    source, blocks = (
        (SourceFile(name_of(path), "", None), []) if head else read_blocks(path, tables.INPUTS, headings, findings)
    )
    for block in blocks:
        if block.table is not tables.REGISTER:
            rows += _rows(typed(block, headings, findings), rates.tariff)
    bills = [block for block in blocks if block.table is tables.REGISTER and block.lines]
    if head or bills:
        from importers import (  # pandas is slow to load, and only a register needs it
            register,
            register_arrays,
            register_file,
        )

        registers = [register_arrays.from_cells(block) for block in bills]
        if head:
            layout = Layout(tables.REGISTER, head.sheet, head.line, head.header, headings, findings)
            sha256, streamed = register_file.stream(path, head, layout, progress)
            source, registers = source._replace(sha256=sha256), [streamed]
        rows += [row for each in registers for row in register.totals_of(each, rates, headings, findings)]
        source = source._replace(content=None)  # customers' own rows never go into the book
    if not rows:
        findings.notices.append(f"{source.name} has headings, but no rows to import.")
    _refuse_repeats(source.name, rows, findings)
    return InputFile(source, rows)


def _rows(found: Found, tariff: Tariff) -> list[InputRow]:
    block, table = found.block, found.block.table
    if not block.lines:
        return []
    found.require(*(column for column in table.required if KIND_OF[column] in (*DATES, "code")))
    if table in (tables.SALES, tables.FORECAST):
        found.convert("schedule", schedule_finder(tariff))
        if count := found.values["schedule"].count(IGNORED):
            found.findings.notices.append(
                f"{block.sheet.place}: {count:,} row(s) of ignore_schedules were passed over."
            )
    elif table is tables.AMOUNTS:
        _check_amounts(found, tariff)
    elif table is tables.FERC_RATES:
        found.require("annual_percent")
    elif not _check_gas(found, tariff):
        return []
    rows = []
    for index, values in found.rows():
        month = values.pop("month", None) or values.pop("quarter")
        key = values.pop("schedule", None) or values.pop("account", None) or ""
        if table is tables.STORAGE:
            key = f"{values.pop('mechanism')}.{values.pop('facility')}"
        elif table is tables.FERC_RATES:
            key = month.quarter
        cells = {column: f"{value:f}" if isinstance(value, Decimal) else value for column, value in values.items()}
        if block.places:
            cells |= {
                f"@{column}": str(block.places[index, column][0])
                for column in values
                if (index, column) in block.places
            }
        if key != IGNORED:
            rows.append(InputRow(table.name, month, key, cells, block.sheet.name, block.lines[index]))
    return rows


def _check_amounts(found: Found, tariff: Tariff) -> None:
    found.convert("account", finder("balancing account", tariff.balancing_accounts()))
    for index, row in found.rows():
        mechanism = tariff.mechanism_of(row["account"])
        if row.get("deferred") is not None and not isinstance(mechanism, DeferredCost):
            advice = f"cannot be used: a {mechanism.kind} deferral is computed. Empty the cell, or post a manual entry."
            found.refuse(index, "deferred", advice)


def _check_gas(found: Found, tariff: Tariff) -> bool:
    """Give each row its mechanism, and check its category or facility."""
    block = found.block
    gas = {name: mechanism for name, mechanism in tariff.mechanisms.items() if isinstance(mechanism, PurchasedGas)}
    if not gas or (len(gas) > 1 and "mechanism" not in found.values):
        found.findings.problems.append(
            f"{block.sheet.place} holds {block.table.name}, but "
            + (
                f"does not say which of {' and '.join(gas)} they are for. Add a mechanism column."
                if gas
                else "this book has no purchased-gas mechanism. Check that it is the right book."
            )
        )
        return False
    if "mechanism" in found.values:
        found.convert("mechanism", finder("purchased-gas mechanism", gas))
    if len(gas) > 1:
        found.require("mechanism")
    else:
        given: list[Any] = found.values.get("mechanism") or [None] * len(block.lines)
        found.values["mechanism"] = [name or next(iter(gas)) for name in given]
    if block.table is tables.GAS_COSTS:
        found.convert("category", category_finder(tariff))
    for index, name in enumerate(found.values.get("facility", ())):
        mechanism = found.values["mechanism"][index]
        if name is not BAD and mechanism is not BAD:
            advice = f" A facility is added in book.toml, as storage.NAME under [mechanisms.{mechanism}]."
            try:
                found.values["facility"][index] = finder("facility", gas[mechanism].storage, advice=advice)(name)
            except ValueError as error:
                found.refuse(index, "facility", str(error))
    return True


def _refuse_repeats(name: str, rows: list[InputRow], findings: Findings) -> None:
    def place(row: InputRow) -> str:
        return f"sheet {row.sheet}, row {row.line}" if row.sheet else f"row {row.line}"

    first: dict[tuple[str, str, str], InputRow] = {}
    for row in rows:
        if row.key and (earlier := first.setdefault((row.table, row.month, row.key), row)) is not row:
            findings.problems.append(
                f"{name}, {place(row)}: {row.table} for {row.key} in {row.month} is given twice, first in "
                f"{place(earlier)}. Take one out, or add them up in one row."
            )

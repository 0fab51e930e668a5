"""Compare files that have been read with the book, and append a record for each that changes it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict
from functools import cache
from typing import NamedTuple

from accounts.close.history import History
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import IN_PARTS
from importers.cycles import rated_again
from importers.cycles.rated_again import RegisterPart
from importers.inputs.reading import InputFile
from importers.merging import sales_parts
from importers.merging.changes import Changes, compare
from importers.merging.control_totals import control_totals
from importers.merging.dropped_lines import dropped_lines
from importers.merging.slots import Slot, slot
from importers.row_in_a_message import cells_of
from ledger.errors import NextStep, Problem, Refused, counted, refuse_if
from ledger.months import Month
from ledger.records import Act, InputRow, SourceFile
from ledger.storage.writer import Writer
from reports.receipts.imported import ImportedTable, receipt_to_keep
from trueup.actions.shared.import_registers import Registers
from trueup.folder import Folder

_REPLACE_OR_ADD = NextStep(
    "To supersede them, import with --replace. "
    "To append late lines of gas costs or releases, or another cycle of a register, import those with --add.",
    "import_files",
    {"replace": True},
)


class Stored(NamedTuple):
    """What became of one file."""

    changes: Changes
    tables: list[ImportedTable]
    record: int | None  # none where nothing was new


def store_files(
    folder: Folder, writer: Writer, history: History, registers: Registers, *, replace: bool, add: bool, reason: str
) -> list[Stored]:
    """Each file is compared with the book as the files before it have left it."""
    stored: list[Stored] = []
    given: dict[Slot, str] = {}  # by which file
    registers.require_unchanged(writer)
    twice = list(sales_parts.given_twice((file.source.name, file.rows) for file in registers.files))
    refuse_if(twice, "Nothing was imported:")
    arriving = sales_parts.figures_in(row for file in registers.files for row in file.rows)
    for file in registers.files:
        name, part = file.source.name, registers.part_of(file)
        rows = file.rows + part.rows
        held = _held(writer, rows, part)
        changes = compare(name, rows, held, replace=replace, add=add, own=part.own, arriving=arriving)
        changes.warnings += dropped_lines(file.source, rows, held, changes, cache(writer.record))
        if not add:  # with --replace, the later of two files would silently win
            twice = [_given_twice(name, given[key], key, rows) for key in sorted(changes.touched & given.keys())]
            refuse_if(twice, "Nothing was imported:")
        given |= {slot(row): name for row in rows if row.table not in IN_PARTS}
        record, imported = None, list(_imported_tables(folder.tariff, file, part, changes))
        if changes.new or changes.superseded or registers.is_rated_anew(part):
            receipt = receipt_to_keep(imported, map(asdict, file.row_counts))
            act = Act(
                "import",
                history.open_month,
                _summary(name, rows, part, changes),
                reason,
                detail=folder.detail(mapping=folder.tariff.mapping.digest, receipt=receipt, **rated_again.detail(part)),
                file=file.source,
                inputs=changes.new,
                superseded=[row.id for row in changes.superseded],
            )
            record = writer.append(act).number
            _keep(folder, writer, act, changes.kept)
        stored.append(Stored(changes, imported, record))
    _refuse_conflicts([problem for each in stored for problem in each.changes.conflicts], add)
    return stored


def _summary(name: str, rows: list[InputRow], part: RegisterPart, changes: Changes) -> str:
    if changes.new or changes.superseded:
        tables = ", ".join(dict.fromkeys(row.table for row in rows))
        superseding = f", superseding {len(changes.superseded):,}" if changes.superseded else ""
        return f"Imported {name}: {counted(len(changes.new), 'row')} of {tables}{superseding}"
    if part.joins:
        return f"Imported {name}: its bills are totalled with those of the month's other files"
    return f"Rated {name} again, to the same totals"


def _refuse_conflicts(conflicts: list[Problem], add: bool) -> None:
    if add and all(problem.remedy for problem in conflicts):
        refuse_if(conflicts, "Nothing was imported:")
    elif conflicts:
        heading = "Nothing was imported: these figures differ from those already given."
        raise Refused(heading, conflicts, remedy=_REPLACE_OR_ADD)


def _keep(folder: Folder, writer: Writer, superseding: Act, rows: list[InputRow]) -> None:
    """Store again what stands of superseded rows, each under the file that it came from."""
    for number in sorted({row.record for row in rows}):
        source, its_rows = writer.record(number), [row for row in rows if row.record == number]
        summary = f"Kept the other figures of {counted(len(its_rows), 'row')} of {source.file_name}"
        file = SourceFile(source.file_name, source.file_sha256, None)
        detail = folder.detail(mapping=source.detail.get("mapping", folder.tariff.mapping.digest), kept=True)
        writer.append(Act("import", superseding.month, summary, superseding.reason, detail, file, inputs=its_rows))


def _held(writer: Writer, rows: list[InputRow], part: RegisterPart) -> list[InputRow]:
    """The stored rows that a file's may compete with."""
    months: defaultdict[str, list[Month]] = defaultdict(list)
    for table, month in {(row.table, row.month) for row in rows} | {key[:2] for key in part.own}:
        months[table].append(month)
    return [row for table, own in months.items() for row in writer.inputs(min(own), max(own), table)]


def _given_twice(name: str, earlier: str, key: Slot, rows: list[InputRow]) -> Problem:
    table, month, what = key
    remedy = NextStep(
        "Import one of them, or join them in one file; lines that belong together can also be imported with --add.",
        "import_files",
        {"add": True},
    )
    problem = Problem.about(name, f"and {earlier} both give {table} for {month}, {what}.", remedy)
    return problem.at(cells_of(name, [row for row in rows if slot(row) == key]))


def _imported_tables(tariff: Tariff, file: InputFile, part: RegisterPart, changes: Changes) -> Iterator[ImportedTable]:
    by_table: defaultdict[str, list[InputRow]] = defaultdict(list)
    for row in file.rows + part.alone:
        by_table[row.table].append(row)
    for table, given in by_table.items():
        yield ImportedTable(
            file.source,
            table,
            months=[row.month for row in given],
            new=sum(row.table == table for row in changes.new),
            unchanged=sum(row.table == table for row in changes.unchanged),
            superseded=sum(row.table == table for row in changes.superseded),
            control_totals=control_totals(given, tariff.input_tables[table]),
        )

"""Store input tables, all or none."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from accounts.bills.rates import RateBook
from accounts.close.history import History
from accounts.close.input_warnings import implausible
from accounts.old_faults import old_rules
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import IN_PARTS, OF_KINDS
from importers.cycles import rated_again
from importers.cycles.rated_again import RegisterPart
from importers.files.cells import Progress
from importers.inputs.reading import InputFile, read_inputs
from importers.merging import sales_parts
from importers.merging.changes import Changes, compare
from importers.merging.control_totals import control_totals
from importers.merging.slots import Slot, slot
from importers.row_in_a_message import cells_of
from ledger.errors import NextStep, Problem, Refused, counted, refuse_if
from ledger.months import Month, spans
from ledger.records import Act, InputRow, SourceFile
from ledger.storage.writer import Writer
from reports.corrections import effect_table
from reports.model import Report, Table
from reports.receipts.imported import ImportedTable, import_receipt, receipt_to_keep
from trueup.actions.shared.import_registers import Registers, with_registers
from trueup.folder import Folder, require_reason


class Stored(NamedTuple):
    """What became of one file."""

    changes: Changes
    tables: list[ImportedTable]
    record: int | None  # none where nothing was new


def import_files(
    folder: Folder,
    paths: Sequence[Path],
    *,
    replace: bool,
    add: bool,
    reason: str | None,
    dry_run: bool,
    progress: Progress | None,
) -> Report:
    if replace and add:
        raise Refused(
            "One import cannot both replace and add.",
            remedy=NextStep("Give --replace or --add, not both.", "import_files"),
        )
    why = require_reason(reason, "--reason")
    with folder.reading() as reader:
        rates = RateBook(folder.tariff, folder.history(reader, complete=False).orders)
    # Files are read before the writer's lock is taken: a register takes a while.
    files, notices = read_inputs(paths, rates, progress)
    registers = with_registers(folder, paths, files, rates, replace, add, bool(why))

    def store(writer: Writer) -> Report:
        before = folder.history(writer, complete=False)
        stored = store_files(folder, writer, before, registers, replace, add, why)
        after = History(writer, folder.tariff)
        records = {each.record for each in stored}
        touched = {key for each in stored for key in each.changes.touched}
        refuse_if(_row_problems(after, touched), "Nothing was imported:")
        corrected = [row for row, record in after.input_changes if record in records]
        effect = _effect(after, corrected, [each.changes for each in stored], why, dry_run)
        tables = [table for each in stored for table in each.tables]
        notes = notices + registers.notices
        counts = [asdict(count) for file in files for count in file.row_counts]
        report = import_receipt(
            folder.tariff.name, folder.tariff.unit, tables, counts, notes, effect, dry_run, stored=any(records)
        )
        report.warnings += registers.warnings
        report.warnings += [warning for each in stored for warning in each.changes.warnings]
        report.warnings += _implausible(writer, folder.tariff, stored)
        report.warnings += old_rules.in_corrections(after) if corrected else []
        if effect and not why:
            report.warnings.append("This changes closed months, so the import itself will need --reason.")
        return report

    return folder.database.write(store, dry_run)


def store_files(
    folder: Folder,
    writer: Writer,
    history: History,
    registers: Registers,
    replace: bool,
    add: bool,
    reason: str,
) -> list[Stored]:
    stored: list[Stored] = []
    conflicts: list[Problem] = []
    given: dict[Slot, str] = {}
    registers.require_unchanged(writer)
    twice = list(sales_parts.given_twice((file.source.name, file.rows) for file in registers.files))
    refuse_if(twice, "Nothing was imported:")
    arriving = sales_parts.figures_in(row for file in registers.files for row in file.rows)
    for file in registers.files:
        name, part = file.source.name, registers.part_of(file)
        rows = file.rows + part.rows
        changes = compare(
            name, rows, _held(writer, rows, part), replace=replace, add=add, own=part.own, arriving=arriving
        )
        # With --replace, the later of two files would silently win.
        twice = [_given_twice(name, given[key], key, rows) for key in sorted(changes.touched & given.keys())]
        if twice and not add:
            raise Refused("Nothing was imported:", twice)
        conflicts += changes.conflicts
        given |= {slot(row): name for row in rows if row.table not in IN_PARTS}
        record, imported = None, list(_imported_tables(folder.tariff, file, part, changes))
        if changes.new or changes.superseded or registers.is_rated_anew(part):
            tables = ", ".join(dict.fromkeys(row.table for row in rows))
            superseding = f", superseding {len(changes.superseded):,}" if changes.superseded else ""
            summary = f"Imported {name}: {counted(len(changes.new), 'row')} of {tables}{superseding}"
            if not (changes.new or changes.superseded):
                summary = f"Rated {name} again, to the same totals"
                if part.joins:
                    summary = f"Imported {name}: its bills are totalled with those of the month's other files"
            receipt = receipt_to_keep(imported, map(asdict, file.row_counts))
            act = Act(
                "import",
                history.open_month,
                summary,
                reason,
                detail=folder.detail(mapping=folder.tariff.mapping.digest, receipt=receipt, **rated_again.detail(part)),
                file=file.source,
                inputs=changes.new,
                superseded=[row.id for row in changes.superseded],
            )
            record = writer.append(act).number
            _keep(folder, writer, act, changes.kept)
        stored.append(Stored(changes, imported, record))
    if add and all(problem.remedy for problem in conflicts):
        refuse_if(conflicts, "Nothing was imported:")
    if conflicts:
        remedy = NextStep(
            "To supersede them, import with --replace. "
            "To append late lines of gas costs or releases, or another cycle of a register, import those with --add.",
            "import_files",
            {"replace": True},
        )
        raise Refused("Nothing was imported: these figures differ from those already given.", conflicts, remedy=remedy)
    return stored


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


def _row_problems(history: History, touched: set[Slot]) -> list[Problem]:
    """What a mechanism finds wrong with all that it now has for a key, such as storage that is overdrawn."""
    if history.tariff.blanks:
        return []  # its opening figures may not be known yet
    keyed, problems = {table.name for table in OF_KINDS if table.keyed_by}, []
    for table, key in sorted({(table, key) for table, _, key in touched if table in keyed}):
        mechanism, stored = history.tariff.mechanism_of(key), history.reader.inputs(None, None, table)
        if rows := [row for row in stored if row.key == key and row.month >= mechanism.starts]:
            problems += mechanism.row_problems(rows)
    return problems


def _implausible(writer: Writer, tariff: Tariff, stored: list[Stored]) -> list[str]:
    wanted = {key[:2] for each in stored for key in each.changes.touched}
    records = [each.record for each in stored if each.record]
    if not records or any(each.changes.superseded for each in stored):
        return implausible(writer, tariff, wanted)
    # Rows were only added, and they are at hand. Reading a long file's back would take a fifth of the import.
    return implausible(writer.before(records[0]), tariff, wanted, (row for each in stored for row in each.changes.new))


def _effect(
    history: History, corrected: list[InputRow], changes: list[Changes], reason: str, dry_run: bool
) -> Table | None:
    """What the import does to closed months, if anything."""
    if not corrected:
        return None
    history.tariff.require_complete()
    last = history.open_month.plus(-1)
    effect = effect_table(history.booked(last), history.working(last))
    # A row that no closed month uses, such as a register behind a sales table, corrects nothing.
    if (
        not effect.rows
        and not any(row.superseded for row in changes)
        and all([move[:4] for move in now.moves] == [move[:4] for move in was.moves] for was, now in history.compared())
    ):
        return None
    if not reason and not dry_run:
        months = spans([row.month for row in corrected])
        raise Refused(
            f"Nothing was imported: this changes figures of {months}, which closed months depend on.",
            remedy=NextStep(
                'See the effect with --dry-run, then import with --reason "WHY".', "import_files", {"reason": True}
            ),
        )
    return effect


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

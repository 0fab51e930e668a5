"""Store input tables, all or none."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from accounts.close.history import History
from accounts.close.input_warnings import implausible
from accounts.old_faults import old_rules
from accounts.old_faults.fault import began_in_release_1
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import OF_KINDS
from importers.files.cells import Progress
from importers.inputs.reading import read_inputs
from importers.merging.changes import Changes
from importers.merging.slots import Slot
from ledger.errors import NextStep, Problem, Refused, refuse_if
from ledger.months import spans
from ledger.records import InputRow
from ledger.storage.writer import Writer
from ledger.workings import Working
from reports.corrections import effect_table
from reports.model import Report, Table
from reports.receipts.imported import import_receipt
from trueup.actions.shared.import_registers import with_registers
from trueup.actions.shared.store_files import Stored, store_files
from trueup.actions.shared.todays_rates import rate_book
from trueup.folder import Folder, require_reason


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
    rates = rate_book(folder)
    # Files are read before the writer's lock is taken: a register takes a while.
    files, notices = read_inputs(paths, rates, progress)
    registers = with_registers(folder, paths, files, rates, replace=replace, add=add, has_reason=bool(why))

    def store(writer: Writer) -> Report:
        before = folder.history(writer, complete=False)
        stored = store_files(folder, writer, before, registers, replace=replace, add=add, reason=why)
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
        report.warnings += _mended_by_hand(after, stored, replace=replace)
        if effect and not why:
            report.warnings.append("This changes closed months, so the import itself will need --reason.")
        return report

    return folder.database.write(store, dry_run)


def _mended_by_hand(history: History, stored: list[Stored], *, replace: bool) -> list[str]:
    records = [each.record for each in stored if each.record]
    if not records or history.tariff.blanks or not began_in_release_1(history):
        return []
    from accounts.old_faults.corrected_twice import of_imports  # other books do without these
    from trueup.actions.shared.mending_lines import after_replacing

    entries = [each.problem(history.tariff.first_month) for each in of_imports(history, records[0] - 1)]
    return [*entries, *(after_replacing(history, records[0] - 1) if replace else ())]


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
    is_unused = not effect.rows and not any(each.superseded for each in changes)
    if is_unused and all(_amounts(was) == _amounts(now) for was, now in history.compared()):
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


def _amounts(working: Working) -> list[tuple[str, str, str, int]]:
    return [(move.kind, move.account, move.other, move.cents) for move in working.moves]

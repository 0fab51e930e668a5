"""Store input tables, all or none."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from accounts.bills.rated_on import stored_totals
from accounts.bills.rates import RateBook
from accounts.close.history import History
from accounts.close.input_warnings import implausible
from accounts.old_faults import old_rules
from accounts.tariff.input_tables import OF_KINDS, REGISTER
from importers import rated_again
from importers.files.cells import Progress
from importers.inputs import InputFile, read_inputs
from importers.merging import Changes, Slot, compare, control_totals, slot
from ledger.errors import NextStep, Problem, Refused, counted, refuse_if
from ledger.months import spans
from ledger.records import Act, InputRow
from ledger.storage.writer import Writer
from reports.corrections import effect_table
from reports.model import Report, Table
from reports.receipts.imported import ImportedTable, import_receipt
from trueup.actions.stale_registers import find_stale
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
    with folder.reading() as reader:
        orders = folder.history(reader, complete=False).orders
    # Files are read before the writer's lock is taken: a register takes a while.
    files, notices = read_inputs(paths, RateBook(folder.tariff, orders), progress)

    def store(writer: Writer) -> Report:
        before = folder.history(writer, complete=False)
        stored = _store(folder, writer, before, files, notices, replace, add, why)
        after = History(writer, folder.tariff)
        records = {record for *_, record in stored}
        touched = {key for _, changes, _ in stored for key in changes.touched}
        refuse_if(_row_problems(after, touched), "Nothing was imported:")
        corrected = [row for row, record in after.input_changes if record in records]
        effect = _effect(after, corrected, [changes for _, changes, _ in stored], why, dry_run)
        tables = [table for file, changes, _ in stored for table in _imported_tables(file, changes)]
        report = import_receipt(folder.tariff.name, tables, notices, effect, dry_run, stored=any(records))
        report.warnings += [warning for _, changes, _ in stored for warning in changes.warnings]
        report.warnings += implausible(writer, folder.tariff, {key[:2] for key in touched})
        report.warnings += old_rules.in_corrections(after) if corrected else []
        if effect and not why:
            report.warnings.append("This changes closed months, so the import itself will need --reason.")
        return report

    return folder.database.write(store, dry_run)


def _store(
    folder: Folder,
    writer: Writer,
    history: History,
    files: list[InputFile],
    notices: list[str],
    replace: bool,
    add: bool,
    reason: str,
) -> list[tuple[InputFile, Changes, int | None]]:
    stored: list[tuple[InputFile, Changes, int | None]] = []
    conflicts: list[str] = []
    given: dict[Slot, str] = {}
    for whole_file in files:
        file, changes, is_rated_anew = _compared(History(writer, history.tariff), whole_file, notices, replace, add)
        name = file.source.name
        # With --replace, the later of two files would silently win.
        twice = [_given_twice(name, given[key], key) for key in sorted(changes.touched & given.keys())]
        if twice and not add:
            raise Refused("Nothing was imported:", twice)
        conflicts += changes.conflicts
        given |= dict.fromkeys(map(slot, file.rows), name)
        record = None
        if changes.new or changes.superseded or is_rated_anew:
            tables = ", ".join(dict.fromkeys(row.table for row in file.rows))
            superseding = f", superseding {len(changes.superseded):,}" if changes.superseded else ""
            summary = f"Imported {name}: {counted(len(changes.new), 'row')} of {tables}{superseding}"
            if not (changes.new or changes.superseded):
                summary = f"Rated {name} again, to the same totals"
            act = Act(
                "import",
                history.open_month,
                summary,
                reason,
                detail=folder.detail(**rated_again.detail(file)),
                file=file.source,
                inputs=changes.new,
                superseded=[row.id for row in changes.superseded],
            )
            record = writer.append(act).number
        stored.append((file, changes, record))
    if conflicts:
        remedy = NextStep(
            "To supersede them, import with --replace. "
            "To append late lines of gas costs or releases, import those lines with --add.",
            "import_files",
            {"replace": True},
        )
        raise Refused("Nothing was imported: these figures differ from those already given.", conflicts, remedy=remedy)
    return stored


def _compared(
    history: History, file: InputFile, notices: list[str], replace: bool, add: bool
) -> tuple[InputFile, Changes, bool]:
    """What of the file is taken, its changes, and whether it is a register whose values differ from those kept."""
    reader, held = history.reader, []
    for table in dict.fromkeys(row.table for row in file.rows if row.table != REGISTER.name):
        months = [row.month for row in file.rows if row.table == table]
        held += reader.inputs(min(months), max(months), table)
    if file.source.content is not None:  # only a register is not kept
        return file, compare(file.source.name, file.rows, held, replace, add), False
    stored = stored_totals(reader)
    own = rated_again.from_this_file(file, stored)
    if own and not replace:
        file = rated_again.without(file, rated_again.replaced_since(file, stored, reader.records("import")), notices)
    # Totals stand or fall with the file that last gave them, though an earlier one may have stored them.
    held += [each.row._replace(record=each.source.number) for each in stored]
    in_doubt = {slot(stale.totals.row) for stale in find_stale(history)}
    changes = compare(file.source.name, file.rows, held, replace, add, own)
    return file, changes, rated_again.is_rated_anew(file, stored, in_doubt)


def _given_twice(name: str, earlier: str, key: Slot) -> Problem:
    table, month, what = key
    remedy = NextStep(
        "Import one of them, or join them in one file; lines that belong together can also be imported with --add.",
        "import_files",
        {"add": True},
    )
    return Problem.about(name, f"and {earlier} both give {table} for {month}, {what}.", remedy)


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
        and all(
            [move[:4] for move in working.moves] == [move[:4] for move in history.booked(month).moves]
            for month, working in history.recomputed.items()
        )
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


def _imported_tables(file: InputFile, changes: Changes) -> Iterator[ImportedTable]:
    by_table: defaultdict[str, list[InputRow]] = defaultdict(list)
    for row in file.rows:
        by_table[row.table].append(row)
    for table, given in by_table.items():
        yield ImportedTable(
            file.source,
            table,
            months=[row.month for row in given],
            new=sum(row.table == table for row in changes.new),
            unchanged=sum(row.table == table for row in changes.unchanged),
            superseded=sum(row.table == table for row in changes.superseded),
            control_totals=control_totals(given),
        )

"""Post manual entries."""

from collections.abc import Sequence
from pathlib import Path

from accounts.close import manual_entries
from ledger.errors import counted, refuse_if
from ledger.money import money
from ledger.records import Act, Entry, Record
from ledger.storage.writer import Writer
from reports.journal import entries_for_people
from reports.model import Masthead, Report, Table, Text
from trueup.folder import Folder

_MOST_ENTRIES_SHOWN = 200
DRY_RUN = "Dry run: nothing was stored."


def posted(folder: Folder, writer: Writer, record: Record | None, entries: Sequence[Entry], dry_run: bool) -> Report:
    first = writer.last_entry() - len(entries) + 1
    debits = sum(line.cents for entry in entries for line in entry.postings if line.cents > 0)
    numbers = f"entry {first}" if len(entries) == 1 else f"entries {first} to {first + len(entries) - 1}"
    done = (
        f"Posted {numbers}, with debits and credits of {money(debits)} each."
        if record
        else "Nothing was new, so nothing was posted."
    )

    def numbered() -> list[Entry]:
        return [entry._replace(number=number) for number, entry in enumerate(entries, first)]

    def layout() -> list[Table | Text]:
        if len(entries) > _MOST_ENTRIES_SHOWN and not dry_run:
            return [Text("`trueup report journal` lists the entries.")]
        return [entries_for_people(numbered(), folder.tariff.chart())] * bool(entries)

    table = Table(
        "rows",
        ("entry", "date", "reference", "memo"),
        [(n, e.date, e.reference, e.memo) for n, e in enumerate(entries, first)],
    )
    return Report("Manual entries", Masthead(folder.tariff.name), [table], [DRY_RUN if dry_run else done], layout)


def post(folder: Folder, path: Path, dry_run: bool) -> Report:
    from importers.files.cells import Findings
    from importers.manual_entries import read_entries

    findings = Findings()
    folder.tariff.require_complete()
    source, given, included = read_entries(path, folder.tariff, findings)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        entries, notices = manual_entries.prepare(history, given)
        if findings.problems:
            refuse_if(findings.problems + writer.problems(history.open_month, entries), "Nothing was posted:")
        record = None
        if entries:
            summary = f"Posted {source.name}: {counted(len(entries), 'manual entry', 'manual entries')}"
            chart = list(folder.tariff.chart().values())
            record = writer.append(
                Act(
                    "post",
                    history.open_month,
                    summary,
                    "",
                    folder.detail(included=included),
                    source,
                    accounts=chart,
                    entries=entries,
                )
            )
        report = posted(folder, writer, record, entries, dry_run)
        report.warnings = findings.notices + notices
        return report

    return folder.database.write(run, dry_run)

"""The commands that post entries: close, post and reverse."""

from collections.abc import Sequence
from pathlib import Path

from accounts.close import manual_entries
from accounts.close.history import History
from accounts.close.plan import plan_close
from accounts.close.plausibility import implausible
from ledger.errors import Refused, counted, refuse_if
from ledger.money import money
from ledger.months import Month, spans
from ledger.records import Act, Entry, Record, SourceFile
from ledger.storage.writer import Writer
from reports.corrections import closing_balances
from reports.journal import entries_for_people, entries_table
from reports.model import Masthead, Report, Table, Text
from reports.rollforward import balances_table, owing
from trueup.folder import Folder, require_reason

_MOST_ENTRIES_SHOWN = 200
_DRY_RUN = "Dry run: nothing was stored."
_CHECKED = ("sales", "register", "gas costs", "storage", "amounts")


def close(folder: Folder, month: Month, through: bool, restate: str | None, dry_run: bool) -> Report:
    reason, tariff = require_reason(restate, "--restate"), folder.tariff
    chart, toml = tariff.chart(), SourceFile.of("book.toml", tariff.text.encode())

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        first = history.open_month
        if month < first:
            state = (
                "is already closed"
                if month >= tariff.first_month
                else f"is before the book's first month, {tariff.first_month}"
            )
            raise Refused(
                f"{month} {state}. The open month is {first}. To correct a closed month, import its right figures "
                "with --replace --reason."
            )
        if month > first and not through:
            raise Refused(
                f"{month} is not next: the open month is {first}. Close that, or run `trueup close --through {month}`."
            )
        entries: list[Entry] = []
        records, warnings = [], []
        for each in first.through(month):
            try:
                plan = plan_close(history, reason)
            except Refused as refusal:
                if each == first:
                    raise
                raise Refused(
                    f"Nothing was closed, since {each} cannot be. The months before it can, with `trueup close "
                    f"--through {each.plus(-1)}`.",
                    refusal.problems,
                ) from None
            noticed = plan.warnings + implausible(writer, tariff, {(table, each) for table in _CHECKED})
            ferc = {
                quarter: rate
                for quarter, rate in tariff.ferc_rates.items()
                if tariff.first_month.quarter <= quarter <= each.quarter
            }
            detail = folder.detail(ferc=ferc, warnings=noticed, corrected=plan.corrected if history.recomputed else [])
            summary = f"Closed {each} with {counted(len(plan.entries), 'entry', 'entries')}"
            act = Act(
                "close",
                each,
                summary,
                reason * bool(history.tariff_changes),
                detail,
                toml,
                workings=plan.workings,
                accounts=list(chart.values()),
                entries=plan.entries,
            )
            records.append(writer.append(act))
            entries += writer.entries(record=records[-1].number)
            warnings += noticed
            history = History(writer, tariff)
        report = _closed(folder, records, entries, closing_balances(plan.workings[-1]), dry_run)
        report.warnings = list(dict.fromkeys(warnings))
        return report

    return folder.database.write(run, dry_run)


def _closed(
    folder: Folder, records: list[Record], entries: list[Entry], balances: dict[str, int], dry_run: bool
) -> Report:
    chart, last = folder.tariff.chart(), records[-1]
    months = spans([record.month for record in records])

    def layout() -> list[Table | Text]:
        shown = (
            entries_for_people(entries, chart)
            if dry_run or len(records) == 1
            else Text("`trueup report journal` lists the entries.")
        )
        return [shown, balances_table(balances, f"Balances at the end of {last.month.name}"), *owing(balances, chart)]

    done = (
        _DRY_RUN
        if dry_run
        else (
            f"Closed {months} with {counted(len(entries), 'entry', 'entries')}. Keep the seal outside the book: it "
            "proves these months later."
        )
    )
    masthead = Masthead.sealed_by(None if dry_run else last, folder.tariff.name, months)
    seals = {} if dry_run else {"seals": {record.month: record.seal for record in records}}
    return Report(
        "Preview of the close" if dry_run else "Close", masthead, [entries_table(entries)], [done], layout, seals
    )


def _posted(folder: Folder, writer: Writer, record: Record | None, entries: Sequence[Entry], dry_run: bool) -> Report:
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
    return Report("Manual entries", Masthead(folder.tariff.name), [table], [_DRY_RUN if dry_run else done], layout)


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
        report = _posted(folder, writer, record, entries, dry_run)
        report.warnings = findings.notices + notices
        return report

    return folder.database.write(run, dry_run)


def reverse(folder: Folder, number: int, reason: str, dry_run: bool) -> Report:
    why = require_reason(reason or "", "--reason")

    def run(writer: Writer) -> Report:
        month = folder.history(writer).open_month
        entry = manual_entries.reversal(writer, number, why, month)
        record = writer.append(Act("reverse", month, f"Reversed entry {number}", why, folder.detail(), entries=[entry]))
        return _posted(folder, writer, record, [entry], dry_run)

    return folder.database.write(run, dry_run)

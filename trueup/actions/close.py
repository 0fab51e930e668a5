"""Close the open month, or each month through another, all or none."""

from accounts.close.history import History
from accounts.close.plan import plan_close
from accounts.close.plausibility import implausible
from ledger.errors import Refused, counted
from ledger.months import Month, spans
from ledger.records import Act, Entry, Record, SourceFile
from ledger.storage.writer import Writer
from reports.balances import balances_table, owing
from reports.corrections import closing_balances
from reports.journal import entries_for_people, entries_table
from reports.model import Masthead, Report, Table, Text
from trueup.actions.post import DRY_RUN
from trueup.folder import Folder, require_reason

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
        DRY_RUN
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

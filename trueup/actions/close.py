"""Close the open month, or each month through another, all or none."""

from accounts.close.history import History
from accounts.close.plan import plan_close
from accounts.close.plausibility import implausible
from accounts.filings.after_corrections import changed_filings
from accounts.filings.reminders import late_filings
from accounts.tariff.input_tables import FERC_RATES, FORECAST, INPUTS
from ledger.errors import NextStep, Refused, counted
from ledger.months import Month
from ledger.records import Act, Entry, SourceFile
from ledger.storage.writer import Writer
from reports.corrections import closing_balances
from reports.model import Report
from reports.receipts.closed import close_receipt
from trueup.folder import Folder, require_reason

_CHECKED = [table.name for table in INPUTS if table not in (FORECAST, FERC_RATES)]


def close(folder: Folder, month: str | None, *, through: str | None, restate: str | None, dry_run: bool) -> Report:
    if (month is None) == (through is None):
        raise Refused(
            "It is not clear which months to close.",
            remedy="Give the month to close, or the month to close through, but not both.",
        )
    last = Month.parse(month or through or "")
    reason, tariff = require_reason(restate, "--restate"), folder.tariff
    chart, toml = tariff.chart(), SourceFile.of("book.toml", tariff.text.encode())

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        first = history.open_month
        if last < first:
            state = (
                "is already closed"
                if last >= tariff.first_month
                else f"is before the book's first month, {tariff.first_month}"
            )
            raise Refused(
                f"{last} {state}. The open month is {first}.",
                remedy=NextStep(
                    "To correct a closed month, import its right figures with --replace --reason.",
                    "import_files",
                    {"replace": True, "reason": None},
                ),
            )
        if last > first and through is None:
            raise Refused(
                f"{last} is not next: the open month is {first}.",
                remedy=NextStep(f"Close that, or run `trueup close --through {last}`.", "close", {"through": last}),
            )
        entries: list[Entry] = []
        records, warnings = [], []
        for each in first.through(last):
            try:
                plan = plan_close(history, reason)
            except Refused as refusal:
                if each == first:
                    raise
                before = each.plus(-1)
                remedy = NextStep(
                    f"The months before it can, with `trueup close --through {before}`.", "close", {"through": before}
                )
                raise Refused(f"Nothing was closed, since {each} cannot be.", refusal.problems, remedy=remedy) from None
            noticed = (
                plan.warnings
                + late_filings(history)
                + changed_filings(history)
                + implausible(writer, tariff, {(table, each) for table in _CHECKED})
            )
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
                reason if history.tariff_changes else "",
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
        balances = closing_balances(plan.workings[-1])
        report = close_receipt(tariff.name, chart, records, entries, balances, dry_run)
        report.warnings = list(dict.fromkeys(warnings))
        return report

    return folder.database.write(run, dry_run)

"""Post manual entries."""

from pathlib import Path

from accounts.close import manual_entries
from importers.files.cells import Findings
from importers.manual_entries import read_entries
from ledger.errors import counted, refuse_if
from ledger.records import Act
from ledger.storage.writer import Writer
from reports.model import Report
from reports.receipts.posted import posting_receipt
from trueup.folder import Folder


def post(folder: Folder, path: Path, *, dry_run: bool) -> Report:
    findings, tariff = Findings(), folder.tariff
    tariff.require_complete()
    chart = tariff.chart()
    source, given, included = read_entries(path, tariff, findings)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        entries, notices = manual_entries.prepare(history, given)
        if findings.problems:
            refuse_if(findings.problems + writer.problems(history.open_month, entries), "Nothing was posted:")
        if entries:
            act = Act(
                "post",
                history.open_month,
                summary=f"Posted {source.name}: {counted(len(entries), 'manual entry', 'manual entries')}",
                detail=folder.detail(included=included),
                file=source,
                accounts=list(chart.values()),
                entries=entries,
            )
            writer.append(act)
        report = posting_receipt(tariff.name, chart, entries, writer.last_entry(), dry_run)
        report.warnings = findings.notices + notices
        return report

    return folder.database.write(run, dry_run)

"""Post manual entries."""

from pathlib import Path

from accounts.close import manual_entries
from accounts.close.history import History
from importers.files.cells import Findings
from importers.manual_entries import read_entries
from ledger.errors import counted, refuse_if
from ledger.records import Account, Act
from ledger.storage.writer import Writer
from reports.model import Report
from reports.receipts.posted import posting_receipt
from trueup.folder import Folder


def post(folder: Folder, path: Path, *, dry_run: bool) -> Report:
    findings, tariff = Findings(), folder.tariff
    tariff.require_complete()
    with folder.reading() as reader:
        month = History(reader, tariff).open_month
    given = read_entries(path, tariff, month, findings)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        chart = _chart(history)
        entries, notices = manual_entries.prepare(history, given.entries)
        problems = findings.problems + given.located(writer.problems(history.open_month, entries))
        refuse_if(problems, "Nothing was posted:")
        if entries:
            act = Act(
                "post",
                history.open_month,
                summary=f"Posted {given.source.name}: {counted(len(entries), 'manual entry', 'manual entries')}",
                detail=folder.detail(included=given.included),
                file=given.source,
                accounts=list(chart.values()),
                entries=entries,
            )
            writer.append(act)
        report = posting_receipt(tariff.name, chart, entries, writer.last_entry(), dry_run)
        report.warnings = findings.notices + notices
        return report

    return folder.database.write(run, dry_run)


def _chart(history: History) -> dict[str, Account]:
    """A sub-account stays in its FERC account until a close has moved its balance."""
    chart = history.tariff.chart(history.open_month)
    stored = history.reader.accounts() if history.last_close else {}
    return chart | {code: held for code, held in stored.items() if code in chart and held.ferc != chart[code].ferc}

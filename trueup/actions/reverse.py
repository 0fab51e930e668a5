"""Reverse a manual entry."""

from accounts.close import manual_entries
from accounts.close.history import History
from accounts.filings.after_corrections import filings_that_counted
from accounts.old_faults.unrestated import is_unrestated
from ledger.records import Act
from ledger.storage.writer import Writer
from reports.model import Report
from reports.receipts.posted import posting_receipt
from trueup.folder import Folder, require_reason


def reverse(folder: Folder, number: int, *, reason: str, dry_run: bool) -> Report:
    why = require_reason(reason or "", "--reason")

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        month, entry = history.open_month, manual_entries.reversal(history, number, why)
        writer.append(Act("reverse", month, f"Reversed entry {number}", why, folder.detail(), entries=[entry]))
        report = posting_receipt(folder.tariff.name, folder.tariff.chart(month), [entry], writer.last_entry(), dry_run)
        after = History(writer, folder.tariff)  # the entry may have been what put a wrong figure right
        report.warnings += filings_that_counted(history, number, lambda mechanism: is_unrestated(after, mechanism))
        return report

    return folder.database.write(run, dry_run)

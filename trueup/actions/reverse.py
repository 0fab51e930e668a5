"""Reverse a manual entry."""

from accounts.close import manual_entries
from ledger.records import Act
from ledger.storage.writer import Writer
from reports.model import Report
from reports.receipts.posted import posting_receipt
from trueup.folder import Folder, require_reason


def reverse(folder: Folder, number: int, *, reason: str, dry_run: bool) -> Report:
    why = require_reason(reason or "", "--reason")

    def run(writer: Writer) -> Report:
        month = folder.history(writer).open_month
        entry = manual_entries.reversal(folder.history(writer), number, why)
        writer.append(Act("reverse", month, f"Reversed entry {number}", why, folder.detail(), entries=[entry]))
        return posting_receipt(folder.tariff.name, folder.tariff.chart(), [entry], writer.last_entry(), dry_run)

    return folder.database.write(run, dry_run)

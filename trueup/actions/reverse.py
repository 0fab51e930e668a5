"""Reverse a manual entry."""

from accounts.close import manual_entries
from ledger.records import Act
from ledger.storage.writer import Writer
from reports.model import Report
from trueup.actions.post import posted
from trueup.folder import Folder, require_reason


def reverse(folder: Folder, number: int, reason: str, dry_run: bool) -> Report:
    why = require_reason(reason or "", "--reason")

    def run(writer: Writer) -> Report:
        month = folder.history(writer).open_month
        entry = manual_entries.reversal(writer, number, why, month)
        record = writer.append(Act("reverse", month, f"Reversed entry {number}", why, folder.detail(), entries=[entry]))
        return posted(folder, writer, record, [entry], dry_run)

    return folder.database.write(run, dry_run)

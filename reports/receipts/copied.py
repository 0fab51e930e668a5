"""The receipts of a backup and of a restore. `head` is the last record that was copied."""

from pathlib import Path

from ledger.errors import counted
from ledger.records import Record
from reports.model import Masthead, Report, Table


def _receipt(title: str, head: Record, note: str) -> Report:
    table = Table("rows", ("records", "seal"), [(head.number, head.seal)])
    return Report(title, Masthead.sealed_by(head, head.detail["name"]), [table], [note], layout=lambda: [])


def backup_receipt(head: Record, path: Path) -> Report:
    return _receipt("Backup", head, f"Verified {counted(head.number, 'record')}, and wrote them to {path}.")


def restore_receipt(head: Record, database: str, with_toml: bool) -> Report:
    note = f"Restored and verified {counted(head.number, 'record')} in {database}."
    if with_toml:
        note += " book.toml is restored too."
    return _receipt("Restore", head, note)

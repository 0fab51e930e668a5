"""The receipt of a backup or a restore."""

from ledger.records import Record
from reports.model import Masthead, Report, Table


def copy_receipt(title: str, head: Record, note: str) -> Report:
    table = Table("rows", ("records", "seal"), [(head.number, head.seal)])
    return Report(title, Masthead.sealed_by(head, head.detail["name"]), [table], [note], lambda: [])

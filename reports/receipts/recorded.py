"""The receipt of a record that moves no money: a submission, a note, an attachment."""

from ledger.records import Record
from reports.model import Masthead, Report, Table


def record_receipt(title: str, company: str, record: Record, *notes: str) -> Report:
    table = Table("rows", ("record", "what"), [(record.number, record.summary)])
    return Report(title, Masthead(company), [table], [f"{record.summary}.", *notes], layout=lambda: [])

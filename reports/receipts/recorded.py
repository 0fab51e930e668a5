"""The receipt of a record that moves no money: a submission, a note, an attachment."""

from ledger.records import Record
from reports.model import Masthead, Report, Table


def record_receipt(title: str, company: str, record: Record, *notes: str) -> Report:
    return records_receipt(title, company, [record], *notes)


def records_receipt(title: str, company: str, records: list[Record], *notes: str) -> Report:
    table = Table("rows", ("record", "what"), [(each.number, each.summary) for each in records])
    done = [f"{each.summary}." for each in records]
    return Report(title, Masthead(company), [table], [*done, *notes], layout=lambda: [])

"""The notes and attachments of one account's month, or of one entry, for its explanation."""

from accounts.review.kinds import ATTACH, NOTE
from ledger.months import Month
from ledger.records import Record
from ledger.storage.reader import Reader


def _target(record: Record) -> str:
    return str(record.detail["account" if record.kind == NOTE else "to"])


def of_an_account(reader: Reader, account: str, month: Month) -> list[Record]:
    """Also those of the accounts above it and under it."""
    own = [each for each in reader.records(NOTE, ATTACH) if each.detail["of_month"] == month]
    return [
        each for each in own if f"{account}.".startswith(f"{_target(each)}.") or _target(each).startswith(f"{account}.")
    ]


def of_an_entry(reader: Reader, number: int) -> list[Record]:
    return [each for each in reader.records(ATTACH) if _target(each) == f"entry {number}"]


def in_words(record: Record) -> str:
    if record.kind == NOTE:
        return f"Note on {_target(record)}, by {record.who} at {record.when}: {record.reason}"
    by = f"by {record.who} at {record.when}"
    return f"{record.file_name} was attached to {_target(record)} {by}, as record {record.number}."

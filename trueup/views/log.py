"""A page of the log."""

from ledger.records import Record
from trueup.folder import Folder


def latest_records(folder: Folder, count: int, *, before: int | None = None) -> list[Record]:
    """The newest first."""
    with folder.reading() as reader:
        newest = reader.latest()
        last = min(newest.number if newest else 0, before - 1 if before else 2**31)
        return [reader.record(number) for number in range(last, max(last - count, 0), -1)]

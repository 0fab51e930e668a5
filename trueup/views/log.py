"""A page of the log."""

from ledger.records import Record
from trueup.folder import Folder


def latest_records(folder: Folder, count: int, *, before: int | None = None) -> list[Record]:
    """The newest first."""
    with folder.reading() as reader:
        newest = reader.latest()
        last = max(min(newest.number if newest else 0, before - 1 if before else 2**31), 0)
        return reader.before(last + 1).records_after(last - count)[::-1]


def name_of_file(folder: Folder, sha256: str, record: int | None) -> str | None:
    """One file may have been stored under several names. Without that record's, it has its first."""
    with folder.reading() as reader:
        names = {each.number: each.file_name for each in reader.records() if each.file_sha256 == sha256}
    return names.get(record or 0) or next(iter(names.values()), None)

"""Filings' files that a user names: to compute or record, or to count as approved in the coming months."""

from collections.abc import Sequence
from pathlib import Path

from accounts.calculation.filing_file import FilingFile
from accounts.close.history import History
from accounts.filings.reading import read_filing, stored_filing
from accounts.outlook.coming_filings import GIVEN, ComingFiling
from accounts.tariff.book_toml import Tariff
from importers.files.content import content_of, decode_lines, name_of
from ledger.errors import Refused
from ledger.months import Month
from ledger.records import SourceFile
from trueup.folder import Folder

GivenFiling = tuple[SourceFile, FilingFile]


def read_filing_file(tariff: Tariff, path: Path) -> GivenFiling:
    """Call it before the book is opened: a file may be a pipe, or on a slow drive."""
    tariff.require_complete()
    name = name_of(path)
    text = decode_lines(name, content_of(path))
    return SourceFile.of(name, text.encode()), read_filing(tariff, name, text)


def same_values(one: FilingFile, other: FilingFile) -> bool:
    """Whatever their comments, line ends or order of keys."""
    return one.as_table() == other.as_table()


def given_filings(folder: Folder, paths: Sequence[Path]) -> list[ComingFiling]:
    found: dict[tuple[str, Month], ComingFiling] = {}
    for source, file in (read_filing_file(folder.tariff, path) for path in paths):
        coming = ComingFiling(source.name, (source.content or b"").decode(), file, GIVEN)
        if (other := found.setdefault((file.series, file.as_of), coming)) is not coming:
            cause = f"{other.name} and {coming.name} are both the {file.series} filing for {file.as_of}."
            raise Refused(cause, remedy="Name one of them.")
    return list(found.values())


def not_in_effect(history: History, given: list[ComingFiling]) -> list[ComingFiling]:
    """So that a whole folder of filings can be named, with those of earlier years in it."""

    def is_approved(coming: ComingFiling) -> bool:
        order = history.orders.approval(coming.file.series, coming.file.as_of)
        return order is not None and same_values(stored_filing(history, order)[1], coming.file)

    return [coming for coming in given if not is_approved(coming)]

"""A file that the book keeps whole, as evidence: an attachment, or a tie-out's."""

from pathlib import Path

from importers.files.content import content_of, name_of
from ledger.errors import Problem, Refused
from ledger.records import SourceFile

MOST_MEGABYTES = 20
_MOST_BYTES = MOST_MEGABYTES * 2**20


def kept_file(path: Path) -> SourceFile:
    file = SourceFile.of(name_of(path), content_of(path, first=_MOST_BYTES + 1))
    require_keepable(file)
    return file


def require_keepable(file: SourceFile) -> None:
    if not file.content:
        raise Refused(Problem.about(file.name, "is empty.", "Check that it was saved."))
    if len(file.content) > _MOST_BYTES:
        fault = f"is over the limit of {MOST_MEGABYTES} MB for an attachment."
        raise Refused(Problem.about(file.name, fault, "Attach the pages that matter, or a smaller scan."))

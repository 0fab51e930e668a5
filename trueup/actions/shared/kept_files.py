"""A file that the book keeps whole, as evidence: an attachment, or a tie-out's."""

from pathlib import Path

from importers.files.cells import content_of, name_of
from ledger.errors import Problem, Refused
from ledger.records import SourceFile

MOST_MEGABYTES = 20


def kept_file(path: Path) -> SourceFile:
    most = MOST_MEGABYTES * 2**20
    content = content_of(path, first=most + 1)
    if len(content) > most:
        fault = f"is over the limit of {MOST_MEGABYTES} MB for an attachment."
        raise Refused(Problem.about(path.name, fault, "Attach the pages that matter, or a smaller scan."))
    if not content:
        raise Refused(Problem.about(path.name, "is empty.", "Check that it was saved."))
    return SourceFile.of(name_of(path), content)

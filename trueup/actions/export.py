"""Export the ledger, a general ledger upload, the binder or a stored file."""

from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import IO

from accounts.chart.reclassified import journal_charts, months_of_lines
from accounts.chart.sub_accounts import is_sub_account
from ledger.beancount.writing import ledger_text
from ledger.errors import NextStep, Problem, Refused, suggest
from ledger.files import spooled
from ledger.months import Month
from reports.model import Report
from reports.progress import Progress
from reports.scope import Scope
from trueup.actions.shared.arguments import require_presentation
from trueup.folder import Folder, month_or_none
from trueup.result import exact_decimals


def beancount(folder: Folder) -> AbstractContextManager[Iterable[bytes]]:
    """The ledger, in parts."""

    def write(file: IO[bytes]) -> None:
        with folder.reading() as reader:
            scope = folder.scope(reader)
            sub_accounts = set(filter(is_sub_account, scope.chart))
            _fill(file, ledger_text(reader, scope.book.name, journal_charts(reader), sub_accounts, months_of_lines))

    return spooled(write)


def _fill(file: IO[bytes], parts: Iterable[str]) -> None:
    # One at a time, since writelines would hold them all in memory in older Pythons.
    for part in parts:
        file.write(part.encode())


def gl(
    folder: Folder,
    month: str,
    summed: bool,
    presentation: bool = False,
    filings: Sequence[Path] = (),
    seal: str | None = None,
) -> Report:
    from reports.gl_upload import upload

    require_presentation(presentation, filings, seal)
    if presentation:
        from trueup.actions.presentation import for_upload

        return for_upload(folder, month, summed, filings, seal)
    tariff = folder.tariff
    with folder.reading() as reader:
        return upload(folder.scope(reader, month, month), tariff, summed)


def binder(
    folder: Folder, start: str | None = None, end: str | None = None, progress: Progress | None = None
) -> AbstractContextManager[Iterable[bytes]]:
    """In parts. Without months, it is of the whole book."""
    from reports.binder.pages import binder_html

    def write(file: IO[bytes]) -> None:
        with folder.reading() as reader, exact_decimals():
            scope = folder.scope(reader, default="posted")
            _require_months_for_a_binder(scope, month_or_none(start), month_or_none(end))
            if is_part := bool(start or end):
                scope = folder.scope(reader, start, end, default="posted")
            _fill(file, binder_html(scope, is_part, progress))

    return spooled(write)


def _require_months_for_a_binder(whole: Scope, first: Month | None, last: Month | None) -> None:
    """A report shows what it has of the months asked for. A binder is of just those months, or is refused."""
    begins, open_month = whole.book.first_month, whole.open_month
    if open_month == begins:
        raise Refused(
            "No month is closed yet, so there is nothing to put in a binder.",
            remedy=NextStep("Close one first.", "close", {"month": open_month}),
        )
    if first and last and first > last:
        raise Refused(f"The first month, {first}, is after the last, {last}.", remedy="Swap them.")
    remedy = f"Give months from {begins} to {open_month.plus(-1)}, which are closed."
    for month in filter(None, (first, last)):
        if month < begins:
            raise Refused(f"The book has nothing for {month}: it begins in {begins}.", remedy=remedy)
        if month > open_month:
            raise Refused(f"The book has nothing for {month} yet: its open month is {open_month}.", remedy=remedy)
    if first == open_month:
        raise Refused(f"A binder needs a closed month, and {first} is open.", remedy=remedy)


def stored_file(folder: Folder, which: str) -> bytes:
    """By its name, the first characters of its SHA-256, or its record's number."""
    with folder.reading() as reader:
        records = [record for record in reader.records() if record.file_sha256]
        found = [
            r
            for r in records
            if which in (r.file_name, str(r.number)) or (len(which) > 7 and r.file_sha256.startswith(which.lower()))
        ]
        versions = {record.file_sha256: record for record in reversed(found)}
        if not versions:
            names = {record.file_name for record in records}
            raise Refused(
                f"No stored file is called {which}.",
                remedy=f"Give its name, its SHA-256 or its record's number. {suggest(which, names)}",
            )
        if len(versions) > 1:
            listed = (
                f"{sha256[:12]}, first stored at {record.when} (record {record.number})"
                for sha256, record in reversed(versions.items())
            )
            raise Refused(f"{len(versions)} versions of {which} are stored.", listed, remedy="Name one by its SHA-256:")
        content = reader.file(found[0].file_sha256)
    if content is None:
        raise Refused(
            Problem.about(
                found[0].file_name,
                f"holds a billing register. "
                f"Customers' rows are never stored, only the file's SHA-256: {found[0].file_sha256}.",
            )
        )
    return content

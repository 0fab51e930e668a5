"""What a command gives back."""

import os
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from decimal import Context, localcontext
from pathlib import Path
from typing import IO, TYPE_CHECKING

from ledger.errors import Refused
from trueup.outputs import check_output

if TYPE_CHECKING:
    import pandas as pd

    from reports.model import Report
    from reports.progress import Progress

FORMATS = ("table", "csv", "json", "xlsx", "excel-csv", "html")
ENDINGS = {".txt": "table", ".csv": "csv", ".json": "json", ".xlsx": "xlsx", ".html": "html"}


def exact_decimals() -> AbstractContextManager[Context]:
    """Sums stay exact, whatever precision the calling program has set for its own decimals."""
    return localcontext(Context(prec=60))


class Result:
    """A report, a receipt or the outcome of a check. Printing it gives what the command prints."""

    def __init__(
        self,
        report: "Report",
        connected: Callable[[], AbstractContextManager[None]] = nullcontext,
        *,
        own: Iterable[Path] = (),
        given: Iterable[Path] = (),
    ) -> None:
        # A workpaper reads more of the book than its table does, and only when it is asked for.
        self._report, self._connected = report, connected
        # The program may change its folder before it writes.
        self._own, self._given = list(own), [file.absolute() for file in given]

    @property
    def warnings(self) -> list[str]:
        return list(self._report.warnings)

    @property
    def notes(self) -> list[str]:
        return list(self._report.notes)

    @property
    def ok(self) -> bool:
        """False where a check found differences."""
        return not self._report.differs

    @property
    def seal(self) -> str:
        """Empty where what it covers is not sealed."""
        return self._report.masthead.seal

    def to_frame(self) -> "pd.DataFrame":
        """The rows and columns of its CSV, with each figure a `Decimal`."""
        from reports.render.formats import as_frame

        return as_frame(self._report.csv_tables)

    def render(self, format: str = "table", *, width: int = 100) -> bytes:
        """In one of `FORMATS`. Text is UTF-8."""
        from reports.render.formats import render

        if format not in FORMATS:
            raise Refused(f"{format} is not a format.", remedy=f"Give one of: {', '.join(FORMATS)}.")
        with self._connected(), exact_decimals():
            return render(self._report, format, width)

    def _in_parts(self, format: str, progress: "Progress | None") -> AbstractContextManager[Iterable[bytes]]:
        from ledger.files import spooled

        large = self._report.large_workbook
        if format != "xlsx" or large is None:
            return nullcontext([self.render(format)])

        def write(file: IO[bytes]) -> None:
            with self._connected(), exact_decimals():
                large(file, progress)

        return spooled(write)

    def write(
        self, path: str | os.PathLike[str], format: str | None = None, *, progress: "Progress | None" = None
    ) -> None:
        """Write a file, whole or not at all. Its ending chooses the format. It cannot be an input.

        `progress` is told how much of a roll-forward's workbook is done, and of how much.
        """
        from ledger.files import write_whole

        path = Path(path)
        check_output(path, self._own, self._given)
        if format is None and path.suffix.lower() not in ENDINGS:
            raise Refused(
                f"The ending of {path.name} names no format.", remedy=f"End it in one of: {', '.join(ENDINGS)}."
            )
        with self._in_parts(format or ENDINGS[path.suffix.lower()], progress) as parts:
            write_whole(path, parts)

    def __str__(self) -> str:
        return self.render().decode()

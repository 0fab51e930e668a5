"""A result as a page reads it. The public `Result` offers less, since what it offers is promised for good."""

from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from typing import Any

from ledger.records import Record
from reports.model import BalanceOverTime, Table, Text
from reports.progress import Progress
from trueup.result import Result, exact_decimals


class Shown(Result):
    @property
    def title(self) -> str:
        return self._report.title

    @property
    def period(self) -> str:
        return self._report.masthead.period

    @property
    def figures(self) -> dict[str, Any]:
        return self._report.figures

    @property
    def tables(self) -> dict[str, Table]:
        return {table.name: table for table in self._report.tables}

    @property
    def balances(self) -> Sequence[BalanceOverTime]:
        return self._report.balances

    def kept(self, kind: str) -> list[Record]:
        return [record for record in self._report.kept if record.kind == kind]

    def workbook(self, progress: Progress) -> AbstractContextManager[Iterable[bytes]]:
        return self._in_parts("xlsx", progress)

    def parts(self) -> list[Table | Text]:
        with self._connected(), exact_decimals():
            return self._report.shown()

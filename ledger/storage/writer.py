"""The one way into a book, or into a draft of one: check an act, seal it, and keep its rows."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from ledger.errors import Problem, refuse_if
from ledger.months import Month
from ledger.records import Act, Entry, Record
from ledger.storage.guards import problems_of
from ledger.storage.reader import Reader
from ledger.storage.rows import Held, Rows, record_from, rows_for


class Writer(Reader, ABC):
    def append(self, act: Act) -> Record:
        refuse_if(self.problems(act.month, act.entries), "Nothing was posted:")
        held = Held(
            last_record=self.latest(),
            last_entry=self.last_entry(),
            last_input=self.last_input(),
            accounts=self.accounts() if act.accounts else {},
            has_the_file=act.file is not None and self.file(act.file.sha256) is not None,
        )
        rows = rows_for(act, held)
        self._keep(act, rows)
        return record_from(rows["records"][0])

    def problems(self, open_month: Month, entries: Sequence[Entry]) -> list[Problem]:
        close = self.latest("close")
        return problems_of(entries, open_month, close.month if close else None)

    @abstractmethod
    def _keep(self, act: Act, rows: Rows) -> None: ...

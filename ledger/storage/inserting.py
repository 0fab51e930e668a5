"""The writer that stores its rows in the database."""

from collections.abc import Callable, Sequence
from itertools import chain

from sqlalchemy import Table

from ledger.records import Act, Record
from ledger.storage import schema
from ledger.storage.chain import Row
from ledger.storage.reader import Reader
from ledger.storage.rows import Rows
from ledger.storage.view import Link
from ledger.storage.writer import Writer

# Sees each act under the writer's lock, and refuses it or gives it back as it is to be stored.
Control = Callable[[Reader, Act], Act]
_MOST_VALUES = 10_000  # in one statement


class DatabaseWriter(Writer):
    def __init__(self, link: Link, control: Control, before_storing: Callable[[], None] = lambda: None) -> None:
        super().__init__(link)
        self._control, self._before_storing = control, before_storing

    def append(self, act: Act) -> Record:
        return super().append(self._control(self, act))

    def _keep(self, act: Act, rows: Rows) -> None:
        for table in schema.WRITE_ORDER:
            self.insert(table, rows[table.name])

    def insert(self, table: Table, rows: Sequence[Row]) -> None:
        """Rows go to the driver as tuples, which is twice as fast as binding them by name."""
        if not rows:
            return
        self._before_storing()
        is_sqlite = self.connection.dialect.name == "sqlite"
        insert = f"INSERT INTO {table.name} ({', '.join(table.c.keys())}) VALUES "
        marks = f"({', '.join(['?' if is_sqlite else '%s'] * len(table.c))})"
        # SQLite sets up a table's triggers for each statement, so many rows share one. Each row still fires them.
        size = _MOST_VALUES // len(table.c)
        shared = len(rows) - len(rows) % size if is_sqlite else 0
        for at in range(0, shared, size):
            values = tuple(chain.from_iterable(rows[at : at + size]))
            self.connection.exec_driver_sql(insert + ", ".join([marks] * size), values)
        if rest := list(rows[shared:]):
            self.connection.exec_driver_sql(insert + marks, rest)

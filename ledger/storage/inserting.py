"""The writer that stores its rows in the database."""

from collections.abc import Callable, Sequence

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
        if rows:
            self._before_storing()
            mark = "?" if self.connection.dialect.name == "sqlite" else "%s"
            columns, marks = ", ".join(table.c.keys()), ", ".join(mark for _ in table.c)
            self.connection.exec_driver_sql(f"INSERT INTO {table.name} ({columns}) VALUES ({marks})", list(rows))

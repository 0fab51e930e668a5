"""Connections and transactions: one command is one transaction, under one writer's lock."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from typing import TypeVar

from sqlalchemy import URL, Connection
from sqlalchemy.exc import DBAPIError

from ledger.errors import Refused
from ledger.storage import advice, formats, postgresql, queries, schema, sqlite, urls
from ledger.storage.draft import Draft
from ledger.storage.inserting import Control, DatabaseWriter
from ledger.storage.reader import Reader
from ledger.storage.view import Link
from ledger.storage.writer import Writer

T = TypeVar("T")


class Database:
    """A SQLite file, or a PostgreSQL database named by a URL."""

    def __init__(self, where: Path | str, control: Control = lambda _, act: act) -> None:
        self._control = control
        self._url = URL.create("sqlite", database=str(where)) if isinstance(where, Path) else urls.parse(where)
        self.path = Path(self._url.database or "").absolute() if self._url.drivername == "sqlite" else None
        self.notices: list[str] = []  # what the user must be told, whatever the command
        # For a front that previews first: nothing is stored unless this is still the newest record.
        self.expected_newest: int | None = None
        self._link: Link | None = None

    @classmethod
    def create(cls, path: Path, in_format: int) -> "Database":
        """An empty book in a new file, for a copy that may be too large to build in memory."""
        database = cls(path)
        path.touch(exist_ok=False)
        with database._connect(write=True) as connection:
            formats.migrate(connection, 0, in_format)
            connection.commit()
        return database

    def __str__(self) -> str:
        url = self._url
        return str(self.path or f"the PostgreSQL database {url.database or ''} on {url.host or 'this computer'}")

    @contextmanager
    def reading(self) -> Iterator[Reader]:
        """One consistent view of the book. It never writes, so a read-only file or role will do."""
        with self._view() as connection:
            yield Reader(self._linked(connection))
            self._note_newest()

    @contextmanager
    def again(self) -> Iterator[None]:
        """Let the last transaction's readers read on. Nothing stored ever changes, so they see what they saw then."""
        with ExitStack() as stack:
            if self._link:
                self._link.connect = cache(lambda: stack.enter_context(self._view()))
            yield

    def write(self, action: Callable[[Writer], T], dry_run: bool = False) -> T:
        """Run `action` and keep all that it wrote, or none of it. A dry run is the same run on a draft."""
        if dry_run:
            with self.reading() as reader:
                return action(Draft(reader))

        def if_unchanged(writer: Writer) -> T:
            newest = writer.latest()
            if self.expected_newest not in (None, newest.number if newest else 0):
                last = f" Its newest record is by {newest.who}: {newest.summary}." if newest else ""
                raise Refused(
                    f"Nothing was done: the book has changed since this was shown.{last}", remedy="Look again."
                )
            return action(writer)

        return self.store(action if self.expected_newest is None else if_unchanged, schema.FORMAT)

    def store(self, action: Callable[[DatabaseWriter], T], in_format: int) -> T:
        """A book in a format older than `in_format` is upgraded in the same transaction, if anything is stored."""
        if self.path and self._is_new():
            # The first write is made in memory, so that a refusal leaves no file behind.
            with self._connect(write=True, in_memory=True) as connection:
                formats.migrate(connection, 0, in_format)
                result = action(DatabaseWriter(self._linked(connection), self._control))
                self._note_newest()
                connection.commit()
                if sqlite.become_first(connection, self.path):
                    return result
        with self._connect(write=True) as connection:
            if not self._has_a_book(connection):
                formats.migrate(connection, 0, in_format)
            with formats.Upgrade(connection, self.path, in_format) as upgrade:
                result = action(DatabaseWriter(self._linked(connection), self._control, upgrade.if_due))
                self._note_newest()
            connection.commit()
        self.notices += upgrade.notices
        return result

    def _linked(self, connection: Connection) -> Link:
        self._link = Link(lambda: connection)
        return self._link

    def _note_newest(self) -> None:
        assert self._link is not None
        self._link.newest = self._link.connect().scalar(queries.NEWEST_RECORD) or 0

    @contextmanager
    def _view(self) -> Iterator[Connection]:
        if not self._is_new():
            with self._connect(write=False) as connection:
                if self._has_a_book(connection):
                    yield connection
                    return
        with self._connect(write=True, in_memory=True) as empty:
            schema.metadata.create_all(empty)
            yield empty

    def _is_new(self) -> bool:
        return self.path is not None and sqlite.is_new(self.path)

    def _has_a_book(self, connection: Connection) -> bool:
        has_tables = sqlite.has_tables if self.path else postgresql.has_tables
        if not has_tables(connection):
            return False
        formats.require_known(connection, str(self))
        if not self.path:
            self.notices = list(dict.fromkeys(self.notices + postgresql.notices(connection)))
        return True

    @contextmanager
    def _connect(self, write: bool, in_memory: bool = False) -> Iterator[Connection]:
        if self.path or in_memory:
            transaction = sqlite.transaction(None if in_memory else self.path, write)
        else:
            transaction = postgresql.transaction(self._url, write)
        try:
            with transaction as connection:
                yield connection
        except DBAPIError as error:
            raise advice.refusal(error.orig, str(self), self._url) from None
        except sqlite3.Error as error:
            raise advice.refusal(error, str(self), self._url) from None

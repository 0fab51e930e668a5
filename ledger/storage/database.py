"""Connections and transactions: one command is one transaction, under one writer's lock."""

import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import cache
from pathlib import Path
from typing import TypeVar
from urllib.parse import quote, unquote

from sqlalchemy import URL, Connection, NullPool, create_engine, func, make_url, select
from sqlalchemy.exc import ArgumentError, DBAPIError

from ledger.errors import Refused
from ledger.storage import schema
from ledger.storage.draft import Draft
from ledger.storage.inserting import DatabaseWriter
from ledger.storage.reader import Link, Reader
from ledger.storage.writer import Writer

T = TypeVar("T")

WAIT_SECONDS = 60
_WRITERS_LOCK = int.from_bytes(b"trueup")
_URL_FORM = "Write it as postgresql://USER@HOST/DATABASE or sqlite:///FILE, with an @ in a password as %40."


class Database:
    """A SQLite file, or a PostgreSQL database named by a URL."""

    def __init__(self, where: Path | str) -> None:
        self._url = URL.create("sqlite", database=str(where)) if isinstance(where, Path) else _parse(where)
        self.path = Path(self._url.database or "").absolute() if self._url.drivername == "sqlite" else None
        self._link: Link | None = None

    @classmethod
    def create(cls, path: Path) -> "Database":
        """An empty book in a new file, for a copy that may be too large to build in memory."""
        database = cls(path)
        path.touch(exist_ok=False)
        with database._connect(write=True) as connection:
            _migrate(connection)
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
        if self.path and self._is_new():
            # The first write is made in memory, so that a refusal leaves no file behind.
            with self._connect(write=True, in_memory=True) as connection:
                _migrate(connection)
                result = action(DatabaseWriter(self._linked(connection)))
                self._note_newest()
                connection.commit()
                if _become_first(connection, self.path):
                    return result
        with self._connect(write=True) as connection:
            if self._format(connection) != schema.FORMAT:
                _migrate(connection)
            result = action(DatabaseWriter(self._linked(connection)))
            self._note_newest()
            connection.commit()
            return result

    def _linked(self, connection: Connection) -> Link:
        self._link = Link(lambda: connection)
        return self._link

    def _note_newest(self) -> None:
        assert self._link is not None
        self._link.newest = self._link.connect().scalar(select(func.max(schema.records.c.number))) or 0

    @contextmanager
    def _view(self) -> Iterator[Connection]:
        if not self._is_new():
            with self._connect(write=False) as connection:
                if self._format(connection):
                    yield connection
                    return
        with self._connect(write=True, in_memory=True) as empty:
            schema.metadata.create_all(empty)
            yield empty

    def _is_new(self) -> bool:
        return self.path is not None and not (self.path.exists() and self.path.stat().st_size)

    def _format(self, connection: Connection) -> str | None:
        find = "SELECT 1 FROM sqlite_master WHERE name = '{}'" if self.path else "SELECT to_regclass('{}')"
        if not any(connection.exec_driver_sql(find.format(name)).scalar() for name in ("alembic_version", "records")):
            return None
        found = [str(row[0]) for row in connection.exec_driver_sql("SELECT version_num FROM alembic_version")]
        if found != [schema.FORMAT]:
            raise Refused(
                f"{self} is in storage format {', '.join(found) or '(none)'}, and this Trueup knows format "
                f"{schema.FORMAT}. A newer Trueup wrote it, or it was altered. Upgrade Trueup, or restore a backup."
            )
        return schema.FORMAT

    @contextmanager
    def _connect(self, write: bool, in_memory: bool = False) -> Iterator[Connection]:
        try:
            with self._sqlite(write, in_memory) if self.path or in_memory else self._postgresql(write) as connection:
                yield connection
        except (DBAPIError, sqlite3.Error) as error:
            raise self._refusal(error.orig if isinstance(error, DBAPIError) else error) from None

    @contextmanager
    def _sqlite(self, write: bool, in_memory: bool) -> Iterator[Connection]:
        # Readers open it for writing where they may, since that is how SQLite undoes a killed writer's work.
        uri = f"{self.path.as_uri()}?mode=rw" if self.path and not in_memory else "file::memory:"
        engine = create_engine(
            "sqlite://",
            creator=lambda: sqlite3.connect(uri, uri=True, timeout=WAIT_SECONDS, isolation_level=None),
            poolclass=NullPool,
        )
        with engine.connect() as connection:
            connection.exec_driver_sql("PRAGMA foreign_keys = ON" if write else "PRAGMA query_only = ON")
            if write:
                # A write that fits in the cache keeps readers out only while it commits.
                connection.exec_driver_sql("PRAGMA cache_size = -32000")
            connection.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
            yield connection

    @contextmanager
    def _postgresql(self, write: bool) -> Iterator[Connection]:
        try:
            engine = create_engine(
                self._url, poolclass=NullPool, connect_args={"connect_timeout": 15, "client_encoding": "utf8"}
            )
        except ImportError:
            raise Refused("PostgreSQL needs its driver. Install Trueup with the postgresql extra.") from None
        with engine.connect() as connection:
            if write:
                # Read committed, so that a writer who waited for the lock sees what the last one wrote.
                connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
                connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{WAIT_SECONDS}s'")
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")
            else:
                connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield connection

    def _refusal(self, error: BaseException | None) -> Refused:
        cause = str(error).strip().split("\n")[0]
        for secret in (self._url.password, self._url.query.get("password"), os.environ.get("PGPASSWORD")):
            if isinstance(secret, str) and secret:
                cause = cause.replace(secret, "***").replace(quote(secret, safe=""), "***")
        advice = "Mend that, then see where the book stands with `trueup status`."
        if "locked" in cause or "lock timeout" in cause:
            advice = "Someone else is using the book. Try again when they have finished."
        elif "readonly" in cause or "read-only" in cause or "permission denied" in cause:
            advice = "This command needs rights to the book that you do not have. Ask whoever keeps it."
        elif "full" in cause or "No space" in cause or "I/O error" in cause:
            advice = "The disk may be full. Free some space and run the command again."
        elif "malformed" in cause or "not a database" in cause or "no such" in cause:
            advice = "The database is damaged or is not a book. Restore a backup."
        return Refused(f"Could not use {self}: {cause.rstrip('.')}. Nothing is half stored. {advice}")


def _parse(text: str) -> URL:
    # The text may hold a password, so no message repeats it.
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise Refused(f"The database URL cannot be read. {_URL_FORM}") from None
    backend = url.drivername.partition("+")[0]
    if backend in ("postgresql", "postgres") and "@" not in unquote(f"{url.host}{url.database}"):
        return url.set(drivername="postgresql+psycopg")
    if backend == "sqlite" and url.database and url.database != ":memory:":
        return url.set(drivername="sqlite")
    raise Refused(f"The database URL is not one that Trueup can use. {_URL_FORM}")


def _become_first(built: Connection, path: Path) -> bool:
    """Copy a new book from memory to its file, unless another writer got there first."""
    with closing(sqlite3.connect(path, timeout=WAIT_SECONDS, isolation_level=None)) as target:
        target.execute("BEGIN EXCLUSIVE")
        if target.execute("SELECT 1 FROM sqlite_master").fetchone():
            return False
        # A backup cannot run inside a transaction; this mode keeps the lock after it ends.
        target.execute("PRAGMA locking_mode = EXCLUSIVE")
        target.execute("ROLLBACK")
        source = built.connection.driver_connection
        assert isinstance(source, sqlite3.Connection)
        source.backup(target)
    return True


def _migrate(connection: Connection) -> None:
    # Alembic is slow to import, so only a new or older book pays for it.
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "ledger.storage:migrations")
    command.upgrade(config, "head")

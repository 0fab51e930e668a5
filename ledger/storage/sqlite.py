"""A book in a SQLite file."""

import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path, PurePath
from urllib.parse import quote

from sqlalchemy import Connection, NullPool, create_engine

from ledger.files import sync_folder, whole

WAIT_SECONDS = 60
# Deleting the journal is what commits. Only EXTRA syncs the folder after that, so that a power cut cannot undo it.
_DURABLE = "PRAGMA synchronous = EXTRA"
# One engine serves every file. It holds no connection, only the statements that it has compiled.
_OPENING: ContextVar[str] = ContextVar("the file that this thread is opening")
_ENGINE = create_engine("sqlite://", creator=lambda: _open(_OPENING.get()), poolclass=NullPool)


def uri_of(path: PurePath) -> str:
    """Every separator is escaped, so that SQLite takes no part of a network path for the name of a host."""
    return "file:" + quote(os.fsencode(path), safe="")


def is_new(path: Path) -> bool:
    return not (path.exists() and path.stat().st_size)


@contextmanager
def transaction(path: Path | None, write: bool) -> Iterator[Connection]:
    """With no path, it is on a new database in memory."""
    # Readers open it for writing where they may, since that is how SQLite undoes a killed writer's work.
    uri = f"{uri_of(path)}?mode=rw" if path else "file::memory:"
    with _connect(uri) as connection:
        if write:
            connection.exec_driver_sql(_DURABLE)
            connection.exec_driver_sql("PRAGMA foreign_keys = ON")
            # A write that fits in the cache keeps readers out only while it commits.
            connection.exec_driver_sql("PRAGMA cache_size = -32000")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        else:
            connection.exec_driver_sql("PRAGMA query_only = ON")
            connection.exec_driver_sql("BEGIN")
        yield connection


def _connect(uri: str) -> Connection:
    opening = _OPENING.set(uri)
    try:
        return _ENGINE.connect()
    finally:
        _OPENING.reset(opening)


def _open(uri: str) -> sqlite3.Connection:
    return sqlite3.connect(uri, uri=True, timeout=WAIT_SECONDS, isolation_level=None)


def has_tables(connection: Connection) -> bool:
    query = "SELECT 1 FROM sqlite_master WHERE name IN ('alembic_version', 'records')"
    return bool(connection.exec_driver_sql(query).scalar())


def become_first(built: Connection, path: Path) -> bool:
    """Copy a new book from memory to its file, unless another writer got there first."""
    with closing(_open(uri_of(path))) as target:
        target.execute(_DURABLE)
        target.execute("BEGIN EXCLUSIVE")
        if target.execute("SELECT 1 FROM sqlite_master").fetchone():
            return False
        # A backup cannot run inside a transaction; this mode keeps the lock after it ends.
        target.execute("PRAGMA locking_mode = EXCLUSIVE")
        target.execute("ROLLBACK")
        source = built.connection.driver_connection
        assert isinstance(source, sqlite3.Connection)
        source.backup(target)
    sync_folder(path.parent)
    return True


@contextmanager
def copy_beside(path: Path, label: str) -> Iterator[Path]:
    """Copy the book as last committed. The copy takes the name given, which is a free one, only if all goes well."""
    name, tries = path.with_stem(f"{path.stem}-{label}"), 1
    while os.path.lexists(name):
        tries += 1
        name = path.with_stem(f"{path.stem}-{label}-{tries}")
    with whole(name, overwrite=False) as draft:
        draft.touch(exist_ok=False)
        # Whoever may not read the book may not read its copy. Some drives have no such modes.
        with suppress(OSError):
            shutil.copymode(path, draft)
        # Through SQLite, since closing any other handle on the file would let go of the writer's lock.
        with closing(_open(f"{uri_of(path)}?mode=ro")) as source, closing(_open(uri_of(draft))) as target:
            source.backup(target)
        yield name

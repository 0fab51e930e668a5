"""A book in a PostgreSQL database."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import URL, Connection, NullPool, create_engine

from ledger.errors import Refused

WAIT_SECONDS = 60
_WRITERS_LOCK = int.from_bytes(b"trueup")
_SETTINGS = {"connect_timeout": 15, "client_encoding": "utf8"}


@contextmanager
def transaction(url: URL, write: bool) -> Iterator[Connection]:
    try:
        engine = create_engine(url, poolclass=NullPool, connect_args=_SETTINGS)
    except ImportError:
        raise Refused("PostgreSQL needs its driver.", remedy="Install Trueup with the postgresql extra.") from None
    with engine.connect() as connection:
        if write:
            # Read committed, so that a writer who waited for the lock sees what the last one wrote.
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
            connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{WAIT_SECONDS}s'")
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield connection


def has_tables(connection: Connection) -> bool:
    query = "SELECT coalesce(to_regclass('alembic_version'), to_regclass('records'))"
    return bool(connection.exec_driver_sql(query).scalar())

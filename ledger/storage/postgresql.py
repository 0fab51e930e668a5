"""A book in a PostgreSQL database."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from sqlalchemy import URL, Connection, Engine, NullPool, create_engine

from ledger.errors import Refused

WAIT_SECONDS = 60
_WRITERS_LOCK = int.from_bytes(b"trueup")
_SETTINGS = {
    "connect_timeout": 15,
    "client_encoding": "utf8",
    # A pooler such as PgBouncer would hand one command's prepared statements to the next.
    "prepare_threshold": None,
}
# Every role may read the catalog. A book is known by two tables whose names other programs are unlikely to have.
_UNSEEN_BOOKS = """
    SELECT quote_ident(nspname), has_schema_privilege(pg_namespace.oid, 'USAGE')
    FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
    WHERE relname IN ('workings', 'superseded') AND relkind = 'r' AND NOT pg_table_is_visible(pg_class.oid)
    GROUP BY pg_namespace.oid, nspname HAVING count(*) = 2 ORDER BY nspname
"""
# The owner of a schema may drop what is in it.
_POWER_OVER_THE_TABLES = """
    SELECT (SELECT rolsuper FROM pg_roles WHERE rolname = session_user),
        bool_or(pg_has_role(session_user, relowner, 'MEMBER')), bool_or(pg_has_role(session_user, nspowner, 'MEMBER'))
    FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
    WHERE relhastriggers AND relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = to_regclass('records'))
"""


@lru_cache(16)
def _engine(url: URL) -> Engine:
    """It holds no connection, only the statements that it has compiled."""
    return create_engine(url, poolclass=NullPool, connect_args=_SETTINGS)


@contextmanager
def transaction(url: URL, write: bool) -> Iterator[Connection]:
    with _engine(url).connect() as connection:
        if write:
            # Read committed, so that a writer who waited for the lock sees what the last one wrote.
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
            connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{WAIT_SECONDS}s'")
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield connection


def has_tables(connection: Connection) -> bool:
    """Whether this role sees a book. Taking one that it cannot see for none would start a second."""
    query = "SELECT coalesce(to_regclass('alembic_version'), to_regclass('records'))"
    found = bool(connection.exec_driver_sql(query).scalar())
    if not found and (unseen := _unseen_books(connection)):
        name, may_use = unseen[0]
        if may_use:
            why, remedy = "which is not on your role's search_path", f"ALTER ROLE ... SET search_path = {name}"
        else:
            why, remedy = "which your role may not use", f"GRANT USAGE ON SCHEMA {name} TO ..."
        raise Refused(
            f"The database holds a book in the schema {name}, {why}.",
            remedy=f"Ask whoever keeps it to run {remedy} for your role. Another book needs its own database.",
        )
    return found


def notices(connection: Connection) -> list[str]:
    """Of books beside the one in use. Trueup 1.0 could make them, so they are no reason to refuse it."""
    return [
        f"The database holds another book, in the schema {name}, which others may be using in place of this one. "
        "Ask whoever keeps it to give each book its own database."
        for name, _ in _unseen_books(connection)
    ]


def power_over_the_guards(connection: Connection) -> str:
    """What this role is, if that lets it remove the triggers or the tables. Otherwise it is empty."""
    powers = ("a superuser", "the owner of the book's tables", "the owner of the book's schema")
    held = connection.exec_driver_sql(_POWER_OVER_THE_TABLES).one()
    return next((power for power, is_held in zip(powers, held, strict=True) if is_held), "")


def _unseen_books(connection: Connection) -> list[tuple[str, bool]]:
    return [(name, may_use) for name, may_use in connection.exec_driver_sql(_UNSEEN_BOOKS)]

"""The books that release 1.0 made, and ways to look inside a database."""

import shutil
import sqlite3
from contextlib import closing

import psycopg

from ledger.storage import schema
from tests.support.cases import DATA
from tests.support.results import rows
from trueup import Book

HISTORY = DATA / "formats" / "1" / "history"


def old_book(folder, url):
    """Its open month is 2026-06."""
    left_out = ["printed", "log-*", "*.sql", "backup.db"]
    if url:
        left_out.append("book.db")
        with psycopg.connect(url) as connection:
            connection.execute((HISTORY / "postgresql.sql").read_bytes())
    return Book(shutil.copytree(HISTORY, folder, ignore=shutil.ignore_patterns(*left_out)))


def old_log(url):
    return rows((HISTORY / ("log-postgresql.csv" if url else "log-sqlite.csv")).read_text("utf-8"))


def sql(book, url, *statements, file="book.db"):
    """One transaction, as someone with a database tool would run it. Returns the last statement's rows."""
    with closing(psycopg.connect(url) if url else sqlite3.connect(book.path / file)) as connection:
        for statement in statements:
            cursor = connection.execute(statement)
        found = cursor.fetchall() if cursor.description else None
        connection.commit()
    return found


def marks(book, url, file="book.db"):
    """Release 1.0 opens a book only if these are exactly ["1"]."""
    return sorted(mark for (mark,) in sql(book, url, "SELECT version_num FROM alembic_version", file=file))


def contents(book, url, file="book.db"):
    tables = schema.metadata.tables
    return {name: sorted(sql(book, url, f"SELECT * FROM {name}", file=file), key=repr) for name in tables}

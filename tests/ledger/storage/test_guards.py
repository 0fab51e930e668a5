"""What the database and the writer refuse to store."""

import sqlite3
from contextlib import closing

import psycopg
import pytest

from ledger.storage import schema
from tests.support.books import entries_file
from tests.support.command import run
from tests.support.results import refusal

NEW_ENTRY = "INSERT INTO entries VALUES (99, 1, '2025-01-31', 'manual', 'adjusted', '', '', '', '', '', '', NULL)"


def sql(book, url, *statements):
    """One transaction, as someone with a database tool would run it."""
    with closing(psycopg.connect(url) if url else sqlite3.connect(book.path / "book.db")) as connection:
        for statement in statements:
            connection.execute(statement)
        connection.commit()


def test_the_database_refuses_updates_deletes_and_unbalanced_entries(book, database):
    for stored in schema.WRITE_ORDER:
        column = stored.c.keys()[-1]
        rewrite = (
            f"TRUNCATE {stored.name} CASCADE"
            if database
            else f"INSERT OR REPLACE INTO {stored.name} SELECT * FROM {stored.name}"
        )
        for statement in (f"UPDATE {stored.name} SET {column} = {column}", f"DELETE FROM {stored.name}", rewrite):
            with pytest.raises(Exception, match="Nothing in a book is changed or deleted"):
                sql(book, database, statement)
    with pytest.raises(Exception, match="must balance"):
        sql(book, database, "INSERT INTO postings VALUES (99, 1, '928', 5, ''), (99, 2, '232', -4, '')", NEW_ENTRY)
    with pytest.raises(Exception, match="changed or deleted"):
        sql(book, database, "INSERT INTO postings VALUES (1, 3, '928', 5, '')")
    assert book.verify().ok
    sql(book, database, "INSERT INTO postings VALUES (99, 1, '928', 5, ''), (99, 2, '232', -5, '')", NEW_ENTRY)
    assert "Record 1 " in str(book.verify())


def test_the_period_guard(book):
    for day, said in (("2025-01-31", "2025-01 is closed"), ("2025-03-01", "2025-03 is not open yet")):
        assert said in refusal(book, book.post, entries_file(book, day, ("928", 1), ("232", -1)))


def test_a_newer_format_is_refused(book, database):
    sql(book, database, "UPDATE alembic_version SET version_num = '99'")
    for command in ("status", "verify", "close 2025-02"):
        assert "storage format 99" in run(book, command, 1).stderr

"""What the database and the writer refuse to store."""

import sqlite3

import pytest

from ledger.storage import schema
from tests.ledger.storage.old_books import old_book, sql
from tests.support.books import entries_file, write
from tests.support.command import run
from tests.support.results import balances, refusal

NEW_ENTRY = "INSERT INTO entries VALUES (99, 1, '2025-01-31', 'manual', 'adjusted', '', '', '', '', '', '', NULL)"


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


def test_sqlite_refuses_to_replace_a_reversal_or_a_row_by_its_rowid(tmp_path):
    book = old_book(tmp_path / "book", None)
    book.close("2026-06")
    postings = "INSERT INTO postings VALUES (999, 1, '928', 5, ''), (999, 2, '232', -5, '')"
    reversal = "INTO entries VALUES (999, 1, '2026-07-01', 'reversal', 'adjusted', '', '', '', '', '', '', 27)"
    by_rowid = "INTO workings (rowid, record, position, month, steps) VALUES (1, 1, 99, '2025-01', '{}')"
    for statements in ([postings, f"INSERT OR REPLACE {reversal}"], [f"INSERT OR REPLACE {by_rowid}"]):
        with pytest.raises(sqlite3.IntegrityError, match="Nothing in a book is changed or deleted"):
            sql(book, None, *statements)
    assert book.verify().ok


def test_a_long_file_is_stored_whole_and_each_of_its_entries_meets_the_trigger(book, monkeypatch):
    lines = "".join(f"{n},2025-02-03,928,{n}\n{n},2025-02-03,232,-{n}\n" for n in range(1, 1101))
    text = f"entry,date,account,amount\n{lines}"
    with monkeypatch.context() as patch:
        patch.setattr("ledger.storage.writer.problems_of", lambda *_: [])
        with pytest.raises(Exception, match="must balance"):
            book.post(write(book, "e.csv", text.replace(",-500\n", ",-501\n")))
    book.post(write(book, "e.csv", text))
    assert book.verify().ok
    book.close("2025-02")
    assert balances(book)["928"] == 1100 * 1101 // 2


def test_the_period_guard(book):
    for day, said in (("2025-01-31", "2025-01 is closed"), ("2025-03-01", "2025-03 is not open yet")):
        assert said in refusal(book, book.post, entries_file(book, day, ("928", 1), ("232", -1)))


def test_a_newer_format_is_refused(book, database):
    sql(book, database, "UPDATE alembic_version SET version_num = '99'")
    for command in ("status", "verify", "close 2025-02"):
        assert "storage format 99" in run(book, command, 1).stderr

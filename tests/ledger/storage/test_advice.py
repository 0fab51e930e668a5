"""The advice fits the database's error, whatever words are in it."""

import pytest

from ledger.errors import NextStep, Refused
from ledger.storage import postgresql, sqlite
from ledger.storage.database import Database
from tests.ledger.storage.old_books import sql
from tests.support.books import entries_file, new_book
from tests.support.results import refusal, table
from trueup import Book


@pytest.mark.parametrize("name", ["fullerton", "locked", "readonly", "malformed"])
def test_the_name_of_a_missing_database_does_not_choose_the_advice(server, tmp_path, name):
    with pytest.raises(Refused, match=f'"{name}" does not exist') as caught:
        Book(tmp_path, database_url=server.url(name)).verify()
    remedy = caught.value.problems[0].remedy
    assert isinstance(remedy, NextStep) and remedy.action == "status"


def test_another_writer_who_does_not_finish(book, database, monkeypatch):
    for module in (sqlite, postgresql):
        monkeypatch.setattr(module, "WAIT_SECONDS", 0.1)
    with pytest.raises(Refused, match="Someone else is using the book"):
        Database(database or book.path / "book.db").write(lambda _: book.close("2025-02"))


def test_a_missing_table(book, database):
    sql(book, database, "DROP TABLE totals")
    with pytest.raises(Refused, match="damaged or is not a book"):
        book.report("trial-balance")


def test_a_database_whose_encoding_lacks_a_character(server, tmp_path):
    server.sql(server.url("postgres"), "CREATE DATABASE western ENCODING 'WIN1252' TEMPLATE template0")
    book = Book(new_book(tmp_path / "book").path, database_url=server.url("western"))
    book.post(entries_file(book, "2025-01-05", ("928", 1), ("232", -1), memo="Café"))
    polish = entries_file(book, "2025-01-06", ("928", 1), ("232", -1), memo="Łódź")
    assert "made with ENCODING 'UTF8'" in refusal(book, book.post, polish)
    book.backup(tmp_path / "backup.db")
    moved = Book(book.path, database_url=server.new_database())
    moved.restore(tmp_path / "backup.db")
    moved.post(polish)
    assert {row["memo"] for row in table(moved, "journal", start="2025-01", end="2025-01")} == {"Café", "Łódź"}

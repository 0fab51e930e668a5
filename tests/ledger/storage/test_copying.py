"""Backing a book up, and restoring it."""

import sqlite3
from contextlib import closing

import pytest

from tests.support.results import refusal, table
from trueup import Book, Refused


def test_backup_and_restore_between_the_databases_keep_the_seal(case, server, tmp_path):
    first = case("schedule-177")
    seal, everything = first.verify().seal, table(first, "journal")
    with (first.path / "book.toml").open("a") as toml:
        toml.write("# since the last close\n")
    first.backup(tmp_path / "one.db")
    team = Book(tmp_path / "team", database_url=server.new_database())
    assert team.restore(tmp_path / "one.db").seal == seal
    team.backup(tmp_path / "two.db")
    last = Book(tmp_path / "last")
    last.restore(tmp_path / "two.db")
    for book in (team, last):
        assert book.verify(seal=seal).seal == seal and table(book, "journal") == everything
        assert (book.path / "book.toml").read_text() == (first.path / "book.toml").read_text()
        assert "never overwritten" in refusal(book, book.restore, tmp_path / "one.db")
    assert "never overwrites" in refusal(first, first.backup, tmp_path / "one.db")


def test_a_damaged_backup_restores_nothing(book, database, tmp_path):
    book.backup(tmp_path / "backup.db")
    with closing(sqlite3.connect(tmp_path / "backup.db")) as connection:
        connection.executescript("DROP TRIGGER inputs_no_update; UPDATE inputs SET line = 9")
    target = Book(tmp_path / "new", database_url="")
    for file, said in ((tmp_path / "backup.db", "does not verify"), (book.path / "book.toml", "not a book")):
        with pytest.raises(Refused, match=said):
            target.restore(file)
    assert not (target.path / "book.db").exists()

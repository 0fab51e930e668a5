"""Where a SQLite book can be, and that a commit lasts."""

import os
import sqlite3
from contextlib import closing
from pathlib import PureWindowsPath

import pytest

from ledger.storage import sqlite
from ledger.storage.database import Database
from tests.support.books import new_book
from trueup import Book


@pytest.mark.skipif(os.name != "posix", reason="elsewhere these paths would name real drives")
@pytest.mark.parametrize(
    "name",
    [r"\\server\share\book.db", r"\\?\UNC\server\share\book.db", r"Z:\Łódź #1 100%25\book.db", r"\\?\C:\book.db"],
)
def test_sqlite_opens_a_windows_path_exactly_as_it_is_written(tmp_path, monkeypatch, name):
    # Here a backslash is only a letter, so the name of the file shows what SQLite asked the system for.
    monkeypatch.chdir(tmp_path)
    with closing(sqlite3.connect(sqlite.uri_of(PureWindowsPath(name)) + "?mode=rwc", uri=True)) as connection:
        connection.execute("CREATE TABLE made (x)")
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_a_book_and_its_backup_in_a_folder_with_an_awkward_name(tmp_path):
    book = new_book(tmp_path / "Łódź #1 100%25 & more")
    seal = book.close("2025-01").seal
    book.backup(book.path / "mode=ro.db")
    assert Book(tmp_path / "restored").restore(book.path / "mode=ro.db").seal == seal


def test_each_commit_syncs_the_folder(tmp_path, monkeypatch):
    extra, synced = 3, []
    monkeypatch.setattr(sqlite, "sync_folder", synced.append)
    new_book(tmp_path).close("2025-01")
    assert synced == [tmp_path]
    database = Database(tmp_path / "book.db")
    assert database.write(lambda writer: writer.connection.exec_driver_sql("PRAGMA synchronous").scalar()) == extra

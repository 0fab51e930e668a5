"""An output never takes the place of the command's own input, or of the book."""

import ntpath
import os
from contextlib import chdir
from pathlib import Path

import pytest

from tests.support.books import entries_file, new_book, write
from tests.support.command import run
from trueup import Book, Refused
from trueup.cli import paths

AMOUNTS = "month,account,deferred\n2025-02,fee.all,500\n"
LOST = "which would be lost"
OWN = "is a book's own file"


@pytest.fixture
def book(tmp_path):
    book = new_book(tmp_path / "book")
    book.close("2025-01")
    write(book, "in.csv", AMOUNTS)
    (book.path / "sub").mkdir()
    return book


def contents(book):
    return {file: file.read_bytes() for file in book.path.rglob("*") if file.is_file()}


def refused(book, command):
    before = contents(book)
    message = run(book, command, 1).stderr
    assert contents(book) == before
    return message


def link(make, target):
    try:
        make(target)
    except OSError:
        pytest.skip("this user or drive cannot make links")


@pytest.mark.parametrize(
    "command",
    [
        "import in.csv",
        "import other.csv in.csv --dry-run",
        "post in.csv",
        "filing in.csv",
        "filing in.csv --approve",
        "report earnings-test --filing in.csv",
        "recheck in.csv",
        "tieout in.csv",
        "deficiency in.csv",
        "restore in.csv",
    ],
)
def test_each_command_that_reads_a_file_refuses_to_write_over_it(book, command):
    assert LOST in refused(book, f"{command} -o in.csv")


def test_however_the_path_is_spelled(book):
    link((book.path / "soft.csv").symlink_to, "in.csv")
    link((book.path / "hard.csv").hardlink_to, book.path / "in.csv")
    link((book.path / "here").symlink_to, book.path)
    for name in ("./in.csv", "sub/../in.csv", book.path / "in.csv", "soft.csv", "hard.csv", "here/in.csv"):
        assert LOST in refused(book, ["import", "in.csv", "-o", name])
        assert LOST in refused(book, ["import", name, "-o", "in.csv"])


def test_windows_wildcards_and_capitals(book, monkeypatch):
    monkeypatch.setattr(paths, "ON_WINDOWS", True)
    monkeypatch.setattr(os.path, "normcase", ntpath.normcase)
    assert LOST in refused(book, "import *.csv -o in.csv")
    assert LOST in refused(book, "import in.csv -o IN.CSV")
    assert LOST in refused(book, "backup copy.db --format json -o COPY.DB")


def test_a_file_that_the_input_includes(book):
    write(book, "main.beancount", 'include "sub/*.txt"\n')
    write(book, "sub/more.txt", '2025-02-03 * "Fee"\n  Assets:fee:all:deferral  1 USD\n  Expenses:407-4\n')
    assert LOST in refused(book, "post main.beancount -o sub/more.txt")


def test_a_backup_is_not_replaced_by_its_receipt_nor_put_where_the_book_needs_a_file(book):
    assert LOST in refused(book, "backup copy.db --format json -o sub/../copy.db")
    assert OWN in refused(book, "backup book.db-journal")


@pytest.mark.parametrize(
    "command",
    ["close 2025-02 --format json", "status --format csv", "export beancount", "export binder", "export file 1"],
)
def test_the_books_own_files_under_any_name(book, command):
    link((book.path / "settings.txt").hardlink_to, book.path / "book.toml")
    for name in ("book.toml", "sub/../book.db", "book.db-journal", "settings.txt"):
        assert OWN in refused(book, f"{command} -o {name}")


def test_a_database_that_the_command_itself_would_make(book, monkeypatch):
    monkeypatch.setenv("TRUEUP_DATABASE_URL", "sqlite:///ledger.sqlite")
    assert OWN in refused(book, "import in.csv --format json -o ledger.sqlite")


def test_another_file_of_the_same_name_or_contents_is_written_over(book):
    copy = write(book, "sub/in.csv", AMOUNTS)
    run(book, "import in.csv -o sub/in.csv")
    assert copy.read_text() != AMOUNTS
    run(book, "export file in.csv -o sub/in.csv")
    assert copy.read_text() == AMOUNTS


def test_a_result_is_not_written_over_what_made_it(book):
    entries = entries_file(book, "2025-02-03", ("fee.all.deferral", "1"), ("407.4", "-1"))
    old = write(book, "old.csv", "month,opening,activity,interest,closing,annual_percent\n2025-01,100,0,1,101,12\n")
    with chdir(book.path):
        results = {"in.csv": Book().import_files("in.csv"), entries: book.post(entries), old: Book.recheck("old.csv")}
    before = contents(book)
    for name, result in results.items():
        with pytest.raises(Refused, match=LOST):
            result.write(book.path / name)
    with pytest.raises(Refused, match=OWN):
        book.status().write(Path(f"{book.path / 'book.db'}-journal"), "csv")
    assert contents(book) == before

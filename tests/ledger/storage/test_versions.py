"""Each record says who made it, with which Trueup, and by which arithmetic."""

import shutil
import sys

from ledger.release import ARITHMETIC, VERSION
from ledger.storage.database import Database
from tests.support.books import new_book
from tests.support.cases import DATA
from tests.support.command import run
from tests.support.results import table
from trueup import Book


def test_a_new_record_keeps_both_and_a_record_of_the_first_release_implies_them(tmp_path):
    book = Book(shutil.copytree(DATA / "formats" / "1", tmp_path / "book"))
    book.close("2025-02")
    with Database(book.path / "book.db").reading() as reader:
        *old, new = reader.records()
    assert {(record.version, record.arithmetic) for record in old} == {("1.0.0", 1)}
    assert (new.version, new.arithmetic) == (VERSION, ARITHMETIC)
    assert VERSION in run(book, "--version").stdout


def test_a_user_without_a_name_on_windows(tmp_path, monkeypatch):
    for name in ("LOGNAME", "USER", "LNAME", "USERNAME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setitem(sys.modules, "pwd", None)
    book = new_book(tmp_path)
    book.close("2025-01")
    assert table(book, "log")[0]["who"] == "unknown"

"""Manual entries written as beancount text."""

from decimal import Decimal as D

import pytest

from ledger.beancount import reading
from tests.support.books import AWKWARD_TEXT, edit, entries_file, new_book, write
from tests.support.command import run
from tests.support.results import balances, refusal, table


def test_our_export_loads_through_our_reader(case):
    book = case("rule-21")
    lines = [("decoupling.small.pending", "-42.10"), ("495", "42.10")]
    book.post(entries_file(book, "2026-10-05", *lines, memo=AWKWARD_TEXT[2]))
    book.export_beancount(book.path / "out.beancount")
    loaded = reading.read(book.path / "out.beancount", lambda path: path.read_text("utf-8"))
    assert not loaded.problems
    read_back = [
        (entry.date, entry.memo, entry.cite, posting.cents) for entry in loaded.entries for posting in entry.postings
    ]
    assert read_back == [
        (row["date"], row["memo"], row["cite"], (D(row["debit"]) - D(row["credit"])) * 100)
        for row in table(book, "journal")
    ]


BEANS = """
2025-01-10 * "Refund"
  Assets:182-3:Fee:All:Deferral  -42.10 USD
  Expenses:928
2025-01-11 balance Assets:182-3:Fee:All:Deferral -42.10 USD
"""


def test_a_beancount_file_posts_once_and_runs_no_code(tmp_path):
    book = new_book(tmp_path)
    with_a_plugin = """\
option "insert_pythonpath" "TRUE"
plugin "marker"
include "part.beancount"
"""
    write(book, "marker.py", "open('ran', 'w')\n")
    write(book, "part.beancount", BEANS)
    write(book, "e.beancount", with_a_plugin)
    assert "the plugin marker was not run" in run(book, "post e.beancount").stderr
    assert "Already posted" in run(book, "post part.beancount").stderr
    assert balances(book) == {"fee.all.deferral": D("-42.10"), "928": D("42.10")}
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Deferral -42.10", "Deferral -42.11", "line 5: Assets:182-3:Fee:All:Deferral is asserted to be -42.11"),
        ("-42.10 USD\n  E", "-42.10 EUR\n  E", "line 3: the book is kept in USD"),
        ("-42.10 USD\n  E", "-1 GAS {42.10 USD}\n  E", "line 3: a cost or a price"),
        ("-42.10 USD\n  E", "-1 GAS @ 42.10 USD\n  E", "line 3: a cost or a price"),
        ("-42.10 USD\n  E", "1/0 USD\n  E", "line 3: this division"),
        ("Expenses:928", "Expenses:928 42.09 USD", "does not balance"),
        ("Expenses:928", "Expenses:Lunch", "Expenses:Lunch is not an account"),
        ("\n2025-01-10", 'include "../outside.beancount"\n2025-01-10', "names no file inside the folder"),
    ],
)
def test_a_bad_beancount_file_is_refused_with_its_line(tmp_path, old, new, said):
    book = new_book(tmp_path / "book")
    write(tmp_path, "outside.beancount", "")
    write(book, "e.beancount", BEANS)
    assert said in refusal(book, book.post, edit(book, old, new, "e.beancount"))

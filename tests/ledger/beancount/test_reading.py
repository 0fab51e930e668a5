"""Manual entries written as beancount text."""

from decimal import Decimal as D

import pytest
from beancount import loader

from ledger.beancount import reading
from ledger.errors import Cells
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


def fee(*amounts, above="", metadata=""):
    """A transaction with those amounts, and one that is omitted."""
    postings = "".join(f"  Expenses:928 {amount} USD\n" for amount in amounts)
    return f'{above}2025-01-10 * "Fee"\n{metadata}{postings}  Liabilities:232\n'


def read(folder, text):
    return reading.read(write(folder, "main.bean", text), lambda path: path.read_text("utf-8"))


def cents(file):
    assert not file.problems
    return [posting.cents for entry in file.entries for posting in entry.postings]


def by_beancounts_loader(folder):
    entries, _, _ = loader.load_file(str(folder / "main.bean"))
    return [posting.units.number * 100 for entry in entries for posting in entry.postings]


@pytest.mark.parametrize(
    "pattern",
    ["e/*.bean", "e/**/*.bean", "**/?.bean", "e/.*.bean", "e/.old.bean", "*/*.bean", "e/[ab].bean", "e/**.bean"],
)
def test_an_include_takes_the_files_that_beancounts_loader_takes(tmp_path, pattern):
    for power, name in enumerate(["e/a", "e/b", "e/.old", "e/deep/c", "e/.trash/d", ".drafts/f"]):
        write(tmp_path, f"{name}.bean", fee(2**power))
    ours = cents(read(tmp_path, f'include "{pattern}"\n'))
    assert ours and sorted(ours) == sorted(by_beancounts_loader(tmp_path))


def test_brackets_in_a_folders_name_are_no_pattern(tmp_path):
    write(tmp_path, "books [2025]/e/a.bean", fee(7))
    assert cents(read(tmp_path / "books [2025]", 'include "e/*.bean"\n')) == [700, -700]


@pytest.mark.parametrize(
    ("amounts", "above", "omitted"),
    [
        (["100.25", "5.5"], "", -10575),
        (["5.5", "-5.48"], "", -2),
        (["100.25", "5"], 'option "inferred_tolerance_default" "USD:0.5"\n', -10525),
    ],
)
def test_an_omitted_amount_is_exact(tmp_path, amounts, above, omitted):
    assert cents(read(tmp_path, fee(*amounts, above=above)))[-1] == omitted


@pytest.mark.parametrize("amount", ["100.00/(2+2)", "100.00 / -(1-5)", "(50+50)/(8/(3-1))", "12.50/0.5", "0/4+25"])
def test_arithmetic_is_beancounts(tmp_path, amount):
    assert cents(read(tmp_path, fee(amount, above="# 1/0 of it\n"))) == by_beancounts_loader(tmp_path) == [2500, -2500]


@pytest.mark.parametrize("above", ['# 12" main\n', '* 12" main\n', '; 12" main\n', '! 12" main\n'])
@pytest.mark.parametrize("amount", ["100/0", "0/0", "100/(2-2)", "1/(1/0)", "5/-0.00"])
def test_a_division_by_zero_is_refused_at_its_line(tmp_path, above, amount):
    (problem,) = read(tmp_path, fee(amount, above=above) + fee(1)).problems
    assert problem.cause == "this division is by zero." and problem.cells == Cells("main.bean", rows=(3,))


@pytest.mark.parametrize("metadata", ["filename: 5", 'filename: "bill.pdf"', 'lineno: "x"', "lineno: 99", "filename:"])
def test_metadata_does_not_move_an_entrys_place(tmp_path, metadata):
    above = f'2025-01-09 * "Two\n  filename: lines"\npushmeta {metadata}\n'
    text = fee(1, above=above, metadata=f"  {metadata}\n") + f"    {metadata}\npopmeta {metadata.split(':')[0]}:\n"
    file = read(tmp_path, text)
    assert cents(file) == [100, -100]
    assert [(each.memo, each.source) for each in file.entries] == [
        ("Two\n  filename: lines", "main.bean, line 1"),
        ("Fee", "main.bean, line 4"),
    ]


def test_a_problem_in_an_included_file_carries_that_file_and_line(tmp_path):
    write(tmp_path, "e/a.bean", '\ninclude "none.bean"\n' + fee("1" + "0" * 40 + ".5"))
    problems = read(tmp_path, 'include "e/a.bean"\n').problems
    assert [problem.cells for problem in problems] == [Cells("e/a.bean", rows=(2,)), Cells("e/a.bean", rows=(4,))]

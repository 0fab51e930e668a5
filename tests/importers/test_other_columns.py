"""The commands that share the reader account for a file's other columns too. The figures are illustrative."""

import json

import pytest

from tests.support.books import write
from tests.support.columns import sample
from tests.support.importing import asked, follow, read
from tests.support.results import table
from trueup import Book

ENTRY = """\
entry,date,account,amount,S/H,Status
J1,2023-11-10,805.1,70.00,S,Posted
J1,2023-11-10,232,70.00,H,Posted
J2,2023-11-10,805.1,5.00,S,Parked
J2,2023-11-10,232,5.00,H,Parked
"""


def test_post(book):
    path = write(book, "entry.csv", ENTRY)
    for problem in asked(book.post, path):
        follow(book, problem.answers[0])
    book.post(path)
    lines = [row for row in table(book, "journal", start="2023-11", end="2023-11") if row["kind"] == "manual"]
    assert [(row["account"], row["debit"], row["credit"]) for row in lines] == [
        ("805.1", "70.00", "0.00"),
        ("232", "0.00", "70.00"),
    ]


def test_debit_and_credit_columns_after_mapping_the_debits(book):
    with (book.path / "book.toml").open("a") as file:
        file.write('\n[import.columns]\nDebit = "amount"\n')
    rows = read(book, sample("debit-and-credit.csv").replace("2026-03", "2024-01"))
    assert [cells["amount"] for *_, cells in rows] == ["2900000.00", "-150000.00"]


@pytest.mark.parametrize(("heading", "value"), [("D/C", "CR"), ("Currency", "CAD"), ("Scenario", "Budget")])
def test_recheck_has_no_book_and_says_how_to_change_the_file(tmp_path, heading, value):
    path = tmp_path / "theirs.csv"
    path.write_text(f"month,opening,activity,interest,closing,{heading}\n2024-01,1000.00,50.00,5.00,1055.00,{value}\n")
    (problem,) = asked(Book.recheck, path)
    assert problem.cells.columns == (6,) and not problem.answers and "book.toml" not in problem


def test_the_receipt_counts_rows_that_are_left_out(book):
    path = write(book, "costs.csv", "month,category,amount,Status\n2024-01,fuel,9,Posted\n2024-01,fuel,2,Void\n")
    follow(book, asked(book.import_files, path)[0].answers[0])
    (counts,) = json.loads(book.import_files(path).render("json"))["file_rows"]
    assert [int(counts[name]) for name in ("rows", "headings", "data", "left_out")] == [3, 1, 1, 1]

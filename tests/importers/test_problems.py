"""A problem with a file keeps its place, cause and remedy apart."""

import pytest

from ledger.errors import NextStep
from tests.support.books import write
from tests.support.workbooks import workbook
from trueup import Refused


def only_problem(action, file, **options):
    with pytest.raises(Refused) as caught:
        action(file, **options)
    (problem,) = caught.value.problems
    return problem


def test_a_cell_is_placed_by_file_sheet_row_and_column(book):
    content = workbook(Costs=[["Month", "Category", "Amount"], ["2024-01", "fuel", "12O0"]])
    problem = only_problem(book.import_files, write(book, "a.xlsx", content))
    assert problem.place == "a.xlsx, sheet Costs, row 2, column Amount"
    assert problem.cause == '"12O0" is not a number.'
    assert problem.remedy == "Give the figure."


def test_a_file_that_cannot_be_read_is_its_own_place(book):
    problem = only_problem(book.import_files, write(book, "a.xlsx", b"PK\x03\x04 cut short"))
    assert (problem.place, problem.cause) == ("a.xlsx", "a.xlsx is damaged, or is not an Excel workbook.")
    assert problem.remedy.startswith("Export it again")


def test_a_bill_that_cannot_be_rated_is_placed_by_its_row(cascade):
    bills = """\
account,schedule,start,end,therms
A,503,2025-06-01,2025-05-01,1
"""
    problem = only_problem(cascade.import_files, write(cascade, "r.csv", bills))
    assert (problem.place, problem.remedy) == ("r.csv, row 2", "Correct one of them.")
    assert problem.cause.startswith("The end, 2025-05-01, is")


def test_a_file_for_another_command_leads_to_that_action(book):
    entries = """\
entry,date,account,amount
1,2024-01-01,928,1
"""
    problem = only_problem(book.import_files, write(book, "e.csv", entries))
    assert problem.cause == "e.csv, row 1 heads a table of entries."
    assert problem.remedy == NextStep("Give that to `trueup post`.", "post")
    assert only_problem(book.post, book.path / "inputs/gas-costs.csv").remedy.action == "import_files"

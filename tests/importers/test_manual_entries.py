"""Reading a file of manual entries."""

import pytest

from ledger.errors import Cells
from tests.support.books import FEE_BOOK, entries_file, new_book, write
from tests.support.importing import asked, follow
from tests.support.results import balances, refusal
from tests.support.workbooks import workbook


def test_every_fault_of_a_file_of_entries_is_listed(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    text = """\
entry,date,account,debit,credit
A,2025-02-01,928,5,
A,2025-02-01,232,,4
B,2025-01-31,928,5,
B,,232,,5
C,2025-02-01,182.3,5,
C,2025-02-01,929,,5
"""
    said = refusal(book, book.post, write(book, "e.csv", text))
    assert "debits exceed its credits by 1.00" in said
    assert "2025-01 is closed" in said
    assert "Name one of: fee.all.deferral" in said
    assert '"929" is not an account' in said


OWN_ACCOUNTS = """
[accounts]
"921" = { name = "Office", type = "expense" }
"921.1" = { name = "Stationery", type = "expense" }
"921.10" = { name = "Travel", type = "expense" }
"930.20" = { name = "Dues", type = "expense" }
"804" = { ledger_number = "7100" }
"858" = { ledger_number = "804" }
"""


@pytest.fixture
def book(tmp_path):
    return new_book(tmp_path, FEE_BOOK + OWN_ACCOUNTS)


def in_a_workbook(book, account):
    rows = [["entry", "date", "account", "amount"], ["J", "2025-01-10", account, 25], ["J", "2025-01-10", 232, -25]]
    return write(book, "je.xlsx", workbook(JE=rows, formats={"JE": {(1, 2): "0.00"}}))


def in_beancount(book, account):
    return write(book, "je.bean", f'2025-01-10 * "Fee"\n  {account} 25.00 USD\n  Liabilities:232\n')


@pytest.mark.parametrize(
    ("form", "written", "account"),
    [
        (in_a_workbook, "921.10", "921.10"),
        (in_a_workbook, "921.1", "921.1"),
        (in_a_workbook, 930.2, "930.20"),
        (in_a_workbook, 7100, "804"),
        (in_beancount, "Expenses:921-10", "921.10"),
        (in_beancount, "Expenses:928:Filing-Fees", "928"),
        (in_beancount, "Expenses:928:4400", "928"),
        (in_beancount, "Expenses:Regulatory:928", "928"),
        (in_beancount, "Expenses:001:928", "928"),
        (in_beancount, "Expenses:804:7100", "804"),
        (in_beancount, "Assets:186:Fee:All:Pending", "fee.all.pending"),
    ],
)
def test_a_name_with_one_meaning_is_posted(book, form, written, account):
    book.post(form(book, written))
    assert balances(book) == {account: 25, "232": -25}


def test_a_number_cell_that_could_be_two_accounts_is_refused(book):
    (problem,) = asked(book.post, in_a_workbook(book, 921.10))
    assert "could be 921.1 or 921.10" in problem.cause
    assert problem.cells == Cells("je.xlsx", "JE", (2,), (3,))


@pytest.mark.parametrize(
    ("form", "written", "account"),
    [
        (in_beancount, "Expenses:928:419", "928"),
        (in_beancount, "Expenses:928:419", "419"),
        (in_beancount, "Expenses:928:419:Fees", "928"),
        (in_beancount, "Expenses:921:10", "921.10"),
        (in_beancount, "Expenses:923:928", "928"),
        (in_beancount, "Expenses:Travel:419", "419"),
        (in_beancount, "Assets:182-3:Fee:All:Pending:186", "186"),
        (in_beancount, "Expenses:Lunch", "921"),
        (in_a_workbook, "921.100", "921.10"),
        (in_a_workbook, "804", "858"),
        (in_a_workbook, "804", "804"),
        (in_a_workbook, 5500, "928"),
    ],
)
def test_any_other_name_is_asked_about_and_the_answer_is_followed(book, form, written, account):
    file = form(book, written)
    (problem,) = asked(book.post, file)
    assert (problem.cells.file, problem.cells.rows) == (file.name, (2,))
    follow(book, next(each for each in problem.answers if each.when == f"If it is {account}"))
    book.post(file)
    assert balances(book) == {account: 25, "232": -25}


def test_an_entry_that_the_book_refuses_carries_its_rows(book):
    file = entries_file(book, "2025-01-10", ("928", 5), ("232", -4))
    assert [each.cells for each in asked(book.post, file)] == [Cells("entries.csv", "", (2, 3))]

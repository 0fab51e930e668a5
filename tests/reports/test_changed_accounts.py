"""Reports across a dated change of account. The figures are illustrative: 4,000.00 is deferred each month."""

from decimal import Decimal

import pytest

from tests.support.books import edit, entries_file, new_book, write
from tests.support.results import as_json, rows, table

BOOK = """
name = "Fees"
first_month = "2025-01"
accounts.fee.ledger_number = [{ value = "1860" }, { from = 2025-03-01, value = "1910" }]
[mechanisms.fee]
kind = "deferred-cost"
cite = "Order 1"
accounts.balancing = [{ value = "186" }, { from = 2025-03-01, value = "191" }, { from = 2025-05-01, value = "182.3" }]
[mechanisms.fee.groups.all]
"""
AMOUNTS = "month,account,deferred\n" + "".join(f"2025-0{month},fee.all,4000\n" for month in range(1, 7))


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    book = new_book(tmp_path_factory.mktemp("moved"), BOOK, amounts=AMOUNTS)
    book.close(through="2025-05")
    book.post(entries_file(book, "2025-06-05", ("fee.all.deferral", 30), ("407.4", -30)))
    book.close("2025-06")
    return book


@pytest.mark.parametrize("account", ["186", "1860"])
def test_a_filter_finds_an_account_that_was_under_it_in_any_of_the_months(book, account):
    assert [row["closing"] for row in table(book, "rollforward", account=account, end="2025-03")] == [
        "4000.00",
        "8000.00",
        "12000.00",
    ]
    assert table(book, "journal", account=account, end="2025-04")
    assert not table(book, "rollforward", account=account, start="2025-04")
    printed = book.document("rollforward", account=account).render("table").decode()
    assert "Fee went from 186 to 191 on 2025-03-01" in printed


def test_a_trial_balance_and_a_tie_out_go_by_the_months_own_account(book):
    def debits(account, month):
        return [row["debit"] for row in table(book, "trial-balance", account=account, end=month)]

    assert debits("186", "2025-02") == debits("1860", "2025-02") == ["8000.00"]
    assert debits("186", "2025-03") == debits("191", "2025-02") == []
    theirs = write(book, "gl.csv", "month,account,balance\n2025-02,191,0\n2025-04,186,0")
    found = rows(book.tieout(theirs, account="191").render("csv").decode())
    assert [(row["month"], row["book"]) for row in found if row["result"] != "agrees"] == [("2025-04", "16000.00")]


def test_the_account_191_report_has_a_balance_only_while_191_holds_it(book):
    report = as_json(book.document("account-191", start="2025-01", end="2025-06"))
    figures = ("opening", "transferred", "deferred", "closing")
    assert {row["month"]: [Decimal(row[name]) for name in figures] for row in report["rollforward"]} == {
        "2025-03": [0, 8000, 4000, 12000],
        "2025-04": [12000, 0, 4000, 16000],
        "2025-05": [16000, -16000, 0, 0],
    }
    assert report["adjustments"] == []


def test_form_2_filtered_by_its_account_keeps_a_balance_that_has_left(tmp_path):
    book = new_book(tmp_path, BOOK, amounts=AMOUNTS)
    edit(book, '"186"', '"182.3"')
    book.close(through="2025-04")
    (row,) = table(book, "form-2", account="182.3")
    assert [row[name] for name in ("debits", "credits", "closing")] == ["8000.00", "8000.00", "0.00"]

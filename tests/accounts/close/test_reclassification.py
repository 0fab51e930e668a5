"""A mechanism's accounts change. The figures are illustrative: 4,000.00 is deferred each month."""

from decimal import Decimal as D

import pytest
from beancount import loader

from tests.support.books import edit, entries_file, new_book, write
from tests.support.built_once import built_once
from tests.support.general_ledger import agrees, upload, uploaded
from tests.support.release_1 import book_with_fault
from tests.support.results import as_json, balances, line, refusal, table

BOOK = """
name = "Fees"
first_month = "2025-01"
[mechanisms.fee]
kind = "deferred-cost"
cite = "Order 1"
accounts = { balancing = "186" }
[mechanisms.fee.groups.all]
"""
MONTHS = ["2025-01", "2025-02", "2025-03", "2025-04"]
AMOUNTS = "month,account,deferred\n" + "".join(f"{month},fee.all,4000\n" for month in MONTHS)
FROM_MARCH = '[{ value = "186" }, { from = 2025-03-01, value = "182.3", cite = "Order 2" }]'
CHANGED_BY_1 = "19-balance-changes-account-without-an-entry"


@built_once
def through_february(folder, toml=BOOK):
    book = new_book(folder, toml, amounts=AMOUNTS)
    book.close(through="2025-02")
    return book


def february(book):
    names = ("trial-balance", "journal", "rollforward", "form-2")
    return [book.export_gl("2025-02").render("csv"), *(table(book, name, end="2025-02") for name in names)]


def beancount_lines(book):
    book.export_beancount(book.path / "ledger.beancount")
    text = (book.path / "ledger.beancount").read_text("utf-8")
    assert loader.load_string(text)[1] == []
    return [" ".join(each.split()) for each in text.splitlines()]


@pytest.mark.parametrize(("written", "reason"), [(FROM_MARCH, None), ('"182.3"', "Order 2")])
def test_an_entry_moves_the_balance_and_closed_months_stay(tmp_path, written, reason):
    book = through_february(tmp_path)
    before, exported = february(book), beancount_lines(book)
    edit(book, '"186"', written)
    book.close("2025-03", restate=reason)
    assert (
        upload(book, "2025-03")
        == upload(book, "2025-03", summed=True)
        == {"186": -8000, "182.3": 12000, "407.4": -4000}
    )
    assert february(book) == before
    assert agrees(book, "2025-02", {"186": 8000, "182.3": 0})
    assert agrees(book, "2025-03", {"186": 0, "182.3": 12000})
    assert set(exported) < set(beancount_lines(book))
    assert "2025-04-01 balance Assets:182-3:Fee:All:Deferral 12000.00 ~ 0 USD" in beancount_lines(book)
    assert line(book, "2025-03", "fee")["closing"] == 12000
    book.close("2025-04")
    assert uploaded(book, *MONTHS) == {"182.3": 16000, "407.4": -16000}
    assert "8000.00" in str(as_json(book.explain(3)))
    assert book.verify().ok


def test_form_2_shows_a_balance_that_comes_in_and_one_that_goes_out(tmp_path):
    book = through_february(tmp_path)
    edit(book, '"186"', FROM_MARCH.replace("]", ', { from = 2025-04-01, value = "186" }]'))
    book.close(through="2025-04")
    figures = ("opening", "debits", "credits", "closing", "account_charged")
    (march,) = table(book, "form-2", start="2025-02", end="2025-03")
    assert [march[name] for name in figures] == ["0.00", "12000.00", "0.00", "12000.00", ""]
    (april,) = table(book, "form-2", start="2025-04", end="2025-04")
    assert [april[name] for name in figures] == ["12000.00", "0.00", "12000.00", "0.00", "186"]


def test_the_move_with_a_manual_entry_a_correction_and_a_restated_opening(tmp_path):
    book = through_february(tmp_path, BOOK + "opening.deferral = 1000")
    edit(book, '"186"', FROM_MARCH)
    edit(book, "= 1000", "= 1200")
    book.post(entries_file(book, "2025-03-05", ("fee.all.deferral", 30), ("407.4", -30)))
    book.import_files(write(book, "a.csv", AMOUNTS.replace("4000", "4500", 1)), replace=True, reason="Invoice")
    book.close("2025-03", restate="Opening")
    assert uploaded(book, *MONTHS[:3], onto={"186": 1200}) == {"182.3": 13730, "407.4": -12530}


def test_an_opening_that_was_left_out_moves_from_the_account_that_the_book_began_with(tmp_path):
    book = through_february(tmp_path)
    write(book, "book.toml", BOOK.replace('"186"', FROM_MARCH) + "opening.pending = 500")
    book.close("2025-03", restate="Opening")
    assert uploaded(book, *MONTHS[:3], onto={"186": 500}) == {"182.3": 12500, "407.4": -12000}


def test_the_other_side_changes_from_a_date_or_by_restatement(tmp_path):
    book = through_february(tmp_path)
    edit(book, '"186"', '"186", deferral = [{ from = 2025-03-01, value = 928 }]')
    book.close("2025-03")
    assert balances(book) == {"fee.all.deferral": 12000, "407.4": -8000, "928": -4000}
    edit(book, "[{ from = 2025-03-01, value = 928 }]", "928")
    assert "accounts.deferral was 407.4 and is now 928 (2025-01 to 2025-02)" in refusal(book, book.close, "2025-04")
    book.close("2025-04", restate="Wrong account")
    assert upload(book, "2025-04") == {"186": 4000, "407.4": 8000, "928": -12000}


def test_spelling_out_a_default_account_restates_nothing(tmp_path):
    book = through_february(tmp_path)
    edit(book, '"186"', '"186", interest_income = 419, amortization = "407.3"')
    book.close("2025-03")
    assert upload(book, "2025-03") == {"186": 4000, "407.4": -4000}


def test_a_dated_account_must_be_in_the_chart(tmp_path):
    book = through_february(tmp_path)
    edit(book, '"186"', FROM_MARCH.replace("182.3", "182.4"))
    assert "182.4 is not in the chart" in refusal(book, book.close, "2025-03")


def test_a_restated_other_side_moves_what_release_1_posted(tmp_path):
    book = book_with_fault(CHANGED_BY_1, tmp_path)
    edit(book, '"182.3"', '"182.3", deferral = 928')
    book.close("2025-04", restate="Wrong account")
    assert balances(book) == {"fee.all.deferral": 12000, "928": -12000}
    assert book.verify().ok


def test_release_1_changed_an_account_with_no_entry(tmp_path):
    """It closed January and February in 186, and March in 182.3."""
    book = book_with_fault(CHANGED_BY_1, tmp_path)
    book.close("2025-04")
    assert uploaded(book, *MONTHS) == {"186": 8000, "182.3": 4000, "407.4": -12000}
    beancount_lines(book)
    closed = book.close("2025-05", restate="Move the balance", new_rules=True)
    assert "moves its 8,000.00" in closed.warnings[0]
    book.close("2025-06", restate="Again", new_rules=True)
    assert uploaded(book, *MONTHS, "2025-05", "2025-06") == {"182.3": 12000, "407.4": -12000}
    assert table(book, "form-2")[0]["closing"] == "12000.00"
    beancount_lines(book)
    assert book.verify().ok


@pytest.mark.parametrize(("written", "held_in"), [(FROM_MARCH, "182.3"), ('"186"', "186")])
def test_restating_that_account_again_posts_the_entry_that_release_1_left_out(tmp_path, written, held_in):
    book = book_with_fault(CHANGED_BY_1, tmp_path)
    edit(book, '"182.3"', written)
    book.close("2025-04", restate="As ordered")
    assert uploaded(book, *MONTHS) == {held_in: D(12000), "407.4": -12000}
    assert book.verify().ok

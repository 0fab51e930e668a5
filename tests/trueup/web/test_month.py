"""The Month page. The fee book earns 1% a month on 1,000."""

import re

import pytest

from tests.ledger.storage.old_books import old_book
from tests.support.books import edit, entries_file, new_book
from tests.support.release_1 import book_with_fault
from tests.support.results import as_json, balances, table
from tests.support.workbench import Visitor, hidden_fields, words

MONTH, CLOSE = "/books/book/", "/books/book/close"


def test_one_press_closes_what_was_previewed_and_a_second_does_nothing(tmp_path):
    book = new_book(tmp_path)
    visitor = Visitor(book)
    shown = visitor.get(MONTH)
    assert "1,010.00" in words(shown) and table(book, "log") == []
    form = hidden_fields(shown, "/close")
    for _ in range(2):
        assert "Closed 2025-01" in words(visitor.post(CLOSE, form))
    assert "the book has changed" in words(visitor.post(CLOSE, form | {"once": "another tab"}))
    assert (len(table(book, "log")), balances(book)["fee.all.deferral"]) == (1, 1010)


def test_nothing_closes_if_the_book_or_the_tariff_has_changed_since(tmp_path):
    book = new_book(tmp_path)
    visitor = Visitor(book)
    form = hidden_fields(visitor.get(MONTH), "/close")
    book.post(entries_file(book, "2025-01-09", ("fee.all.deferral", 5), ("232", -5)))
    again = visitor.post(CLOSE, form)
    assert "the book has changed since this was shown" in words(again)
    edit(book, "annual_percent = 12", "annual_percent = 6")
    assert "the tariff has changed" in words(visitor.post(CLOSE, hidden_fields(again, "/close")))
    assert [row["action"] for row in table(book, "log")] == ["post"]


def test_a_restatement_shows_its_effect_and_needs_its_reason(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    edit(book, "annual_percent = 12", "annual_percent = 24")
    visitor = Visitor(book)
    shown = visitor.get(MONTH)
    assert "annual percent was 12 and is now 24" in words(shown) and "1,040.40" in words(shown)
    assert "Give a reason, then close" in words(shown) and "all that it needs" not in words(shown)
    refused = visitor.post(CLOSE, hidden_fields(shown, "/close"))
    assert "Tariff values of closed months have changed" in words(refused)
    visitor.post(CLOSE, hidden_fields(refused, "/close") | {"reason": "Mistyped"})
    assert table(book, "log")[-1]["reason"] == "Mistyped"


def test_several_months_are_previewed_and_close_together(tmp_path):
    book = new_book(tmp_path)
    visitor = Visitor(book)
    shown = visitor.get(f"{MONTH}several-months?through=2025-03")
    assert "1,030.30" in words(shown) and table(book, "log") == []
    summary = words(shown).partition("The entries")[0]
    assert "will post 4 entries" in summary and "1,030.30" in summary  # the opening, and three of interest
    assert "Close April 2025" in words(visitor.post(f"{MONTH}several-months", hidden_fields(shown, "/several-months")))


def test_a_book_of_release_1_says_beforehand_that_a_change_upgrades_it(tmp_path):
    book, notice = old_book(tmp_path / "book", ""), "the first change that is stored upgrades it"
    visitor = Visitor(book)
    said = words(visitor.get(MONTH))
    assert notice in said and "A copy of the book as it is now will be kept" in said
    book.post(entries_file(book, "2026-06-05", ("928", 1), ("232", -1)))
    assert notice not in words(visitor.get(MONTH))
    assert notice not in words(Visitor(new_book(tmp_path / "new")).get(MONTH))


def test_two_books_do_not_share_a_name(tmp_path):
    visitor, form = Visitor(tmp_path), {"name": "Gas", "template": "avista-wa", "first_month": "2025-01"}
    assert "Your own figures" in words(visitor.post("/start", form))
    assert "already a book named GAS" in words(visitor.post("/start", form | {"name": "GAS"}))


@pytest.mark.parametrize("is_ready", [False, True])
def test_the_page_has_all_that_status_warns_of(tmp_path, is_ready):
    book = book_with_fault("misread-files", tmp_path)
    if not is_ready:
        edit(book, 'schedules = ["101"]', 'schedules = ["101", "102"]')
    assert bool(as_json(book.status())["lacks"]) != is_ready and "january.csv" in book.status().warnings[0]
    visitor = Visitor(book)
    page = visitor.get(MONTH)
    assert words(page).count("Release 1.0 imported january.csv") == 1
    log = visitor.get(re.search(r'Get it back on <a href="([^"]*)">the Log page', page.text)[1])
    assert re.findall(r"/files/[^>]*>([^<]*)", log.text)[0] == "january.csv"


def test_a_restatement_is_not_offered_until_it_can_be_previewed(tmp_path):
    offer = "Preview a restatement under the new rules"
    assert offer in words(Visitor(book_with_fault("11-reversed-capacity-release", tmp_path)).get(MONTH))
    said = words(Visitor(book_with_fault("03-closed-schedule-unbilled-not-reversed", tmp_path)).get(MONTH))
    assert offer not in said and "You can preview it here once that month has what is listed" in said


def test_two_books_of_one_company_are_told_apart_by_their_folders(tmp_path):
    new_book(tmp_path / "kept")
    new_book(tmp_path / "restored")
    said = words(Visitor(tmp_path).get("/"))
    assert "Folder: kept" in said and "Folder: restored" in said

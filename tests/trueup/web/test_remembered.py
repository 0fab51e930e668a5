"""A page is made once for each state of the book, and is never stale or another person's."""

import re
from unittest import mock

import pytest

from accounts.close.history import History
from tests.support.books import FEE_BOOK, edit, entries_file, new_book
from tests.support.review import reviewed_book
from tests.support.workbench import Visitor, hidden_fields, words
from trueup.folder import Folder
from trueup.web.pages import log, month

HOME = "/books/book/"


def test_it_is_made_once_and_each_visit_has_a_form_of_its_own(tmp_path):
    visitor = Visitor(new_book(tmp_path))
    with mock.patch.object(month, "overview", side_effect=AssertionError):
        first, second = (hidden_fields(visitor.get(HOME), "/close") for _ in range(2))
    assert first["once"] != second["once"] and "Closed 2025-01" in words(visitor.post(f"{HOME}close", second))


def test_it_follows_the_book_the_tariff_and_another_book_in_its_place(tmp_path):
    book = new_book(tmp_path)
    visitor = Visitor(book)
    assert "1,010.00" in words(visitor.get(HOME))
    edit(book, "annual_percent = 12", "annual_percent = 24")
    assert "1,020.00" in words(visitor.get(HOME))
    for amount in (5, 7):
        book.post(entries_file(book, "2025-01-31", ("fee.all.deferral", amount), ("495", -amount)))
        assert f"1,02{amount}.00" in words(visitor.get(HOME))
        (tmp_path / "book.db").unlink()


def test_a_long_books_report_opens_on_recent_months_and_says_so(tmp_path):
    groups = "".join(f"[mechanisms.fee.groups.g{each}]\n" for each in range(29))
    book = new_book(tmp_path, FEE_BOOK + groups)
    book.close(through="2025-11")
    visitor = Visitor(book)
    recent = words(visitor.get(f"{HOME}reports/rollforward"))
    assert "downloads begin with 2025-07" in recent and "2025-06" not in recent
    assert "2025-06" in words(visitor.get(f"{HOME}reports/rollforward?start="))


def spied_on(kind, method):
    return mock.patch.object(kind, method, autospec=True, side_effect=getattr(kind, method))


@pytest.mark.parametrize(("page", "first", "again"), [("", 3, 1), ("log", 3, 1), ("several-months", 1, 1)])
def test_how_often_a_page_opens_the_book(tmp_path, page, first, again):
    """To see its version, to make the page, and to see that it has not changed meanwhile."""
    book = new_book(tmp_path)
    visitor = Visitor(book)
    book.close("2025-01")
    for times in (first, again):
        with spied_on(Folder, "reading") as reading:
            assert visitor.get(HOME + page).status_code == 200
        assert reading.call_count == times


def test_the_month_under_review_is_worked_out_once(tmp_path):
    book = reviewed_book(tmp_path)
    for look in (book.status, lambda: Visitor(book)):
        with spied_on(History, "calculate_open_month") as worked_out:
            look()
        assert worked_out.call_count == 1


def test_the_log_follows_the_book_and_goes_back_a_page_at_a_time(tmp_path, monkeypatch):
    monkeypatch.setattr(log, "_PAGE", 2)
    book = new_book(tmp_path)
    visitor = Visitor(book)
    assert "Nothing is stored yet" in words(visitor.get(f"{HOME}log"))
    book.close(through="2025-03")
    for query, months in (("", ["03", "02"]), ("?before=2", ["01"]), (f"?before=-{10**30}", [])):
        assert re.findall(r"Closed 2025-(\d\d)", visitor.get(f"{HOME}log{query}").text) == months

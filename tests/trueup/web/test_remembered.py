"""A page is made once for each state of the book, and is never stale or another person's."""

from unittest import mock

from tests.support.books import FEE_BOOK, edit, entries_file, new_book
from tests.support.workbench import Visitor, hidden_fields, words
from trueup.web.pages import month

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

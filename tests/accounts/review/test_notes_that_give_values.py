"""A note that gives a filed year other values is reviewed as a tariff edit is."""

import re
from html import unescape

import pytest

from accounts.review import control, open_review, submission
from accounts.review.kinds import NOTE, TESTED_AGAIN
from ledger.errors import Refused
from ledger.months import Month
from ledger.people import PROVIDER, REVIEWER, Person
from ledger.records import Act
from tests.support.books import edit
from tests.support.built_once import built_once
from tests.support.formula_books import filing, formula_book
from tests.support.results import refusal
from tests.support.review import acting
from tests.support.workbench import Visitor, words


@built_once
def edited(folder):
    """A tenth of small's 12,000 therms was shared, and it should have been a fifth."""
    book = formula_book(folder, "2025-12", values="share = 10", annual='shared = "YTD(billed_therms) * share%"')
    book.approve(filing(book))
    book.close("2026-01")
    edit(book, "share = 10", "share = 20")
    edit(book, "[interest.flat]", "[review]\n[interest.flat]")
    return book


def was_wrong(book, account="m"):
    book.note(account, "2026-02", re.search(r"Record \d+ was wrong:", " ".join(book.status().warnings))[0] + " a slip")


def test_it_voids_the_submission_bars_its_author_and_shows_its_amount(tmp_path):
    book = edited(tmp_path)
    book.submit("2026-02")
    with acting("reviewer"):
        was_wrong(book)
        assert "is void" in refusal(book, book.close, "2026-02")
    book.submit("2026-02")
    with acting("reviewer"):
        assert "needs a second person" in refusal(book, book.close, "2026-02")
    assert "share with customers 1,200.00 more" in words(Visitor(book).get("/books/book/review"))
    with acting("third"):
        book.close("2026-02")
    assert "share with customers 1,200.00 more" in words(Visitor(book).get("/books/book/review?month=2026-02"))
    assert book.verify().ok


def test_verify_finds_a_close_that_its_author_signed(tmp_path, monkeypatch):
    book = edited(tmp_path)
    book.submit("2026-02")
    with acting("reviewer"), monkeypatch.context() as patch:
        for module in (open_review, submission):
            patch.setattr(module, "gives_other_values", lambda _: False)
        was_wrong(book)
        book.close("2026-02")
    assert "lacks its review" in str(book.verify())


def test_it_takes_a_preparer():
    act = Act(NOTE, Month("2026-02"), "", "", {TESTED_AGAIN: [1]})
    with pytest.raises(Refused, match="preparer"):
        control.admitted(None, act, Person("reviewer", PROVIDER, roles=(REVIEWER,)))


def test_it_explains_no_change_and_the_link_keeps_its_account(tmp_path):
    book = edited(tmp_path)
    visitor = Visitor(book)
    link = re.findall(r'href="([^"]*note=Record[^"]*)"', visitor.get("/books/book/").text)[-1]
    assert '<option value="m" selected>' in visitor.get(unescape(link)).text
    edit(book, "[review]", "[review]\nexplain_over = 100")
    late = book.path / "late.csv"
    late.write_text("month,schedule,billed_therms,customers\n2026-02,1,3000,10\n")
    book.import_files(late, replace=True, reason="Rebilled")
    was_wrong(book, "m.small")
    assert "m.small" in refusal(book, book.submit, "2026-02")

"""A book that opens with excess earnings owed to customers."""

from decimal import Decimal as D

import pytest

from tests.support.filings import ties
from tests.support.results import balances, line, refusal
from tests.support.round_books import WITH_INTEREST, held, per_customer_book, post, said, true_up

OPENS_OWING = "[mechanisms.decoupling.earnings]\nopening = { pending = -60000.00 }"


def last_years_filing(book, **changes):
    return true_up(book, year="2024-12", effective="2025-03", **changes)


@pytest.mark.parametrize(("excess", "posted"), [(60_000, 0), (80_000, 20_000), (40_000, -20_000)])
def test_that_years_filing_posts_only_what_differs(tmp_path, excess, posted):
    book = per_customer_book(tmp_path, through="2025-02", more=OPENS_OWING)
    result = book.approve(last_years_filing(book, excess=excess))
    assert ("earnings_already_booked" in said(result)) == bool(posted)
    book.close("2025-03")
    assert held(book, "decoupling.earnings") == {"pending": -excess}
    assert balances(book).get("496", 0) == posted
    assert ties(book) == {"0.00"}


def test_the_file_says_how_much_of_the_opening_balance_is_that_years(tmp_path):
    book = per_customer_book(tmp_path, through="2025-02", more=OPENS_OWING)
    too_much = last_years_filing(book, excess=80_000, top="earnings_already_booked = 60000.01")
    assert "the opening balances hold 60,000.00" in refusal(book, book.approve, too_much)
    book.approve(last_years_filing(book, excess=80_000, top="earnings_already_booked = 45000"))
    book.close("2025-03")
    assert held(book, "decoupling.earnings") == {"pending": -95_000}  # 15,000 of other years, and 80,000


def test_a_liability_brought_in_by_hand_is_not_doubled(tmp_path):
    book = per_customer_book(tmp_path, through=None)
    post(book, "2025-01-01", "opening-balances", "decoupling.earnings.pending", 60_000)
    book.close(through="2025-02")
    book.approve(last_years_filing(book, excess=60_000))
    book.close("2025-03")
    assert held(book, "decoupling.earnings") == {"pending": -60_000}


@pytest.mark.parametrize("by_hand", [False, True])
def test_it_earns_all_of_its_first_months_interest(tmp_path, by_hand):
    book = per_customer_book(tmp_path, through=None, settings=WITH_INTEREST, more="" if by_hand else OPENS_OWING)
    toml = book.path / "book.toml"
    toml.write_text(toml.read_text().replace('"opening"', '"average"'))
    if by_hand:
        post(book, "2025-01-20", "opening-balances", "decoupling.earnings.pending", 60_000)
    book.close("2025-01")
    assert line(book, "2025-01", "decoupling.earnings.pending")["interest"] == D("-600.00")

"""A filing whose balance date is before the book: 100,000 at the end of June, and 102,010 two months later."""

from decimal import Decimal as D

import pytest

from tests.support.books import edit
from tests.support.filings import BOOK, filing, small_book, ties
from tests.support.results import balances
from tests.support.round_books import INTEREST, WITH_INTEREST, held, per_customer_book, said, true_up

YEAR = "year_balance = 80000\ncarried_in = 20000\nlost_margin = 200000\n"


def late_book(folder, pending=102_010, through="2025-09"):
    toml = BOOK.replace("2024-07", "2025-09").replace("cap_percent", f"{WITH_INTEREST}\ncap_percent")
    # Sales are at their base, so nothing more is deferred.
    toml += f"opening.pending = {pending}\n{INTEREST}"
    return small_book(folder, toml, sold=110_000, through=through)


def test_a_year_that_is_all_disallowed_leaves_nothing(tmp_path):
    book = late_book(tmp_path)
    result = book.approve(filing(book, more=YEAR + "ordered.disallowed = 100000"))
    assert "2,010.00 of it goes with what is written off or disallowed" in said(result)
    book.close(through="2025-11")
    assert held(book, "decoupling.all") == {}
    # The book takes back the interest that the company earned before it.
    assert (balances(book)["426.5"], balances(book)["419"]) == (100_000, 2_010)
    assert ties(book) == {"0.00"} and book.verify().ok


@pytest.mark.parametrize("way", ["never accrued", "accrued", "withdrawn"])
def test_a_part_takes_its_share_whichever_way_it_is_booked(tmp_path, way):
    """Savings of 85% allow 50,000 of the 80,000, and 10,000 is disallowed. That leaves 60,000 of 100,000."""
    book = late_book(tmp_path)
    file = filing(book, achieved=850, effective="2025-12", more=YEAR + "ordered = { disallowed = 10000, rate = 0 }")
    if way != "never accrued":
        book.accrue(file)
    book.close("2025-10")
    if way == "withdrawn":
        book.withdraw(file, reason="Stayed")
    book.approve(file)
    book.close(through="2025-12")
    assert held(book, "decoupling.all") == {"amortization": D("63691.21")}  # 60,000 x 1.01^6
    assert "431" not in balances(book)
    assert ties(book) == {"0.00"} and book.verify().ok


@pytest.mark.parametrize(("pending", "left"), [(99_000, "-1030.30"), (109_000, "9272.71")])
def test_a_difference_that_cannot_be_interest_stays_and_is_named(tmp_path, pending, left):
    book = late_book(tmp_path, pending)
    (warning,) = book.approve(filing(book, more=YEAR + "ordered.disallowed = 100000")).warnings
    assert "cannot be their interest" in warning
    book.close(through="2025-11")
    assert held(book, "decoupling.all") == {"amortization": D(left)}  # the difference x 1.01^3


def test_excess_earnings_that_are_taken_back_ask_about_their_interest(tmp_path):
    book = per_customer_book(tmp_path, through=None, more="[mechanisms.decoupling.earnings]\nopening.pending = -10201")
    edit(book, '"2025-01"', '"2026-03"')
    book.close("2026-03")
    year = {"effective": "2026-04", "more": "year_balance = 0\ncarried_in = 0"}
    assert "other 201.00" in book.filing(true_up(book, top="earnings_already_booked = 10000", **year)).warnings[0]
    assert not book.approve(true_up(book, top="earnings_already_booked = 10201", **year)).warnings
    book.close("2026-04")
    assert held(book, "decoupling.earnings") == {}


@pytest.mark.parametrize(("year", "disallowed", "left"), [(-100_000, 50_000, -150_000), (100_000, 150_000, -50_000)])
def test_a_disallowance_earns_before_the_book_on_either_side_of_zero(tmp_path, year, disallowed, left):
    book = late_book(tmp_path, year * D("1.0201"))
    more = f"year_balance = {year}\ncarried_in = 0\nlost_margin = 200000\n"
    book.approve(filing(book, more=more + f"ordered = {{ disallowed = {disallowed}, rate = 0 }}"))
    book.close(through="2025-11")
    assert abs(held(book, "decoupling.all")["amortization"] - left * D("1.01") ** 5) < D("0.02")


def test_a_share_that_can_only_be_near_is_said_to_be(tmp_path):
    book = late_book(tmp_path, through=None)
    edit(book, 'compounding = "monthly"', 'compounding = "quarterly"')
    book.close("2025-09")
    assert "only near" in book.filing(filing(book, more=YEAR + "ordered.disallowed = 50000")).warnings[0]

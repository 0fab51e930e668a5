"""Interest follows its principal."""

from decimal import Decimal as D

import pytest

from tests.support.books import edit
from tests.support.filings import figures, ties
from tests.support.results import balances, line
from tests.support.round_books import WITH_INTEREST, gas_book, gas_filing, grown, held, per_customer_book, said, true_up

FROM_YEAR_END = f'{WITH_INTEREST}\nearnings_interest_from = "year-end"'


def test_a_disallowance_takes_its_interest_with_it(tmp_path):
    book = gas_book(tmp_path, more="opening = { deferral = 1000000.00 }")
    book.approve(gas_filing(book, commodity=f"ordered = {{ disallowed = {grown(1_000_000, 12)} }}"))
    book.close(through="2026-06")
    # July to October: 11,268.25 + 11,380.93 + 11,494.74 + 11,609.69
    assert line(book, "2025-11", "pga.commodity.pending")["interest"] == D("-45753.61")
    assert balances(book) == {"426.5": D("1126825.02"), "419": D("-126825.02"), "opening-balances": -1_000_000}
    following = book.filing(gas_filing(book, "2026-06", "2026-11"))
    assert figures(following, "requested", "rate", group="commodity") == [0, 0]
    assert book.verify().ok


@pytest.mark.parametrize(
    ("settings", "is_accrued", "owed"),
    [
        (FROM_YEAR_END, True, "1115668.34"),  # 1,000,000 × 1.01 ^ 11
        (FROM_YEAR_END, False, "1115668.34"),
        (WITH_INTEREST, True, "1115668.34"),
        (WITH_INTEREST, False, "1010000.00"),  # only November's
    ],
)
def test_when_excess_earnings_begin_to_earn_interest(tmp_path, settings, is_accrued, owed):
    book = per_customer_book(tmp_path, deferred=0, settings=settings)
    file = true_up(book, effective="2026-11", excess=1_000_000)
    if is_accrued:
        book.accrue(file)
    book.close(through="2026-10")
    book.approve(file)
    book.close("2026-11")
    assert balances(book) == {"decoupling.earnings.pending": -D(owed), "496": 1_000_000, "431": D(owed) - 1_000_000}
    assert ties(book) == {"0.00"} and book.verify().ok


def test_the_filing_prints_that_choice_and_what_it_costs_customers(tmp_path):
    book = per_customer_book(tmp_path / "booking", deferred=0, settings=WITH_INTEREST)
    text = said(book.filing(true_up(book, effective="2026-11", excess=1_000_000)))
    # 1,000,000 × (1.01 ^ 10 - 1), and 1,115,668.34 - 1,010,000.00
    assert "earns interest from when it is booked, in 2026-11" in text
    assert "costs customers 104,622.12 by 2026-10-31, and 105,668.34 by 2026-11-30" in text

    book = per_customer_book(tmp_path / "year-end", deferred=0, settings=FROM_YEAR_END)
    text = said(book.filing(true_up(book, effective="2026-11", excess=1_000_000)))
    assert "The excess earns interest from 2026-01-01" in text and "costs customers" not in text


@pytest.mark.parametrize("is_withdrawn", [False, True])
def test_an_accrual_that_comes_to_nothing_leaves_no_interest(tmp_path, is_withdrawn):
    book = per_customer_book(tmp_path, deferred=0, settings=WITH_INTEREST)
    book.accrue(true_up(book, effective="2026-11", excess=1_000_000))
    book.close(through="2026-10")
    assert held(book, "decoupling.earnings") == {"pending": -grown(1_000_000, 10)}
    (book.withdraw if is_withdrawn else book.approve)(true_up(book, effective="2026-11"))
    book.close("2026-11")
    assert balances(book) == {}


@pytest.mark.parametrize("deferral_earns_interest", [True, False])
def test_a_disallowed_residual_takes_the_interest_that_it_earned_in_amortization(tmp_path, deferral_earns_interest):
    book = gas_book(tmp_path, through=None, more="opening = { amortization = 100000.00 }")
    if not deferral_earns_interest:
        edit(book, 'deferral_interest = "flat"', "")
    book.close(through="2025-06")
    disallowed = grown(100_000, 12)
    book.approve(gas_filing(book, commodity=f"ordered = {{ disallowed = {disallowed} }}"))
    book.close(through="2025-08")
    assert figures(
        book.filing(gas_filing(book, "2025-08", "2025-12")), "carried_in", "residual", group="commodity"
    ) == [0, 0]
    book.close(through="2025-11")
    assert balances(book) == {"426.5": disallowed, "419": 100_000 - disallowed, "opening-balances": -100_000}
    assert ties(book) == {"0.00"} and book.verify().ok

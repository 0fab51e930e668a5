"""Manual entries in a filing's balances."""

from decimal import Decimal as D

from tests.support.filings import figures, filing, small_book, ties
from tests.support.results import balances
from tests.support.round_books import held, per_customer_book, post, said, true_up


def test_a_reversed_estimate_of_excess_earnings_is_not_refunded_beside_the_test(tmp_path):
    book = per_customer_book(tmp_path, through="2025-11")
    estimate = post(book, "2025-12-31", "496", "decoupling.earnings.pending", 60_000)
    book.close("2025-12")
    book.reverse(estimate, reason="Replaced by the test")
    book.close("2026-01")
    result = book.approve(true_up(book, excess=60_000, more="[earnings_refund]"))
    # 60,000 over 1,200,000 therms
    assert figures(result, "requested", "rate", group="earnings") == [-60_000, D("-0.05")]
    assert f"It leaves out manual entry {estimate} of 2025-12-31" in said(result)
    book.close(through="2027-02")
    assert held(book, "decoupling.earnings") == {}
    assert ties(book) == {"0.00"}


def test_a_reversed_reserve_counts_in_neither_year(tmp_path):
    book = small_book(tmp_path, through="2025-05")
    # Savings of 85% allow 25% of 120,000, so 24,000 of the 54,000 is reserved.
    reserve = post(book, "2025-06-30", "495", "decoupling.all.deferral", 24_000)
    book.close("2025-06")
    book.reverse(reserve, reason="Replaced by the test")
    book.close("2025-07")
    first = book.approve(filing(book, achieved=850))
    assert figures(first, "year_balance", "written_off", "requested") == [54_000, 24_000, 30_000]
    book.close(through="2026-06")
    second = book.filing(filing(book, year="2026-06", effective="2026-11"))
    assert figures(second, "year_balance", "requested") == [54_000, 54_000]  # 45% of 120,000, the table's most


def test_a_filing_lists_the_entries_that_it_counts_and_no_later_one(tmp_path):
    book = per_customer_book(tmp_path, through="2025-03")
    counted = post(book, "2025-04-15", "decoupling.all.deferral", "495", 1_200, memo="Billing error")
    book.close(through="2025-12")
    post(book, "2026-01-15", "decoupling.all.deferral", "495", 700, memo="Next year's")
    result = book.filing(true_up(book))
    assert figures(result, "year_balance") == [121_200]
    assert f"It counts manual entry {counted} of 2025-04-15 (1,200.00 to deferral: Billing error)." in said(result)
    assert "Next year's" not in said(result)


def test_an_estimate_that_still_stands_draws_a_warning(tmp_path):
    book = per_customer_book(tmp_path, through="2025-11")
    post(book, "2025-12-31", "496", "decoupling.earnings.pending", 60_000)
    book.close("2025-12")
    (warning,) = book.filing(true_up(book, excess=60_000)).warnings
    assert "reverse it first, or the same amount is taken twice" in warning
    assert balances(book)["496"] == 60_000

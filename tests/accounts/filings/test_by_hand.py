"""Manual entries in a filing's balances."""

from decimal import Decimal as D

import pytest

from tests.support.filings import figures, filing, small_book, ties
from tests.support.results import as_json, balances
from tests.support.round_books import WITH_INTEREST, grown, held, per_customer_book, post, said, true_up


def test_a_reversed_estimate_of_excess_earnings_is_not_refunded_beside_the_test(tmp_path):
    book = per_customer_book(tmp_path, through="2025-11")
    estimate = post(book, "2025-12-31", "496", "decoupling.earnings.pending", 60_000)
    book.close("2025-12")
    book.reverse(estimate, reason="Replaced by the test")
    book.close("2026-01")
    result = book.approve(true_up(book, excess=60_000, more="[earnings_refund]"))
    # 60,000 over 1,200,000 therms
    assert figures(result, "requested", "rate", group="earnings") == [-60_000, D("-0.05")]
    assert f"The filing leaves out manual entry {estimate} of 2025-12-31" in said(result)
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
    assert f"The filing counts manual entry {counted} of 2025-04-15 (1,200.00 to deferral: Billing error)." in said(
        result
    )
    assert "Next year's" not in said(result)


def test_an_estimate_that_still_stands_draws_a_warning(tmp_path):
    book = per_customer_book(tmp_path, through="2025-11")
    post(book, "2025-12-31", "496", "decoupling.earnings.pending", 60_000)
    book.close("2025-12")
    (warning,) = book.filing(true_up(book, excess=60_000)).warnings
    assert "reverse it first, or the same amount is taken twice" in warning
    assert balances(book)["496"] == 60_000


def test_an_estimate_dated_after_the_year_is_named_and_its_reversal_leaves_the_test_alone(tmp_path):
    book = per_customer_book(tmp_path)
    estimate = post(book, "2026-01-31", "496", "decoupling.earnings.pending", 45_000)
    book.close("2026-01")
    file = true_up(book, excess=60_000, more="[earnings_refund]")
    result = book.filing(file)
    assert f"The filing does not count manual entry {estimate} of 2026-01-31 (a credit of 45,000.00 to pending" in said(
        result
    )
    (warning,) = result.warnings
    assert "moves into rates in 2026-03" in warning and "reverse it first, or the same amount is taken twice" in warning
    book.reverse(estimate, reason="As advised")
    assert not book.approve(file).warnings
    book.close(through="2026-03")
    assert held(book, "decoupling.earnings") == {"amortization": -55_000}  # 60,000, less a month's 5,000


def test_the_effective_months_close_names_an_estimate_posted_since_the_approval(tmp_path):
    book = per_customer_book(tmp_path, settings=WITH_INTEREST)
    book.approve(true_up(book, excess=60_000, more="[earnings_refund]"))
    estimate = post(book, "2026-01-31", "496", "decoupling.earnings.pending", 45_000)
    assert f"does not count manual entry {estimate} " in said(book.status())
    (warning,) = (each for each in book.close(through="2026-03").warnings if "manual" in each)
    assert f"manual entry {estimate} " in warning and "reverse it, or the same amount is taken twice" in warning
    book.reverse(estimate, reason="As advised")
    book.close("2026-04")
    assert held(book, "decoupling.earnings") == {"amortization": grown(grown(-60_000, 1) + 5_000, 1) + 5_000}


@pytest.mark.parametrize("stage", ["deferral", "pending", "amortization"])
def test_a_later_estimate_of_a_write_off_is_doubted_in_any_stage(tmp_path, stage):
    book = small_book(tmp_path)
    post(book, "2025-07-31", "495", f"decoupling.all.{stage}", 20_000)
    (warning,) = book.filing(filing(book, achieved=850)).warnings
    assert "the same amount is taken twice" in warning
    assert ("moves into rates" in warning) == (stage == "pending")


def test_a_later_write_off_is_still_requested_until_it_is_given_as_disallowed(tmp_path):
    book = small_book(tmp_path)
    entry = post(book, "2025-07-15", "426.5", "decoupling.all.pending", 6_000)
    (warning,) = book.filing(filing(book)).warnings
    assert "still requests that 6,000.00" in warning and "give the amount as disallowed" in warning
    disallowed = filing(book, more="ordered = { disallowed = 6000 }")
    assert "taken twice" in book.filing(disallowed).warnings[0]
    book.reverse(entry, reason="As advised")
    result = book.approve(disallowed)
    assert (
        as_json(result)["groups"]["all"]["ordered"]["rate"] == "0.04000" and not result.warnings
    )  # 48,000 over 1,200,000 therms
    book.close(through="2025-11")
    assert held(book, "decoupling.all")["amortization"] == 44_000 and balances(book)["426.5"] == 6_000

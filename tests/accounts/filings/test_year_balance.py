"""What is tested after an out-of-cycle filing. Each month defers 4,500, and interest is 1% of the opening balance."""

from decimal import Decimal as D

import pytest

from tests.support.filings import BOOK, figures, filing, small_book, ties
from tests.support.round_books import INTEREST, held

TOML = BOOK.replace("cap_percent", 'deferral_interest = "flat"\ncap_percent') + INTEREST


def filed_for_march(folder, effective, toml=TOML):
    """February and March are approved whole: 4,500 + 45 + 4,500 = 9,045."""
    book = small_book(folder, toml.replace('"2024-07"', '"2025-02"'), through="2025-03")
    more = "lost_margin = 20000\nordered.rate = 0"
    first = book.approve(filing(book, period="balance_as_of", year="2025-03", effective=effective, more=more))
    assert figures(first, "requested") == [9_045]
    return book


@pytest.mark.parametrize(
    ("effective", "interest"),
    [("2025-04", 0), ("2025-05", "92.27"), ("2025-06", "183.62"), ("2025-08", "274.07")],  # 9,045 x (1.01^3 - 1.01^n)
)
def test_interest_on_the_approved_balance_is_carried_in_untested(tmp_path, effective, interest):
    book = filed_for_march(tmp_path, effective)
    book.close(through="2025-06")
    result = book.approve(filing(book, achieved=0))
    # April to June: 13,500 + 45.00 + 90.45
    assert figures(result, "year_balance", "written_off") == [D("13635.45")] * 2
    assert abs(figures(result, "carried_in")[0] - D(interest)) <= D("0.01")  # each month's interest is rounded
    book.close(through="2025-11")
    assert "pending" not in held(book, "decoupling.all")
    assert ties(book) == {"0.00"} and book.verify().ok


def test_a_second_out_of_cycle_filing_moves_that_interest_into_rates(tmp_path):
    book = filed_for_march(tmp_path, "2025-05")
    book.close(through="2025-05")
    rest = {"period": "balance_as_of", "year": "2025-05", "effective": "2025-06", "more": "ordered.rate = 0"}
    # April's interest on the 9,045 is 90.45, and May's on that is 0.90.
    assert figures(book.approve(filing(book, achieved=0, **rest)), "written_off", "carried_in") == [9_045, D("91.35")]
    book.close("2025-06")
    assert held(book, "decoupling.all") == {"deferral": 4_500, "amortization": D("9136.35")}
    assert ties(book) == {"0.00"} and book.verify().ok


def test_the_later_months_compound_as_they_would_alone(tmp_path):
    book = filed_for_march(tmp_path, "2025-06", TOML.replace('"monthly"', '"quarterly"'))
    book.close(through="2025-06")
    assert figures(book.filing(filing(book, achieved=0)), "written_off") == [13_635]  # 13,500 + 45 + 90

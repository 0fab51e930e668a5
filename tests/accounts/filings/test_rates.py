"""The cap and the rate, on the small book of tests/support/filings.py."""

from decimal import Decimal as D

import pytest

from tests.support.filings import BOOK, figures, filing, small_book
from tests.support.results import refusal


@pytest.mark.parametrize(
    ("revenue", "to_amortize", "rate", "said"),
    [
        ("2700000", "54000", "0.04500", "exactly at it"),
        ("2699999.50", "53999.99", "0.04499", "holds back 0.01"),  # 0.04500 would collect a cent too much
        ("2700000.50", "54000", "0.04500", "0.01 under"),
    ],
)
def test_a_request_at_the_cap(year, revenue, to_amortize, rate, said):
    result = year.filing(filing(year, revenue=revenue))
    assert figures(result, "to_amortize", "carried_over", "rate") == [D(to_amortize), 54_000 - D(to_amortize), D(rate)]
    assert said in str(result)


@pytest.mark.parametrize(("revenue", "cap"), [(1_000_000, 8_000), (500_000, 0)])
def test_a_surcharge_after_a_rebate_counts_from_the_rebate(tmp_path, revenue, cap):
    rebate = """\
amortization_rate = -0.01
opening.amortization = -16000
"""
    book = small_book(tmp_path, BOOK + rebate)
    # The present rate is worth -12,000 a year, and 2% of revenue is added to that.
    assert figures(book.filing(filing(book, revenue=revenue)), "residual", "cap", "to_amortize") == [0, cap, cap]


def test_the_gross_up_keeps_the_billed_rate_within_the_cap(tmp_path):
    book = small_book(tmp_path, BOOK.replace("cap_percent", "revenue_sensitive_percent = 4\ncap_percent"))
    result = book.filing(filing(book, revenue=1_200_000))
    assert figures(result, "cap", "rate", "billed_rate") == [23_040, D("0.0192"), D("0.02")]


def test_a_zero_forecast_is_refused(tmp_path):
    book = small_book(tmp_path, forecast=0)
    assert "add up to zero" in refusal(book, book.approve, filing(book))

"""Amortization at the rate in force."""

from decimal import Decimal as D

from tests.support.books import FEE_BOOK, new_book
from tests.support.results import line


def test_a_rate_that_changes_inside_a_month_is_weighted_by_days(tmp_path):
    rates = """\
schedules = ["1"]
amortization_rate = [
  { from = 2025-01-01, value = 0.031 },
  { from = 2025-01-11, until = 2025-01-20, value = 0.062 },
]
"""
    sales = """\
month,schedule,billed_therms
2025-01,1,1000
"""
    book = new_book(tmp_path, FEE_BOOK + rates, sales=sales)
    assert "bills straddle" in book.close(through="2025-02").warnings[0]
    assert line(book, "2025-01", "fee.all.amortization")["amortized"] == D("-30.00")  # (10 × 31 + 10 × 62) / 31
    assert line(book, "2025-02", "fee.all.amortization")["amortized"] == 0

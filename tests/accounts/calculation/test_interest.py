"""Interest under each setting. Expected figures are worked out in the comments."""

from decimal import Decimal as D

import pytest

from tests.support.books import FEE_BOOK, new_book
from tests.support.results import balances, line, table

DEFERRED = """\
month,account,deferred
2025-01,fee.all,600.00
"""


@pytest.mark.parametrize(
    ("old", "new", "january", "february"),
    [
        ("", "", "10.00", "16.10"),  # 1,000 × 1%; 1,610 × 1%
        ('"opening"', '"average"', "13.00", "16.13"),  # 1,300 × 1%
        ('"opening"', '"closing"', "16.00", "16.16"),
        ('"twelfths"', '"actual/365"', "10.19", "14.82"),  # 120 × 31/365; 1,610.19 × 0.12 × 28/365
        ('"twelfths"', '"actual/360"', "10.33", "15.03"),
        ('"monthly"', '"quarterly"', "10.00", "16.00"),  # January's interest waits for April
        ('"twelfths"', '"actual/365"\nfactor_places = 4', "10.20", "14.81"),  # 0.0102; 1,610.20 × 0.0092
        ('"monthly"', '"monthly"\nnet_of_tax_percent = 21', "7.90", "12.70"),  # 790 × 1%; 1,607.90 × 0.79%
        ("= 12", '= "ferc"', "6.70", "10.76"),  # 8.04% in 2025Q1
    ],
)
def test_interest_settings(tmp_path, old, new, january, february):
    book = new_book(tmp_path, FEE_BOOK.replace(old, new), amounts=DEFERRED)
    book.close(through="2025-02")
    assert line(book, "2025-01", "fee.all.deferral")["interest"] == D(january)
    assert line(book, "2025-02", "fee.all.deferral")["interest"] == D(february)


def test_actual_over_actual_knows_a_leap_year(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("2025-01", "2024-02").replace("twelfths", "actual/actual"))
    book.close("2024-02")
    assert line(book, "2024-02", "fee.all.deferral")["interest"] == D("9.51")  # 120 × 29/366


def test_a_half_cent_rounds_away_from_zero_and_a_credit_pays_interest(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("1000.00", "-100.50"))
    book.close("2025-01")
    assert balances(book) == {"fee.all.deferral": D("-101.51"), "431": D("1.01"), "opening-balances": D("100.50")}
    assert table(book, "trial-balance")[0]["ferc_account"] == "254"

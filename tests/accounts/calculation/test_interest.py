"""Interest under each setting. Expected figures are worked out in the comments."""

from decimal import Decimal as D

import pytest

from tests.support.books import FEE_BOOK, new_book, write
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


def swinging(folder, terms, percent="12"):
    """The interest of four months whose bases, before any interest, are 1,000, 1,000, -2,000 and -2,000."""
    toml = FEE_BOOK.replace("= 12", f"= {percent}\n{terms}").replace('"monthly"', '"none"')
    book = new_book(folder, toml, amounts="month,account,deferred\n2025-02,fee.all,-3000\n")
    book.close(through="2025-04")
    return book, [D(row["interest"]) for row in table(book, "rollforward")]


@pytest.mark.parametrize(
    ("percent", "terms", "expected"),
    [
        ("12", "", "10 10 -20 -20"),
        ("12", "credit_annual_percent = 6", "10 10 -10 -10"),
        ("0", "credit_annual_percent = 6", "0 0 -10 -10"),
        ("0", 'credit_annual_percent = "ferc"', "0 0 -13.40 -12.58"),  # 8.04% in 2025Q1, and 7.55% in Q2
        ("12", "credit_annual_percent = [{ from = 2025-04-01, value = 6 }]", "10 10 -20 -10"),
        ("12", "at_least_percent = [{ from = 2025-02-01, until = 2025-03-31, value = 18 }]", "10 15 -30 -20"),
        ('"ferc"', "at_least_percent = 7.8", "6.70 6.70 -13.40 -13"),
        ("12", "credit_annual_percent = 3\nat_least_percent = 6", "10 10 -10 -10"),
        ("0", "credit_annual_percent = 3\nat_least_percent = 6", "0 0 -10 -10"),
        ("0", "at_least_percent = 6", "5 5 -10 -10"),
    ],
)
def test_a_credits_own_rate_and_a_floor(tmp_path, percent, terms, expected):
    assert swinging(tmp_path, terms, percent)[1] == [D(each) for each in expected.split()]


def test_the_base_decides_which_rate_applies_and_not_the_opening_balance(tmp_path):
    toml = FEE_BOOK.replace('"opening"', '"average"\ncredit_annual_percent = 6')
    book = new_book(tmp_path, toml, amounts="month,account,deferred\n2025-01,fee.all,-3000\n")
    book.close("2025-01")
    assert line(book, "2025-01", "fee.all.deferral")["interest"] == D("-2.50")  # (1,000 - 1,500) × 0.5%


def test_explain_names_the_credit_rate_and_the_floor(tmp_path):
    book, _ = swinging(tmp_path, "credit_annual_percent = 3\nat_least_percent = 6")
    shown = str(book.explain("fee.all.deferral", "2025-03"))
    assert "interest.flat.credit_annual_percent" in shown and "interest.flat.at_least_percent" in shown


def test_an_imported_ferc_rate_corrects_a_credit_that_earns_at_it(tmp_path):
    book, _ = swinging(tmp_path, 'credit_annual_percent = "ferc"', "0")
    book.import_files(write(book, "ferc.csv", "quarter,annual_percent\n2025Q2,6\n"), reason="Revised")
    book.close("2025-05")
    assert balances(book)["431"] == D("13.40") + 10 + 10

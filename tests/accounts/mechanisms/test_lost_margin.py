"""Schedule 159's DSM and earnings tests, on the small book of tests/support/filings.py."""

import re
from decimal import Decimal as D

import pytest

from tests.support.filings import BOOK, figures, filing, small_book, ties
from tests.support.results import as_json, refusal


@pytest.mark.parametrize(
    ("achieved", "limit"),
    [
        (0, 0),
        ("699.99", 0),
        (700, 18_000),
        ("799.99", 18_000),
        (800, 30_000),
        (899, 30_000),
        (900, 42_000),
        (999, 42_000),
        (1000, 54_000),
    ],
)
def test_dsm_savings_on_a_boundary_take_the_higher_band(year, achieved, limit):
    assert figures(year.filing(filing(year, achieved=achieved)), "dsm_limit", "written_off") == [limit, 54_000 - limit]


@pytest.mark.parametrize(
    ("income", "excess"), [("79999.99", "0"), ("80000.00", "0"), ("80000.01", "0.02"), ("200000", "240000")]
)
def test_a_return_at_the_threshold_holds_nothing_back(year, income, excess):
    result = year.filing(filing(year, income=income))
    assert D(as_json(result)["excess_revenue"]) == D(excess)
    assert figures(result, "written_off") == [min(D(excess), 54_000)]


def test_each_test_stands_alone_and_the_lower_is_used(year):
    result = year.filing(filing(year, income=85_000, achieved=900))
    assert figures(result, "earnings_limit", "dsm_limit", "written_off") == [44_000, 42_000, 12_000]
    assert "The DSM test binds: it holds back 12,000.00" in str(result)


def test_a_rebate_goes_back_whole(tmp_path):
    book = small_book(tmp_path, sold=120_000)
    result = book.filing(filing(book, income=500_000, achieved=0, revenue=1))
    assert figures(result, "written_off", "to_amortize", "rate") == [0, -54_000, D("-0.045")]


def test_without_bands_there_is_only_the_earnings_test(tmp_path):
    book = small_book(tmp_path, re.sub(r"dsm_bands = \[.*?\n\]", "", BOOK, flags=re.S))
    file = filing(book, income=85_000, achieved=0, more="lost_margin = 1")
    said = refusal(book, book.filing, file)
    assert "[dsm] would not be used" in said
    assert "groups.all.lost_margin would not be used" in said
    file.write_text(re.sub(r"\[dsm\][^\[]*|lost_margin = 1", "", file.read_text()))
    assert figures(book.approve(file), "written_off", "to_amortize") == [10_000, 44_000]
    book.close(through="2025-11")
    assert ties(book) == {"0.00"}
    assert "DSM test," not in str(book.document("earnings-test"))

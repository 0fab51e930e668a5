"""Two years of Schedule 159 at its own margin, on illustrative therms.

1,200,000 therms are lost each year at 0.24216: 290,592.00 of lost margin, of which 45%, 130,766.40, is deferred.
"""

from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.filings import BOOK, figures, filing, small_book
from tests.support.round_books import post

NEXT_YEAR = {"year": "2026-06", "effective": "2026-11"}


@pytest.fixture
def book(tmp_path):
    toml = BOOK.replace("110000", "200000").replace("margin_rate = 1", "margin_rate = 0.24216")
    return small_book(tmp_path, toml, through="2025-05")


def test_a_reserve_for_the_dsm_test_is_reversed_in_the_next_year(book):
    reserve = post(book, "2025-06-30", "495", "decoupling.all.deferral", D("58118.40"))
    book.close("2025-06")
    book.reverse(reserve, reason="Replaced by the test")
    book.close("2025-07")
    # Savings of 85% allow 25% of the lost margin, 72,648.00.
    assert figures(book.approve(filing(book, achieved=850)), "written_off") == [D("58118.40")]
    book.close(through="2026-06")
    assert figures(book.filing(filing(book, **NEXT_YEAR)), "requested") == [D("130766.40")]


def test_a_year_that_recovers_nothing_is_corrected_after_its_approval(book):
    book.close("2025-06")
    book.approve(filing(book, achieved=600))
    book.close(through="2025-08")
    fix = write(book, "fix.csv", "month,schedule,billed_therms\n2025-03,101,50000\n")
    book.import_files(fix, replace=True, reason="Meter")
    book.close(through="2026-06")
    result = book.filing(filing(book, achieved=600, **NEXT_YEAR))
    # 50,000 × 0.24216 × 45%
    assert figures(result, "written_off_for_corrected_years", "rate") == [D("5448.60"), 0]

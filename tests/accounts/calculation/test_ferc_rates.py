"""FERC's quarterly rates, built in and imported."""

from decimal import Decimal
from decimal import Decimal as D

import pytest

from accounts.calculation import ferc_rates, interest
from ledger.figures import number
from ledger.months import Month
from tests.support.books import FEE_BOOK, new_book, write
from tests.support.cases import DATA
from tests.support.results import line, refusal, rows


@pytest.mark.parametrize("row", rows((DATA / "ferc-monthly-factors.csv").read_text()), ids=lambda row: row["month"])
def test_fercs_published_factors(row):
    month = Month(row["month"])
    percent, basis = ferc_rates.built_in()[month.quarter]
    assert (Decimal(percent), basis) == (Decimal(row["annual_percent"]), "published")
    for basis, column in (("actual/365", "days_over_365"), ("twelfths", "twelfth")):
        assert interest.factor(number(Decimal(percent)), month, basis, 4).decimal() == Decimal(row[column])


def test_an_unknown_ferc_quarter_stops_the_close_until_it_is_imported(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("2025-01", "2099-02").replace("= 12", '= "ferc"'))
    assert "quarter,annual_percent and the row 2099Q1" in refusal(book, book.close, "2099-02")
    rates = """\
quarter,annual_percent
2099Q1,6%
"""
    book.import_files(write(book, "rates.csv", rates))
    book.close(through="2099-03")
    assert line(book, "2099-02", "fee.all.deferral")["interest"] == D("5.00")
    assert "2099Q2" in refusal(book, book.close, "2099-04")


def test_the_last_quarter_of_2026_closes_and_the_next_is_not_known(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("2025-01", "2026-10").replace("= 12", '= "ferc"'))
    book.close(through="2026-12")
    assert line(book, "2026-10", "fee.all.deferral")["interest"] == D("5.63")  # 1,000 × 6.75% / 12
    assert "FERC rate 2026Q4 (derived)" in " ".join(str(book.explain("fee.all.deferral", "2026-10")).split())
    assert "rate for 2027Q1 is not known" in refusal(book, book.close, "2027-01")

"""The roll-forward."""

from decimal import Decimal as D

import openpyxl
import pytest

from tests.support.books import FEE_BOOK, entries_file, new_book
from tests.support.cases import expected_rollforward
from tests.support.results import table
from tests.support.round_books import post


@pytest.mark.parametrize(
    ("by", "period", "first", "last"),
    [("quarter", "2024Q3", "2024-07", "2024-09"), ("year", "2024", "2024-01", "2024-12")],
)
def test_the_rollforward_sums_by_quarter_or_year(case, by, period, first, last):
    book = case("schedule-177")
    monthly = [
        row
        for row in expected_rollforward(book)
        if first <= row["month"] <= last and (row["account"], row["stage"]) == ("pga.commodity", "deferral")
    ]
    frame = book.report("rollforward", by=by, account="pga.commodity.deferral").set_index("month")
    assert frame.loc[period, "opening"] == D(monthly[0]["opening"])
    assert frame.loc[period, "closing"] == D(monthly[-1]["closing"])
    assert frame.loc[period, "interest"] == sum(D(row["interest"]) for row in monthly)
    assert {type(value) for value in frame["deferred"]} == {D}


def test_part_of_a_quarter_or_year_is_named_by_its_months(tmp_path):
    book = new_book(tmp_path)
    book.close(through="2025-08")

    def named(**options):
        return [row["month"] for row in table(book, "rollforward", **options)]

    assert named(by="quarter") == ["2025Q1", "2025Q2", "2025-07 to 2025-08"]
    assert named(by="quarter", start="2025-02", end="2025-07") == ["2025-02 to 2025-03", "2025Q2", "2025-07"]
    assert named(by="year") == ["2025-01 to 2025-08"]
    book.post(entries_file(book, "2025-09-02", ("928", 5), ("fee.all.deferral", -5)))
    assert named(by="quarter", start="2025-07") == ["2025-07 to 2025-09"]
    book.document("rollforward", by="year").write(book.path / "year.xlsx")
    assert openpyxl.load_workbook(book.path / "year.xlsx")["Roll-forward"]["A7"].value == "2025-01 to 2025-09"


def test_a_reversal_stands_in_the_calculation_as_a_part_of_the_manual_entries(tmp_path):
    book = new_book(tmp_path, FEE_BOOK)
    entry = post(book, "2025-01-10", "fee.all.deferral", "407.4", 25_000)
    book.close(through="2025-02")
    book.reverse(entry, reason="In error")
    book.close("2025-03")
    book.document("rollforward").write(tmp_path / "own.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "own.xlsx", data_only=True)["Calculation"]
    labels = [row[0].strip() for row in sheet.iter_rows(values_only=True) if row[3] == -25_000]
    assert labels == ["Manual entries", "of which, counted from the 1st for interest"]

"""A filed rate is shown to the places that the tariff rounds it to."""

import io
import json
import re

import openpyxl

from tests.support.books import edit
from tests.support.round_books import gas_book, gas_filing, per_customer_book, said, true_up


def test_a_rate_of_four_places_has_four_wherever_people_read_it(tmp_path):
    book = per_customer_book(tmp_path, deferred=1_234, settings="rate_places = 4")
    filed = book.approve(true_up(book))
    book.close(through="2026-03")
    # 12 × 1,234 over 1,200,000 therms is 0.01234.
    for result in (filed, book.document("filings"), book.explain("decoupling.all", "2026-03")):
        assert set(re.findall(r"0\.0123\d*", said(result))) == {"0.0123"}
    sheet = openpyxl.load_workbook(io.BytesIO(filed.render("xlsx")))["Filing"]
    (rate,) = (row for row in sheet.iter_rows() if row[0].value == "  Rate")
    assert {cell.number_format.partition("_")[0] for cell in rate[1:4]} == {"#,##0.0000"}
    given = openpyxl.load_workbook(io.BytesIO(book.document("rollforward").render("xlsx")))["Given"]
    (rate,) = (row[1] for row in given.iter_rows() if row[0].value == "Decoupling: rate")
    assert rate.number_format.startswith("#,##0.0000_")
    assert json.loads(filed.render("json"))["groups"]["all"]["rate"] == "0.01230"


def test_a_rate_of_eight_places_keeps_them_all_in_the_adjustment_and_the_projection(tmp_path):
    book = gas_book(tmp_path, supply=33_001)
    edit(book, "year_ends = 6", "year_ends = 6\nrate_places = 8")
    filed = json.loads(book.approve(gas_filing(book)).render("json"))
    rate = filed["groups"]["commodity"]["rate"]
    assert re.fullmatch(r"0\.\d{7}[1-9]", rate)
    assert filed["adjustment"]["commodity_amortization"]["proposed"] == rate
    assert rate in said(book.project(through="2025-11"))
    sheet = openpyxl.load_workbook(io.BytesIO(book.document("filings").render("xlsx")))["Filing"]
    ties = {row[3].number_format.partition("_")[0] for row in sheet.iter_rows() if row[0].value == "  Rate"}
    assert ties == {"#,##0.00000000"}

"""The cells of an Excel 97-2003 workbook."""

import io
from datetime import date

import pytest
import xlwt

from tests.support.formats import Styled, as_xls
from tests.support.importing import read, refused

HEAD = ["month", "account", "amortized"]


def saved(write_cell, from_1904=False):
    excel, file = xlwt.Workbook(), io.BytesIO()
    excel.dates_1904 = from_1904
    sheet = excel.add_sheet("Amounts")
    for column, heading in enumerate(HEAD):
        sheet.write(0, column, heading)
    sheet.write(1, 0, date(2024, 1, 31), xlwt.easyxf(num_format_str="M/D/YY"))
    sheet.write(1, 1, "pga.commodity")
    write_cell(sheet.row(1))
    excel.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("write_cell", "said"),
    [
        (lambda row: row.set_cell_error(2, "#REF!"), '"#REF!" is a spreadsheet error'),
        (lambda row: row.write(2, xlwt.Formula("600+400")), "a formula with no saved value"),
        (lambda row: row.write(2, True), "not a number"),
        (lambda row: row.write(2, 0.5, xlwt.easyxf(num_format_str="0%")), "is a percent"),
        (lambda row: row.write(2, "x" * 10_001), "10,000 characters"),
        (lambda row: row.set_cell_rich_text(2, ["12", ("1", xlwt.easyfont("escapement superscript"))]), '"12¹"'),
    ],
)
def test_what_is_no_figure_is_never_zero_or_empty(book, write_cell, said):
    message = refused(book, saved(write_cell), "a.xls")
    assert "a.xls, sheet Amounts, row 2" in message and said in message


def test_dates_from_1904(book):
    content = saved(lambda row: row.write(2, 1234.5600000000002), from_1904=True)
    assert read(book, content, "a.xls") == [("2024-01", "pga.commodity", {"amortized": "1234.56"})]


def test_a_rate_in_a_percent_format(book):
    content = as_xls([["quarter", "annual_percent"], ["2026Q4", Styled(0.075, "0.00%")]])
    assert read(book, content, "a.xls") == [("2026-10", "2026Q4", {"annual_percent": "7.5"})]

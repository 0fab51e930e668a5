"""A workbook that was saved with a filter on. Before 3.1.3, openpyxl took several of these for damage."""

import pytest
import xlsxwriter

from tests.support.books import new_book


@pytest.mark.parametrize("criteria", ["x != fee", "x != Blanks", "x > -1.5", "x == a or x != b"])
def test_a_sheet_with_a_filter_is_imported(tmp_path, criteria):
    with xlsxwriter.Workbook(tmp_path / "amounts.xlsx") as excel:
        sheet = excel.add_worksheet()
        sheet.write_row(0, 0, ["month", "account", "deferred"])
        sheet.write_row(1, 0, ["2025-01", "fee.all", 125])
        sheet.autofilter("A1:C2")
        sheet.filter_column(1, criteria)
    receipt = new_book(tmp_path).import_files(tmp_path / "amounts.xlsx")
    assert "125.00" in str(receipt)

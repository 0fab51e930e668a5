"""Starting a book from a template."""

from datetime import date
from decimal import Decimal as D

import openpyxl
import pytest

from tests.support.books import edit
from tests.support.results import as_json, balances, refusal
from trueup import Book, Refused


@pytest.mark.parametrize("template", ["cascade-wa", "avista-wa", "oregon-pga"])
def test_a_template_stops_a_close_until_it_is_filled_in(tmp_path, template):
    book = Book.init(tmp_path / "new", template, first_month="2025-01", name='A "quoted" name')
    assert "opening.amortization still says" in refusal(book, book.close, "2025-01")
    assert as_json(book.status())["company"] == 'A "quoted" name'
    assert "Nothing was new" in str(book.import_files(*(book.path / "inputs").iterdir()))
    with pytest.raises(Refused, match="never overwrites"):
        Book.init(book.path, template)


def test_the_input_workbook_of_a_new_book_can_be_filled_in_and_closed(tmp_path):
    book = Book.init(tmp_path, "avista-wa", first_month="2025-01")
    edit(book, 'base_therms = "FILL IN"', f"base_therms = {[2000] * 12}")
    edit(book, '{ deferral = "FILL IN", pending = "FILL IN", amortization = "FILL IN" }', "{}")
    excel = openpyxl.load_workbook(book.path / "inputs/inputs.xlsx")
    assert excel.sheetnames == ["Sales", "Forecast", "Amounts", "FERC rates"]
    for month in (date(2024, 12, 1), date(2025, 1, 1)):
        excel["Sales"].append([month, "101", 1000, 0, 0, 0, 0, 0])
    excel.save(book.path / "inputs/inputs.xlsx")
    book.import_files(book.path / "inputs/inputs.xlsx")
    book.close("2025-01")
    assert balances(book)["decoupling.general.deferral"] == D("108.97")  # 1,000 × 0.24216 × 45%

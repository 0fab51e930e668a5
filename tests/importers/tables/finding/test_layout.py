"""Titles, notes, totals and subtotals around a table."""

import pytest

from tests.support.books import write
from tests.support.importing import CLEAN, read, refused, stored


def test_surroundings_are_passed_over_and_named(book):
    text = """\
Gas accounting export
Run on,3/4/2025

,month,category,,amount,description,Vendor

,2024-01,demand,,1250.40,Café,Pipeline
,month,category,,amount,description,Vendor
,,,,,,
Note: preliminary, unaudited, see memo, page two, at the foot
"""
    notes = " ".join(book.import_files(write(book, "file.csv", text)).notes)
    assert stored(book) == CLEAN
    assert "columns were passed over: Vendor" in notes and "notes: row 9" in notes


def test_two_tables_one_under_the_other(book):
    text = """\
month,schedule,billed_therms
2025-03,101,5

month,category,amount
2025-03,fuel,6
"""
    assert [key for _, key, _ in read(book, text)] == ["101", ""]


@pytest.mark.parametrize("total", ["Total,,{}", ",Total,{}", "Grand total:,,{}", ",,{}", "2024-01,Subtotal,{}"])
def test_a_total_row_is_checked_and_not_imported(book, total):
    text = f"""\
month,category,amount
2024-01,demand,1.00
2024-01,fuel,2.00
{total}
"""
    assert "the rows add up to 3.00" in refused(book, text.format("3.01"))
    assert len(read(book, text.format("3.00"))) == 2


def test_subtotals_and_a_supplier_called_total(book):
    text = """\
month,category,amount,description
2024-01,supply,1,Total Gas
January total,,1,
2024-02,supply,2,Total S.A.
February total,,2,
Total,,3,
"""
    assert len(read(book, text)) == 2


def test_a_subtotal_that_repeats_its_category_or_names_its_rows(book):
    january = """\
month,category,description,amount
2024-01,supply,A,1
2024-01,fuel,B,4
2024-01,supply,C,2
2024-01,supply,Subtotal,3
Total fuel,,,4
12/05/2024,Page 1 of 1
"""
    assert len(read(book, january)) == 3
    february = """\
category,description,2024-02
supply,A,1
supply,B,2
supply,Total supply,3
fuel,C,4
,,7
"""
    assert len(read(book, february)) == 3 + 3

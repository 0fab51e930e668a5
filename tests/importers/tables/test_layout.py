"""Titles, notes, totals and subtotals around a table."""

import pytest

from tests.support.books import write
from tests.support.importing import CLEAN, COSTS, SALES, read, refused, stored


def test_surroundings_are_passed_over_and_named(book):
    text = (
        "Gas accounting export\nRun "
        "on,3/4/2025\n\n,month,category,,amount,description,Vendor\n\n,2024-01,demand,,1250.40,Café,Pipeline\n"
        ",month,category,,amount,description,Vendor\n,,,,,,\nNote: preliminary, unaudited, see memo, page two, at "
        "the foot\n"
    )
    notes = " ".join(book.import_files(write(book, "file.csv", text)).notes)
    assert stored(book) == CLEAN
    assert "columns were passed over: Vendor" in notes and "notes: row 9" in notes


def test_two_tables_one_under_the_other(book):
    assert [key for _, key, _ in read(book, f"{SALES}2025-03,101,5\n\n{COSTS}2025-03,fuel,6\n")] == ["101", ""]


@pytest.mark.parametrize("total", ["Total,,{}", ",Total,{}", "Grand total:,,{}", ",,{}", "2024-01,Subtotal,{}"])
def test_a_total_row_is_checked_and_not_imported(book, total):
    text = f"{COSTS}2024-01,demand,1.00\n2024-01,fuel,2.00\n{total}\n"
    assert "the rows add up to 3.00" in refused(book, text.format("3.01"))
    assert len(read(book, text.format("3.00"))) == 2


def test_subtotals_and_a_supplier_called_total(book):
    text = (
        "month,category,amount,description\n2024-01,supply,1,Total Gas\nJanuary "
        "total,,1,\n2024-02,supply,2,Total S.A.\nFebruary total,,2,\nTotal,,3,\n"
    )
    assert len(read(book, text)) == 2


def test_a_subtotal_that_repeats_its_category_or_names_its_rows(book):
    text = "month,category,description,amount\n2024-01,supply,A,1\n2024-01,fuel,B,4\n2024-01,supply,C,2\n2024-01,supply,Subtotal,3\nTotal fuel,,,4\n12/05/2024,Page 1 of 1\n"
    assert len(read(book, text)) == 3
    assert (
        len(read(book, "category,description,2024-02\nsupply,A,1\nsupply,B,2\nsupply,Total supply,3\nfuel,C,4\n,,7\n"))
        == 3 + 3
    )

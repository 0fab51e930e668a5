"""The cells of an Excel workbook."""

from datetime import date, datetime

import openpyxl
import pytest

from tests.support.books import write
from tests.support.importing import refused, stored
from tests.support.results import refusal
from tests.support.workbooks import Formula, workbook


@pytest.mark.parametrize("epoch_1904", [False, True])
def test_cells_of_a_workbook(book, epoch_1904):
    content = workbook(
        options={"date_1904": epoch_1904},
        formats={"Rates": {(1, 1): "0.00%"}},
        Rates=[["Quarter", "Annual percent"], ["2026Q4", 0.075]],
        Sales=[
            ["month", "schedule", "billed_therms"],
            [date(2025, 3, 31), 101.0, Formula("=600+400", 1000)],
            [202504, "Sch 104", 7],
        ],
        Costs=[
            ["month", "category", "amount"],
            [datetime(2025, 3, 1, 12), "demand", 1234.5600000000002],
            ["Mar-25", "fuel", 10.005],
        ],
        Notes=[["Prepared in April"]],
    )
    notes = book.import_files(write(book, "inputs.xlsx", content)).notes
    assert {(month, key, *cells.values()) for month, key, cells in stored(book)} == {
        ("2026-10", "2026Q4", "7.5"),
        ("2025-03", "101", "1000"),
        ("2025-04", "104", "7"),
        ("2025-03", "", "demand", "1234.56"),
        ("2025-03", "", "fuel", "10.01"),
    }
    assert 'sheet Costs, row 3, column amount: "10.005" was rounded to the cent.' in notes[1]
    assert "sheet Notes holds no table" in notes[0]


def test_a_summary_sheet_and_cells_that_excel_has_guessed_at_are_refused(book):
    head = ["month", "category", "amount"]
    detail = [head, ["2024-01", "supply", 100], ["2024-01", "supply", 200]]
    summary = [["category", "Jan-24"], ["supply", 300]]
    assert "the two tables come to the same" in refused(book, workbook(Detail=detail, Summary=summary), "a.xlsx")
    guessed = [head, [2023.1, "supply", 1], [date(2026, 11, 23), "supply", 1]]
    said = refused(book, workbook(formats={"A": {(2, 0): "d-mmm"}}, A=guessed), "a.xlsx")
    assert "January or October" in said and "without its year" in said


def test_errors_and_unsaved_formulas_in_a_workbook_are_never_zero_or_empty(book):
    head = ["month", "account", "amortized"]
    for value, said in (
        (Formula("=A9", "#REF!"), "spreadsheet error"),
        (Formula("=600+400", 0), "no saved value"),
        (True, "not a number"),
    ):
        message = refused(book, workbook(Amounts=[head, ["2024-01", "pga.commodity", value]]), "a.xlsx")
        assert "a.xlsx, sheet Amounts, row 2, column amortized" in message and said in message
    unsaved = openpyxl.Workbook()
    for row in (head, ["2024-01", "pga.commodity", "=600+400"]):
        unsaved.active.append(row)
    unsaved.save(book.path / "b.xlsx")
    assert '"=600+400" is a formula with no saved value' in refusal(book, book.import_files, book.path / "b.xlsx")

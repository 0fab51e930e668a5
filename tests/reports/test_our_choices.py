"""A paper that shows steps prints the choices of ours that they rest on."""

import pytest

from tests.reports.test_filing_layout import sheets
from tests.support.capped_books import BOOK, capped_book, capped_filing
from tests.support.formula_books import book_of_2025, filing
from tests.support.round_books import gas_book, said

YEARS = "Authorized margins that the tariff gives for a year"
MARGINS = "[10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10]"


@pytest.mark.parametrize(("since", "is_by_year"), [("2025-01-01", True), ("2024-11-01", False)])
def test_margins_by_year_are_noted_wherever_they_are_worked(tmp_path, since, is_by_year):
    dated = f'[{{ from = {since}, value = {MARGINS}, cite = "Sheet 2" }}]'
    book = capped_book(tmp_path, "2025-12", toml=BOOK.replace(MARGINS, dated))
    papers = [said(book.document("decoupling")), said(book.explain("d.all.deferral", "2025-12"))]
    papers += [str(sheets(each)) for each in (book.document("rollforward"), book.filing(capped_filing(book)))]
    assert [YEARS in each for each in papers] == [is_by_year] * 4


def test_the_roll_forwards_workbook_has_those_of_interest(tmp_path):
    found = sheets(gas_book(tmp_path, through="2024-08").document("rollforward"))
    assert "A tariff fixes only the annual interest rate" in str(found["Our choices"])


def test_the_account_191_report_has_those_of_its_costs(case):
    assert "Our choice: A month's injections go into storage" in said(case("schedule-177").document("account-191"))


def test_company_figures_are_headed_so_above_several_groups(tmp_path):
    book = book_of_2025(tmp_path, inputs='excess = { by = "filing" }', annual='shared = "excess"')
    assert "M: company figures" in str(book.filing(filing(book, "figures.excess = 100"))).splitlines()


def test_a_filings_own_choices_are_on_that_sheet_too_and_its_steps_point_there(tmp_path):
    book = capped_book(tmp_path, "2025-12")
    found = sheets(book.filing(capped_filing(book)))
    (steps,) = (row[1] for row in found["Our choices"] if row[0].startswith("The cap limits only a positive request"))
    assert steps == "Cap" and "The cap limits only" not in str(found["Filing"])
    assert next(row[5] for row in found["Filing"] if row[0] == "  Cap").endswith("See Our choices")

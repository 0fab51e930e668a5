"""What a filed workpaper leaves out, and where it puts the working behind its figures."""

import io
import re

import openpyxl
import pytest

from accounts.calculation.choices import CHOICES
from reports.wording.without_keys import without_keys
from tests.support.books import write
from tests.support.formula_books import book_of_2025, filing
from tests.support.results import as_json
from tests.support.round_books import (
    WITH_INTEREST,
    gas_book,
    gas_filing,
    per_customer_book,
    post,
    said,
    true_up,
)


def sheets(result):
    excel = openpyxl.load_workbook(io.BytesIO(result.render("xlsx")), data_only=True)
    return {sheet.title: list(sheet.iter_rows(min_row=6, values_only=True)) for sheet in excel}


def lines(rows, section, label):
    start = [row[0] for row in rows].index(section)
    return next(row[1:] for row in rows[start:] if row[0] == f"  {label}")


@pytest.fixture(scope="module")
def corrected(tmp_path_factory):
    """Each month defers 90% of 3,000, and May 90% of 500 more."""
    book = gas_book(tmp_path_factory.mktemp("gas"), supply=33_000)
    book.import_files(write(book, "late.csv", "month,category,amount\n2025-05,supply,500\n"), add=True, reason="Late")
    post(book, "2025-07-15", "pga.commodity.deferral", "805.1", 1, memo="pga.commodity: as I typed it")
    book.close("2025-07")
    book.approve(gas_filing(book))
    book.close(through="2025-12")
    return book


def test_a_corrected_year_is_on_one_sheet(corrected):
    grid = sheets(corrected.document("filings"))["Calculation"]
    assert grid[0][10:] == ("2025-04", "2025-05\ncorrected in 2025-07", "2025-06\ncorrected in 2025-07")
    assert lines(grid, "PGA, commodity", "Deferral") == (*[2700] * 10, 3150, 2700)
    grid = sheets(corrected.document("rollforward"))["Calculation"]
    deferrals = dict(zip(grid[0][1:], lines(grid, "PGA, commodity", "Deferral"), strict=True))
    assert (deferrals["2025-05\nas booked"], deferrals["2025-05\ncorrected in 2025-07"]) == (2700, 3150)


def test_every_month_has_its_closing_balance(corrected):
    grid = sheets(corrected.document("rollforward"))["Calculation"]
    assert None not in lines(grid, "PGA, commodity: deferral", "Closing balance")


@pytest.mark.parametrize("report", ["rollforward", "filings", "earnings-test", "account-191", "corrections"])
def test_no_workbook_has_a_code_or_a_write_off_that_no_test_can_make(corrected, report):
    found = sheets(corrected.document(report))
    found.pop("Tariff", None), found.pop("Manual entries", None)  # they have the keys, and the user's own memo
    cells = [
        str(cell)
        for headings, *rows in found.values()
        for row in rows
        for heading, cell in zip(headings, row, strict=True)
        if heading != "Account code"
    ]
    assert not [cell for cell in cells if re.search(r"\bpga\b|[Ww]rit(e-|ten )off", cell)]


def test_names_are_for_people_and_a_users_memo_stays_as_typed(corrected):
    journal = corrected.document("journal", start="2025-07", end="2025-07")
    assert "PGA, commodity: Corrects the deferral of May 2025" in said(journal)
    assert re.findall(r"pga\.\S+ \S+", said(journal)) == ["pga.commodity: as"]
    assert 'pga.commodity.deferral,450.00,0.00,"pga.commodity: Corrects' in journal.render("csv").decode()
    assert "PGA, commodity (pga.commodity): customers owe" in said(corrected.status())
    balance = corrected.document("trial-balance")
    assert "pga." not in said(balance) and as_json(balance)["notes"][0].startswith("pga.commodity: customers owe")


def test_the_binder_has_codes_only_in_its_copy_of_the_tariff(corrected):
    corrected.export_binder(corrected.path / "binder.html")
    page = (corrected.path / "binder.html").read_text("utf-8")
    page = re.sub(r"book\.toml, as the close.*?</table>|<style>.*?</style>", "", page, flags=re.DOTALL)
    text = re.sub(r"<[^>]*>|pga.commodity: as I typed it", " ", page)
    assert "= the sum of 2 amounts" in text
    assert not re.findall(r"\S*(?:\bpga\b|[a-z]_[a-z])\S*", text)


def test_a_years_account_191_has_each_month_on_one_line(corrected):
    text = str(corrected.document("account-191", start="2025-01", end="2025-12"))
    assert text.count("PGA, commodity: pending\n") == 1 and text.count("Opening") == text.count("Closing")
    assert all("Closing" in line for line in text.splitlines() if "Opening" in line)


def test_no_choice_names_a_key():
    assert not [words for words in map(without_keys, CHOICES.values()) if "_" in words]


def test_an_accrued_filing_opens_with_its_test(tmp_path):
    book = per_customer_book(tmp_path, through="2025-11")
    book.accrue(true_up(book, excess=5000))
    book.close("2025-12")
    result = book.filing(true_up(book, excess=5000, more="[earnings_refund]"))
    assert "earnings.pending replayed" in result.render("csv").decode()
    assert "recomputed" not in said(result) and "recomputed" not in str(sheets(result))


def test_projected_interest_is_a_row_for_each_month(tmp_path):
    """At 1% a month on the opening balance, with 1,000 therms a month."""
    book = book_of_2025(tmp_path, settings=f"{WITH_INTEREST}\nproject_interest = true", balance="opening")
    result = book.filing(filing(book, effective="2026-03"))
    text = said(result)
    assert "Monthly factor, 2026-01 to 2027-02 0.01000000 12% / 12" in text
    assert "2026-05 0.01000000 1,000 1.03030100 3,030.10" in text
    # Twelve deferrals of 1,000 have grown to 12,682.51.
    assert "2026-01 0.00 12,682.51 126.83 12,809.34 12,682.51 0.01000000 2026-02 12,809.34 0.00 128.09" in text
    assert not re.search(r"\.\d{9}", text)
    assert ("2026-05", 1.030301, 3030.1) in [row[:3] for row in sheets(result)["Schedules"]]


def test_the_test_of_a_mechanism_with_one_group_has_a_heading_of_its_own(tmp_path):
    book = per_customer_book(tmp_path)
    lines = str(book.filing(true_up(book))).splitlines()
    assert lines.index("Decoupling: company figures") < lines.index("Decoupling")

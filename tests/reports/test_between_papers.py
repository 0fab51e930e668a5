"""Where two filed papers show different figures for one thing, they say why. The figures are illustrative."""

import io

import openpyxl
import pytest

from accounts.settings.units import THERMS
from reports.wording.names import Names
from tests.support.books import write
from tests.support.results import table
from tests.support.round_books import per_customer_book, post, said, true_up

SALES = "month,schedule,billed_therms,customers,billed_margin\n"


@pytest.fixture
def book(tmp_path):
    """120,000 goes into rates at 0.10 from March 2026. Then June's margin falls 500, and March's therms rise 1,000."""
    book = per_customer_book(tmp_path)
    book.approve(true_up(book))
    book.close(through="2026-03")
    late = write(book, "late.csv", f"{SALES}2025-06,503,100000,10000,89500\n2026-03,503,101000,10000,90000\n")
    book.import_files(late, replace=True, reason="Late")
    book.close(through="2026-12")
    return book


def test_the_next_filing_discloses_a_correction_to_the_last_ones_balance(book):
    words = said(book.filing(true_up(book, "2026-12", "2027-02")))
    assert "at the end of 2025-12 has been corrected from 120,000.00 to 120,500.00. The difference of 500.00" in words


@pytest.mark.parametrize(("margin", "today", "difference"), [(None, "120,000", "7,000"), (89_500, "120,500", "6,500")])
def test_the_next_filing_discloses_a_reversal_with_any_correction(tmp_path, margin, today, difference):
    book = per_customer_book(tmp_path, through="2025-03")
    entry = post(book, "2025-04-30", "decoupling.all.deferral", "495", 7_000)
    book.close(through="2025-12")
    book.approve(true_up(book))
    book.close(through="2026-03")
    book.reverse(entry, reason="Not needed")
    if margin:
        late = write(book, "late.csv", f"{SALES}2025-06,503,100000,10000,{margin}\n")
        book.import_files(late, replace=True, reason="Late")
    book.close(through="2026-12")
    words = said(book.filing(true_up(book, "2026-12", "2027-02")))
    assert f"has reversed manual entry {entry}, of 7,000.00, which was in its balances" in words
    assert f"was 127,000.00, and on today's figures is {today}.00. The difference of ({difference}.00)" in words
    assert ("corrected from 127,000.00 to 127,500.00" in words) == bool(margin)


def test_the_working_of_a_second_test_is_named():
    names = Names({"m.a": "Homes", "m.a.deferral": "Homes: deferral"}, THERMS)
    assert names.subject("m.a retested for 2025-06 with b") == "Homes, tested again for 2025-06, in the test of b"
    assert names.subject("m.a.deferral replayed retested for 2025-06").endswith("for the second test for 2025-06")


def test_a_filing_after_no_correction_speaks_of_none(tmp_path):
    book = per_customer_book(tmp_path)
    book.approve(true_up(book))
    book.close(through="2026-12")
    assert "corrected" not in said(book.filing(true_up(book, "2026-12", "2027-02")))


def test_the_reconciliation_leads_from_what_went_into_rates_to_what_moved(book):
    book.approve(true_up(book, "2026-12", "2027-02"))
    book.close(through="2027-02")
    # Amortization took all 120,500 of pending, and gives eleven months of 10,000 and the 100 of the correction.
    words = said(book.document("earnings-test")).replace("-", "")
    bridge = "Went into rates 130,400.00 Less the residual, which amortization held already (10,400.00)"
    assert f"{bridge} Moved to amortization 120,000.00 120,000.00 0.00" in " ".join(words.split())
    assert not any("residual, which" in row["line"] for row in table(book, "earnings-test"))


def test_the_work_paper_gives_the_corrections_that_form_2_counts_as_recovered(book):
    assert "includes (100.00) of corrections to amortization" in said(book.document("decoupling"))
    assert "of corrections to" not in said(book.document("decoupling", start="2026-05"))


def test_the_whole_rider_is_also_given_as_billed(tmp_path):
    book = per_customer_book(tmp_path, settings="revenue_sensitive_percent = 20")
    words = said(book.filing(true_up(book, excess=12_000, more="[earnings_refund]")))
    # 0.10 less a refund of 0.01, each over 0.8.
    assert "goes from 0.00000 to 0.09000 a therm" in words
    assert "As billed, with revenue-sensitive costs, it goes from 0.00000 to 0.11250" in words


def test_finances_papers_name_their_accounts_and_keep_the_codes_for_programs(book):
    for result in (book.project(through="2027-01"), book.document("classification")):
        cells = (cell for sheet in openpyxl.load_workbook(io.BytesIO(result.render("xlsx"))) for cell in sheet.values)
        for shown in (str(result), result.render("html").decode(), str(list(cells))):
            assert "Decoupling" in shown and "decoupling.all" not in shown
        assert "decoupling.all" in result.render("csv").decode()


def test_explain_sends_a_reader_to_the_workbook_for_a_recomputed_balance(book):
    words = said(book.explain("decoupling.all.deferral", "2026-04"))
    assert "Its formula is in the roll-forward's workbook for 2025-12 to 2026-04." in words
    assert "explain decoupling.all.deferral 2026-04" not in words and "Authorized margins that" not in words
    workbook = book.document("rollforward", start="2025-12", end="2026-04").render("xlsx")
    rows = openpyxl.load_workbook(io.BytesIO(workbook), data_only=True)["Calculation"].values
    assert any("Closing balance" in str(row[0]) and 120_500 in row for row in rows)

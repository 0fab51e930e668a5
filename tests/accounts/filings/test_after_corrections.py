"""A filing whose year is corrected, before or after its approval."""

from tests.support.books import write
from tests.support.filings import figures, filing, small_book


def test_a_correction_cannot_slip_past_the_tests_and_an_approved_filing_keeps_its_figures(tmp_path):
    book = small_book(tmp_path)
    fix = """\
month,schedule,billed_therms
2025-03,101,90000
"""
    book.import_files(write(book, "fix.csv", fix), replace=True, reason="Meter")
    assert figures(book.approve(filing(book, achieved=700)), "year_balance", "written_off") == [58_500, 39_000]
    book.close(through="2025-11")
    book.import_files(write(book, "fix.csv", fix.replace("90000", "100000")), replace=True, reason="Back")
    warnings = " ".join(book.close("2025-12").warnings)
    assert "a write-off of 36,000.00, not 39,000.00: a difference of 3,000.00" in warnings
    assert book.verify().ok

"""An accrual whose year changes before its approval. Savings of 85% allow 25% of the lost margin, of 45% deferred."""

import pytest

from tests.support.books import write
from tests.support.filings import filing, small_book, ties
from tests.support.round_books import held, post


def about_the_accrual(result):
    return [warning for warning in result.warnings if "accrual" in warning]


@pytest.mark.parametrize(
    ("corrected", "open_month"), [("2025-06", "2025-06"), ("2025-03", "2025-06"), ("2025-03", "2025-08")]
)
def test_a_correction_draws_a_warning_and_its_advice_gives_the_right_balance(tmp_path, corrected, open_month):
    book = small_book(tmp_path, through="2025-05")
    book.accrue(filing(book, achieved=850))
    if open_month != "2025-06":
        assert about_the_accrual(book.close(through="2025-07")) == []
    fix = write(book, "fix.csv", f"month,schedule,billed_therms\n{corrected},101,90000\n")
    book.import_files(fix, replace=True, reason="Meter")
    (warning,) = about_the_accrual(book.close(open_month, dry_run=True))
    # 20% of 120,000, and of 130,000
    assert "writes off 24,000.00, and on today's figures would write off 26,000.00" in warning
    book.accrue(filing(book, achieved=850))
    assert about_the_accrual(book.close(open_month)) == []
    assert held(book, "decoupling.all")["deferral" if open_month == "2025-06" else "pending"] == 32_500
    assert ties(book) == {"0.00"} and book.verify().ok


def test_so_does_the_reversal_of_an_estimate_that_it_counted(tmp_path):
    book = small_book(tmp_path, through="2025-05")
    estimate = post(book, "2025-06-30", "495", "decoupling.all.deferral", 20_000)
    book.accrue(filing(book, achieved=850))
    book.close("2025-06")
    book.reverse(estimate, reason="Replaced by the test")
    (warning,) = about_the_accrual(book.close("2025-07"))
    assert "writes off 4,000.00, and on today's figures would write off 24,000.00" in warning

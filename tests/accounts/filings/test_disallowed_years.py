"""A year is corrected after an order has disallowed it."""

from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.filings import figures, filing, small_book
from tests.support.round_books import gas_book, gas_filing, held, post

NEXT = {"year": "2026-06", "effective": "2026-07"}


def corrected(folder, disallowed, sold):
    """Of a year's 54,000. March's deferral changes by 45% of the change in its 100,000 therms."""
    book = small_book(folder)
    book.approve(filing(book, more=f"ordered = {{ disallowed = {disallowed}, rate = 0 }}"))
    book.close(through="2025-11")
    fix = write(book, "fix.csv", f"month,schedule,billed_therms\n2025-03,101,{sold}\n")
    book.import_files(fix, replace=True, reason="Meter")
    book.close(through="2026-06")
    return book


@pytest.mark.parametrize(("disallowed", "never_paid"), [(54_000, 4_500), (51_000, 1_500)])
def test_what_customers_never_paid_is_named_and_the_advice_keeps_it_out_of_the_rate(tmp_path, disallowed, never_paid):
    book = corrected(tmp_path, disallowed, sold=110_000)
    (warning,) = book.filing(filing(book, **NEXT)).warnings
    assert f"returns {never_paid:,}.00, with its interest, that customers never paid" in warning
    assert "debits decoupling.all.amortization and credits 426.5" in warning and "residual = 0.00" in warning
    post(book, "2026-07-01", "decoupling.all.amortization", "426.5", never_paid)
    result = book.approve(filing(book, more="residual = 0", **NEXT))
    assert figures(result, "requested") == [54_000] and not result.warnings  # the new year alone
    book.close("2026-07")
    assert held(book, "decoupling.all") == {"deferral": 4_500, "amortization": 49_500}


def test_a_correction_that_the_allowed_part_covers_draws_no_warning(tmp_path):
    book = corrected(tmp_path, 40_000, sold=110_000)
    assert not book.filing(filing(book, **NEXT)).warnings


def test_more_of_a_disallowed_year_is_named_in_one_filing_only(tmp_path):
    book = corrected(tmp_path, 54_000, sold=90_000)
    (warning,) = book.approve(filing(book, **NEXT)).warnings
    assert "requests 4,500.00 of that year" in warning
    book.close(through="2026-09")
    later = book.filing(filing(book, period="balance_as_of", year="2026-09", effective="2026-12"))
    assert not later.warnings


def test_a_gas_cost_is_named_with_its_interest(tmp_path):
    book = gas_book(tmp_path, through=None)
    june = "month,category,amount\n2025-06,supply,{}\n"
    book.import_files(write(book, "june.csv", june.format(40_000)), replace=True, reason="Invoice")
    book.close(through="2025-06")
    book.approve(gas_filing(book, effective="2025-07", commodity="ordered.disallowed = 9000"))  # 90% of 10,000
    book.close("2025-07")
    book.import_files(write(book, "june.csv", june.format(30_000)), replace=True, reason="Credited")
    book.close("2025-08")
    result = book.filing(gas_filing(book, as_of="2025-08", effective="2026-01"))
    assert figures(result, "requested", group="commodity") == [D("-9180.90")]  # 9,000 x 1.01^2
    assert any("returns 9,180.90" in each for each in result.warnings)

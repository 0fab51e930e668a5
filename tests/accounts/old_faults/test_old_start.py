"""Opening balances in books of release 1.0."""

from tests.support.books import edit
from tests.support.release_1 import faults
from tests.support.results import balances


def test_a_start_in_mid_quarter_is_corrected_by_giving_the_uncompounded_interest(old_book):
    """1,000,000 earns 10,000 a month from July to September. This book began in August, and took 10,100."""
    book = old_book("15-quarterly-compounding-mid-quarter-start/late")
    (fault,) = faults(book)
    assert "If about 10,000.00 of that was the quarter's interest, 200.00 was not due in that quarter" in fault
    edit(book, "1010000.00", "1010000.00, uncompounded = { amortization = 10000.00 }")
    book.close("2024-10", restate="As advised")
    assert balances(book)["pga.commodity.amortization"] == 1_030_000 + 10_300
    assert not faults(book) and book.verify().ok


def test_an_opening_balance_that_was_uploaded_is_named_until_the_next_close(old_book):
    book = old_book("04-gl-upload-repeats-opening-balances")

    def uploads():
        return [fault for fault in faults(book) if "was uploaded" in fault]

    by_hand, restated = uploads()
    assert "2025-01 gave the general ledger (500,000.00)" in by_hand
    assert "2025-02 gave the general ledger 10,000.00" in restated
    book.close("2025-03")
    assert not uploads()

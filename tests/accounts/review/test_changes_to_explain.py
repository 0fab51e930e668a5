"""The deferral that a review compares with last year's. The figures are illustrative."""

from tests.support.results import as_json, line
from tests.support.round_books import per_customer_book, true_up


def test_what_a_filing_shares_is_no_part_of_the_months_deferral(tmp_path):
    book = per_customer_book(tmp_path, settings='annual.shared = "5000"')
    book.approve(true_up(book))
    book.close(through="2026-02")
    (change,) = as_json(book.document("review"))["changes"]
    assert (change["deferred"], change["change"]) == ("10000.00", "0.00")
    book.close("2026-03")
    assert line(book, "2026-03", "decoupling.all.pending")["deferred"] == -5000

"""The review, and what the close package repeats of it, name their accounts."""

from tests.reports.test_filing_layout import sheets
from tests.support.books import edit, write
from tests.support.results import as_json
from tests.support.review import acting, reviewed_book
from tests.support.round_books import per_customer_book, said, true_up


def test_the_review_has_names_and_the_code_where_a_note_is_needed(tmp_path):
    book = reviewed_book(tmp_path, january=3000)
    before = said(book.document("review"))
    assert "Fee (fee.all) needs a note" in before and before.count("fee.all") == 1
    with acting("preparer"):
        book.note("fee.all", "2026-01", "A new fee")
        book.attach(write(book, "order.txt", "The order"), to="fee.all", month="2026-01")
        book.submit("2026-01")
    with acting("reviewer"):
        book.close("2026-01")
    for name in ("review", "close-package"):
        paper = book.document(name, end="2026-01")
        assert "Fee defers 3,000.00, against 1,000.00" in said(paper) and "fee.all" not in said(paper)
        assert "Fee defers 3,000.00" in str(sheets(paper))
        assert as_json(paper)["changes"][0]["account"] == "fee.all"
    assert as_json(paper)["findings"][0]["finding"].startswith("fee.all defers")
    assert sheets(book.document("review", end="2026-01"))["Changes"][1][0] == "Fee"


def test_a_filing_is_named_in_the_review_of_a_month_that_cannot_close_yet(tmp_path):
    book = per_customer_book(tmp_path)
    book.approve(true_up(book, excess=1000))
    edit(book, '["503"]', '["503", "504"]')
    text = str(book.document("review"))
    assert "It cannot be closed yet" in text
    filings = text.partition("Filings and orders")[2].partition("Tariff changes")[0]
    assert "Approved the Decoupling filing" in filings and "decoupling" not in filings

"""What is said of an order and of a sharing names them for what they are. The figures are illustrative."""

import pytest

from tests.reports.test_filing_layout import sheets
from tests.support.books import write
from tests.support.capped_books import capped_book, capped_filing
from tests.support.formula_books import book_of_2025, filing
from tests.support.results import as_json
from tests.support.round_books import per_customer_book, said, true_up


def test_explain_does_not_say_that_an_orders_figure_was_filed(tmp_path):
    book = capped_book(tmp_path, "2025-12")
    book.approve(capped_filing(book, more="ordered.disallowed = 9000"))
    book.close(through="2026-03")
    words = said(book.explain("d.all.pending", "2026-03"))
    assert "disallowed by the order: 9,000.00" in words and "to amortize as ordered: 36,000.00" in words
    assert "requested (as filed): 120,000.00" in words


@pytest.mark.parametrize(
    ("ordered", "finding"),
    [
        ("ordered.disallowed = 9000", "As ordered, 75,000.00 is carried over."),
        ("ordered.disallowed = 90000", "As ordered, nothing is carried over."),
        ("ordered.to_amortize = 20000", "As ordered, 100,000.00 is carried over."),
        ("ordered.rate = 0.03", ""),
    ],
)
def test_the_findings_say_what_the_order_carries_over(tmp_path, ordered, finding):
    """120,000 is requested, and the cap is 36,000."""
    book = capped_book(tmp_path, "2025-12")
    words = said(book.filing(capped_filing(book, more=ordered)))
    assert finding in words
    assert ("84,000.00, which is carried over" in words) == (not finding)
    assert ("As filed, the 3% cap binds: it holds back 84,000.00." in words) == bool(finding)


@pytest.mark.parametrize(("shared", "memo"), [(500, "Earnings shared with customers"), (-500, "Reward that customers")])
@pytest.mark.parametrize("closed", ["2025-11", "2025-12"])
def test_a_sharing_is_no_earnings_deferral_and_a_reward_is_not_shared_earnings(tmp_path, shared, memo, closed):
    book = book_of_2025(tmp_path, closed, annual=f'shared = "{shared}"')
    book.accrue(filing(book, effective="2026-03"))
    month = as_json(book.status())["open_month"]
    if closed == "2025-12":
        book.import_files(write(book, "january.csv", "month,schedule,billed_therms\n2026-01,1,1\n2026-01,2,1\n"))
    book.close(month)
    words = said(book.explain("m.small.pending", month))
    assert memo in words and "pending: sharing" in words and "earnings deferral" not in words
    cells = str(list(sheets(book.document("rollforward", start=month, end=month))["Calculation"]))
    assert "Sharing" in cells and "Earnings deferral" not in cells


def test_the_earnings_account_keeps_its_deferral(tmp_path):
    book = per_customer_book(tmp_path)
    book.approve(true_up(book, excess=1000))
    book.close(through="2026-03")
    assert "pending: earnings deferral" in said(book.explain("decoupling.earnings.pending", "2026-03"))

"""What the reader asks of a trial balance, of entries and of the month is answered on a page."""

import html
import re

import pytest

from tests.support.books import FEE_BOOK, new_book
from tests.support.results import table
from tests.support.workbench import Visitor, hidden_fields, words
from trueup import Refused

BOOK = "/books/book"


@pytest.fixture
def book(tmp_path):
    made = new_book(tmp_path)
    made.close("2025-01")
    return made


def answered(visitor, page, line):
    action = html.unescape(re.search(r'action="([^"]*/answers[^"]*)"', page.text)[1])
    assert line in map(html.unescape, re.findall('value="([^"]*)"', page.text)), page.text[-6000:]
    fields = dict(re.findall(r'name="(once|was)" value="([^"]*)"', page.text))
    return visitor.post(action, fields | {"answer-1": line})


def test_a_trial_balance_with_its_own_headings_and_numbers_and_no_month(book):
    visitor = Visitor(book)
    theirs = b"As of January 31 2025\nGL Acct,Ending Balance\n131,9000\n10-1823,1010\nTotal,10010\nEnd of report\n"
    page = visitor.post(f"{BOOK}/tie-out", files=[("tb.csv", theirs)])
    page = answered(visitor, page, 'columns = {"GL Acct" = "account"}')
    assert "Which month's balances" in words(page)
    page = visitor.get(f"{page.request.path}?month=2025-01")
    assert "131" not in re.search("<form[^>]*answers.*?</form>", page.text, re.DOTALL)[0].split("<fieldset>", 1)[1]
    assert "The general ledger agrees" in words(answered(visitor, page, 'accounts = {10-1823 = "182.3"}'))


def test_a_month_is_not_given_beside_a_files_own(book):
    (book.path / "tb.csv").write_text("month,account,balance\n2025-01,182.3,1010\n")
    assert book.tieout(book.path / "tb.csv", month="2025-01").ok
    with pytest.raises(Refused, match="is not 2024-12"):
        book.tieout(book.path / "tb.csv", month="2024-12")


def test_a_file_of_entries(book):
    visitor = Visitor(book)
    entries = b"Batch,date,account,amount\n1,2025-02-01,928,5\n1,2025-02-01,232,-5\n"
    page = answered(
        visitor, visitor.post(f"{BOOK}/entries/file", files=[("a.csv", entries)]), 'columns = {Batch = "entry"}'
    )
    visitor.post(page.request.path, hidden_fields(page, page.request.path))
    assert table(book, "log")[-1]["action"] == "post"


def test_a_typed_entrys_mistake_is_placed_by_its_line(book):
    typed = {"date": "2025-02-01", "account": ["928", "232"], "debit": ["5", ""], "credit": ["", "five"]}
    said = words(Visitor(book).post(f"{BOOK}/entries/typed", typed))
    assert "Line 2" in said and ".csv" not in said


def test_a_quarters_rate_is_typed(tmp_path):
    toml = FEE_BOOK.replace("2025-01", "2040-01").replace("annual_percent = 12", 'annual_percent = "ferc"')
    visitor = Visitor(new_book(tmp_path, toml))
    page = visitor.get(f"{BOOK}/")
    assert "save a file" not in words(page)
    mistyped = visitor.post(f"{BOOK}/import/ferc-rate", hidden_fields(page, "ferc-rate") | {"percent": "abc"})
    assert "not a yearly rate" in words(mistyped) and 'value="abc"' in mistyped.text
    receipt = visitor.post(f"{BOOK}/import/ferc-rate", hidden_fields(page, "ferc-rate") | {"percent": "6"})
    assert "1,005.00" in words(visitor.post(receipt.request.path, hidden_fields(receipt, receipt.request.path)))
    several = visitor.get(f"{BOOK}/several-months?through=2040-05")
    assert hidden_fields(several, "ferc-rate") == {"quarter": "2040Q2"}

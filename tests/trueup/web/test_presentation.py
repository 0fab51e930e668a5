"""From the classification to its entries and their tie-out. Customers are owed 12,000, and get 10,000 in a year."""

import html
import re
import tomllib

from tests.support.capped_books import capped_book, capped_filing
from tests.support.filings import small_book
from tests.support.results import rows
from tests.support.workbench import Visitor, hidden_fields, words


def link(response, text):
    return html.unescape(re.search(rf'href="([^"]*)">{text}', response.text)[1])


def test_a_coming_filing_goes_along_to_the_upload_file_and_the_tie_out(tmp_path):
    book = capped_book(tmp_path, "2025-12", margin=101_000)
    visitor, filing = Visitor(book), ("2025.toml", capped_filing(book).read_bytes())
    form = visitor.post("/books/book/filings/file", files=[filing])
    from_the_form = visitor.get(link(form, "classification with this filing"))
    shown = visitor.post("/books/book/reports/classification", files=[filing])
    for page in (from_the_form, shown):
        assert "not recorded: d 2025-12" in words(page)
        lines = rows(visitor.get(link(page, "Upload file") + "&download=csv").text)
        current = [(row["date"], row["debit"], row["credit"]) for row in lines if row["account"] == "242"]
        assert current == [("2025-12-31", "0.00", "10000.00"), ("2026-01-01", "10000.00", "0.00")]
    fields = hidden_fields(visitor.get(link(shown, "Tie out to")), "/tie-out")
    theirs = b"month,account,balance\n2025-12,254,-2000\n2025-12,242,-10000\n2025-12,190,2520\n"
    assert "The general ledger agrees" in words(visitor.post("/books/book/tie-out", fields, [("gl.csv", theirs)]))
    assert "not recorded: d" not in words(visitor.get(link(shown, "Leave them out")))
    assert [path.name for folder in visitor.bench.uploads.folders() for path in folder.iterdir()] == ["gl.csv"]


def test_what_finance_needs_of_the_tariff_has_a_form(tmp_path):
    visitor = Visitor(small_book(tmp_path))
    assert "rates change, on the Tariff page" in words(visitor.get("/books/book/projection"))
    form = hidden_fields(visitor.get("/books/book/tariff"), "/tariff/blanks")
    typed = {"income_tax_percent": "21%", "mechanisms.decoupling.rates_change": "11"}
    assert "The tariff is saved" in words(visitor.post("/books/book/tariff/blanks", form | typed))
    assert "Give the month" not in words(visitor.get("/books/book/projection"))
    saved = tomllib.loads((tmp_path / "book.toml").read_text())
    assert (saved["income_tax_percent"], saved["mechanisms"]["decoupling"]["rates_change"]) == (21, 11)

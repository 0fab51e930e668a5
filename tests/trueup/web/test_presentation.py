"""From the classification to its entries and their tie-out. Customers are owed 12,000, and get 10,000 in a year."""

import html
import re
import tomllib

import pytest

from tests.support.capped_books import BOOK, capped_book, capped_filing
from tests.support.filings import small_book
from tests.support.results import rows
from tests.support.round_books import per_customer_book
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


@pytest.mark.parametrize("closed", ["2025-10", "2025-12"])
def test_a_projection_leads_to_each_filing_that_it_needs_and_back_with_nothing_recorded(tmp_path, closed):
    toml = BOOK.replace("cap_percent = 3", "cap_percent = 3\nrates_change = 3")
    toml += toml[toml.index("[mechanisms.d]") :].replace("mechanisms.d", "mechanisms.e")
    book = capped_book(tmp_path, closed, toml=toml)
    visitor, log = Visitor(book), book.document("log").render("csv")
    page = visitor.get("/books/book/projection")
    for name in "de":
        said = "past 2026-02, since its filing for 2025-12 needs figures that cannot be assumed. Give them on its form."
        assert f"{name} cannot be projected {said}" in words(page)
        form = link(page, "Fill in the filing's form")
        page = visitor.get(link(visitor.get(f"{form}&groups.all.overall_rate=1&view="), "projection with this filing"))
    assert "not recorded: d 2025-12, e 2025-12" in words(page) and "0.03000" in words(page)
    budget = [("budget.csv", b"month,schedule,forecast_therms\n2026-03,1,100000\n")]
    with_a_budget = visitor.post("/books/book/projection", {"filing": page.request.args.getlist("filing")}, budget)
    assert "with budget.csv" in words(with_a_budget) and "d 2025-12, e 2025-12" in words(with_a_budget)
    assert "2027-03" in visitor.get(link(page, "CSV")).text
    assert book.document("log").render("csv") == log


def test_a_projection_asks_at_once_for_all_that_the_form_will_and_in_its_words(tmp_path):
    visitor = Visitor(per_customer_book(tmp_path, settings="rates_change = 3"))
    asked = visitor.get("/books/book/projection")
    form = link(asked, "Fill in the filing's form")
    empty = visitor.get(f"{form}&view=")
    for page in (asked, empty, visitor.get(link(empty, "projection with this filing"))):
        assert "“Overall rate”, under All, is missing, and the cap needs it. Fill it in." in words(page)
        assert "Under “Earnings”, fill in “Rate base”, “Net operating income”" in words(page)
        assert ".toml" not in words(page)
    figures = {"rate_base": 100, "net_operating_income": 1, "authorized_return_percent": 8, "conversion_factor": 0.75}
    form += "".join(f"&earnings.{key}={value}" for key, value in figures.items())
    page = visitor.get(link(visitor.get(f"{form}&groups.all.overall_rate=1&view="), "projection with this filing"))
    assert "filing for 2025-12 is approved as it stands" in words(page) and ".toml" not in words(page)


def test_a_filings_form_is_saved_as_a_file_that_fills_it_in_again(tmp_path):
    visitor = Visitor(capped_book(tmp_path, "2025-12"))
    form = "/books/book/filing?mechanism=d&year_ended=2025-12&effective=2026-03&groups.all.overall_rate=1&typical=5"
    saved = visitor.get(f"{form}&download=toml")
    months = {"year_ended": "2025-12", "effective": "2026-03"}
    assert tomllib.loads(saved.text) == {"mechanism": "d", **months, "groups": {"all": {"overall_rate": 1}}}
    assert "d 2025-12.toml" in saved.headers["Content-Disposition"]
    assert "0.03000" in words(visitor.post("/books/book/filings/file", files=[("kept.toml", saved.data)]))

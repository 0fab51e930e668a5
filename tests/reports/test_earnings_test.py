"""The earnings-test reconciliation."""

import io
import json

import openpyxl
import pytest

from accounts.calculation.orders import Order
from ledger.figures import NOTHING, ONE
from tests.support.books import write
from tests.support.results import table
from tests.support.round_books import gas_book, gas_filing


@pytest.mark.parametrize("name", ["rule-21", "schedule-159", "schedule-177"])
def test_the_reconciliation_ties_to_the_ledger(case, name):
    book = case(name)
    found = table(book, "earnings-test")
    assert {row["difference"] for row in found} == {"", "0.00"}
    for row in (row for row in found if row["line"] == "went into rates"):
        expected = json.loads((book.path / f"expected/filing-{row['year_ended']}.json").read_text())
        assert row["amount"] == expected["groups"][row["account"].partition(".")[2]]["to_amortize"]


def test_the_reconciliation_shows_headroom_and_corrections_still_to_be_posted(case):
    book = case("schedule-159", 2)
    amounts = """\
month,account,amortized
2010-06,decoupling.general,-1
"""
    book.import_files(write(book, "fix.csv", amounts), reason="Received")
    sales = (book.path / "inputs/sales.csv").read_text().replace("2010-03,101,", "2010-03,101,1")
    book.import_files(write(book, "fix.csv", sales), replace=True, reason="Meter")
    found = {row["line"]: row for row in table(book, "earnings-test", filing=book.path / "filings/2010-06.toml")}
    assert found["headroom"]["amount"] == "630000.00"  # 8.25% of 180,000,000, less 14,220,000
    # 100,000,000 more therms × 0.24216 × 45%
    assert found["corrections that the ledger posted later"]["amount"] == "10897200.00"
    assert found["deferral and pending at the end of 2010-06"]["difference"] == "0.00"


def test_the_reconciliation_shows_an_entry_that_differs_from_the_order(case, monkeypatch):
    book, right = case("schedule-159", 3), Order.figure
    with monkeypatch.context() as patch:
        patch.setattr(Order, "figure", lambda *names: right(*names) + (ONE if names[2] == "written off" else NOTHING))
        book.close(through="2010-11")
    assert [(row["line"], row["difference"]) for row in table(book, "earnings-test") if row["ledger"]][1:] == [
        ("written off", "1.00"),
        ("moved to amortization", "1.00"),
    ]


def test_what_goes_with_a_disallowance_is_said_as_an_analyst_would(tmp_path):
    book = gas_book(tmp_path, supply=33_000)
    book.approve(gas_filing(book, commodity="[groups.commodity.ordered]\ndisallowed = 1000"))
    book.close(through="2025-11")
    result = book.document("earnings-test")
    cells = [
        cell
        for sheet in openpyxl.load_workbook(io.BytesIO(result.render("xlsx")))
        for row in sheet.values
        for cell in row
    ]
    for text in (str(result), str(cells)):
        assert "Memo: interest adjusted that day" in text and "principal" not in text

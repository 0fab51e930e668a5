"""Form 2's pages of regulatory assets and liabilities."""

import json

from tests.support.books import FEE_BOOK, new_book
from tests.support.results import table


def test_form_2_follows_an_account_that_changes_side(tmp_path):
    amounts = """\
month,account,deferred,amortized
2025-01,fee.all,200,-1500
2026-01,fee.all,,100
"""
    book = new_book(tmp_path, FEE_BOOK.replace('deferral_interest = "flat"', ""), amounts=amounts)
    book.close(through="2026-01")
    columns = (
        "page",
        "opening",
        "debits",
        "credits",
        "reclassified",
        "closing",
        "recovered_or_refunded",
        "account_charged",
    )
    assert [tuple(row[name] for name in columns) for row in table(book, "form-2", end="2025-12")] == [
        ("232", "1000.00", "200.00", "1500.00", "300.00", "0.00", "1500.00", "407.3"),
        ("278", "0.00", "0.00", "0.00", "300.00", "300.00", "0.00", ""),
    ]
    assert [tuple(row[name] for name in columns) for row in table(book, "form-2")] == [
        ("278", "300.00", "100.00", "0.00", "0.00", "200.00", "100.00", "407.3")
    ]


def test_form_2_shows_what_was_written_off(case):
    book = case("schedule-159")
    (row,) = table(book, "form-2", end="2010-12")
    filing = json.loads((book.path / "expected/filing-2010-06.json").read_text())
    assert row["unrecoverable"] == filing["groups"]["general"]["written_off"]
    assert (row["amortization_period"], row["citation"]) == ("2010-11 to 2011-10", "Avista Washington, Schedule 159")

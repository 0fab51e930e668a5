"""What a report's filter finds."""

from decimal import Decimal as D

import pytest

from tests.support.books import NO_INTEREST, new_book, write
from tests.support.filings import filing, small_book
from tests.support.registers import register_book, ten_bills
from tests.support.results import as_json, refusal, table

# fee.all stays an asset. fee.other is an asset of 300 in January, and a liability of 200 from February.
BOOK = NO_INTEREST + '[mechanisms.fee.groups.other]\n[accounts]\n"254" = { ledger_number = "2540" }\n'
AMOUNTS = """\
month,account,deferred
2025-01,fee.other,300
2025-02,fee.other,-500
2025-02,fee.all,40
"""


@pytest.fixture
def book(tmp_path):
    book = new_book(tmp_path, BOOK, amounts=AMOUNTS)
    book.close(through="2025-02")
    return book


@pytest.mark.parametrize("name", ["254", "2540"])
def test_a_filter_finds_what_is_presented_under_it(book, name):
    (row,) = table(book, "trial-balance", end="2025-02", account=name)
    assert (row["account"], row["credit"]) == ("fee.other.deferral", "200.00")
    assert table(book, "trial-balance", end="2025-01", account=name) == []
    assert [row["closing"] for row in table(book, "rollforward", account=name)] == ["300.00", "-200.00"]
    assert {row["account"] for row in table(book, "journal", account=name)} == {"fee.other.deferral", "407.4"}
    assert {row["account"] for row in table(book, "form-2", account=name)} == {"fee.other"}
    assert [row["account"] for row in as_json(book.document("close-package", account=name))["rollforward"]] == [
        "fee.other"
    ]
    assert D(as_json(book.explain(name, "2025-02"))["tree"]["value"]) == -200


def test_a_tieout_of_254_misses_the_credit_balances_only(book):
    theirs = write(book, "gl.csv", "month,account,balance\n2025-02,407.4,160\n")
    found = as_json(book.tieout(theirs, account="254"))["rows"]
    assert [row["account"] for row in found if row["result"] != "agrees"] == ["fee.other.deferral"]


def test_a_ferc_number_finds_its_mechanisms_filings(tmp_path):
    book = small_book(tmp_path)
    book.approve(filing(book))
    assert table(book, "filings", account="182.3") == table(book, "filings") != []
    assert table(book, "filings", account="191") == []


def test_the_number_that_a_credit_balance_is_kept_under_says_that_254_finds_it_too(book):
    for result in (book.document("trial-balance", account="182.3"), book.explain("182.3", "2025-02")):
        (warning,) = result.warnings
        assert "fee.other, which is kept under 182.3 but is 200.00 in credit" in warning and "under 254" in warning
    for account, month in (("182.3", "2025-01"), ("254", "2025-02"), ("fee", "2025-02"), (None, "2025-02")):
        assert book.document("trial-balance", end=month, account=account).warnings == []


def test_the_revenue_proof_shows_the_accounts_schedules(tmp_path):
    january = ten_bills("2026-01-01", "2026-01-31") + "11,504,2026-01-01,2026-01-31,100\n"
    book = register_book(tmp_path, january=january)
    book.close("2026-01")
    for account, schedules in ((None, {"503", "504"}), ("dec.small", {"503"}), ("182.3", {"503"}), ("191", set())):
        assert {row["schedule"] for row in table(book, "revenue-proof", account=account)} == schedules
    assert "There is no account dec.smal" in refusal(book, book.document, "revenue-proof", account="dec.smal")


def test_the_log_says_that_it_is_the_whole_books(book):
    assert "of the whole book" in book.document("log", account="fee.other").warnings[0]
    assert book.document("log").warnings == []

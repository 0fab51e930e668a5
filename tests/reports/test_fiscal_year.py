"""Income accounts start each fiscal year at zero. The book defers a credit of 10,000 a month against 407.4."""

from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import NO_INTEREST, edit, new_book, write
from tests.support.results import as_json, balances, refusal, table

AMOUNTS = "month,account,deferred\n" + "".join(
    f"{month},fee.all,-10000\n" for month in Month("2025-01").through(Month("2026-03"))
)


@pytest.fixture
def book(tmp_path):
    book = new_book(tmp_path, NO_INTEREST.replace("1000.00", "0"), amounts=AMOUNTS)
    book.close(through="2026-02")
    return book


def year_ends(book, number):
    edit(book, "first_month", f"fiscal_year_ends = {number}\nfirst_month")


def test_without_the_key_income_adds_up_from_the_first_month(book):
    assert balances(book, "2026-02") == {"fee.all.deferral": -140_000, "407.4": 140_000}


@pytest.mark.parametrize(
    ("number", "month", "this_year", "retained"),
    [
        (12, "2025-12", 120_000, 0),
        (12, "2026-01", 10_000, 120_000),
        (12, "2026-02", 20_000, 120_000),
        (9, "2026-02", 50_000, 90_000),
        (2, "2026-02", 120_000, 20_000),
        (2, "2026-03", 0, 140_000),
    ],
)
def test_the_trial_balance_closes_earlier_years_and_still_balances(book, number, month, this_year, retained):
    year_ends(book, number)
    found = balances(book, month)
    assert (found.get("407.4", 0), found.get("216", 0), sum(found.values())) == (this_year, retained, 0)
    assert D(as_json(book.explain("407.4", month))["tree"]["value"]) == this_year
    assert sum(D(row["debit"]) for row in table(book, "trial-balance", end=month, account="216")) == retained


def test_a_general_ledger_that_closed_its_year_ties_out(book):
    theirs = write(book, "gl.csv", "month,account,balance\n2026-02,254,-140000\n2026-02,407.4,20000\n")
    assert not book.tieout(theirs).ok
    year_ends(book, 12)
    assert book.tieout(theirs).ok


def test_the_key_is_no_restatement(book):
    year_ends(book, 12)
    book.close("2026-03")
    edit(book, "fiscal_year_ends = 12", "fiscal_year_ends = 6")
    assert not any("restate" in text for text in as_json(book.status())["lacks"])
    assert table(book, "corrections") == [] and book.verify().ok


def test_without_a_readable_book_toml_the_last_close_gives_the_year(book):
    year_ends(book, 12)
    book.close("2026-03")
    write(book, "book.toml", "not toml")
    assert balances(book, "2026-03")["407.4"] == 30_000
    (book.path / "book.toml").unlink()
    assert balances(book, "2026-03")["407.4"] == 30_000


@pytest.mark.parametrize("value", ["13", "true", '"December"'])
def test_a_year_end_that_is_no_month_is_refused(book, value):
    year_ends(book, value)
    assert "from 1 to 12" in refusal(book, book.document, "trial-balance")

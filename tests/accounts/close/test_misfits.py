"""Changes to book.toml that would undo what a filing or a manual entry rests on. The figures are illustrative."""

import pytest

from tests.support.books import edit, entries_file, new_book, write
from tests.support.results import balances, refusal

BOOK = """
name = "Fees"
first_month = "2025-01"
[mechanisms.fee]
kind = "deferred-cost"
cite = "Order 1"
year_ends = 1
[mechanisms.fee.groups.all]
schedules = ["101"]
"""
AMOUNTS = "month,account,deferred\n2025-01,fee.all,1200"
FORECAST = "month,schedule,forecast_therms\n" + "".join(
    f"{year}-{month:02},101,1000\n" for year in (2025, 2026) for month in range(1, 13)
)
SALES = "month,schedule,billed_therms\n" + "".join(f"2025-0{month},101,1000\n" for month in range(1, 6))
FILING = 'mechanism = "fee"\nyear_ended = "2025-01"\neffective = "2025-04"'


@pytest.fixture
def approved(tmp_path):
    book = new_book(tmp_path, BOOK, amounts=AMOUNTS, forecast=FORECAST, sales=SALES)
    book.close("2025-01")
    book.approve(write(book, "filing.toml", FILING))
    return book


@pytest.mark.parametrize(
    ("new", "said"),
    [
        ("year_ends = 2", "changes the year that the fee filing"),
        ('year_ends = 1\nfirst_month = "2025-03"', "is now after the balances of the fee filing"),
    ],
)
def test_a_filings_year_changes_only_once_it_is_withdrawn(approved, new, said):
    edit(approved, "year_ends = 1", new)
    refused = refusal(approved, approved.close, "2025-02", restate="Changed")
    assert said in refused and "Put it back. To change it, withdraw that filing first." in refused
    write(approved, "book.toml", BOOK)
    approved.withdraw(approved.path / "filing.toml", reason="Wrong year")
    edit(approved, "year_ends = 1", new)
    approved.close(through="2025-04", restate="Changed")
    assert "fee.all.amortization" not in balances(approved) and approved.verify().ok


def test_once_it_is_in_effect_only_later_years_change(approved):
    approved.close(through="2025-04")
    edit(approved, "year_ends = 1", "year_ends = 6")
    refused = refusal(approved, approved.close, "2025-05", restate="Changed")
    assert "date the new value after 2025-01" in refused and "withdraw" not in refused
    edit(approved, "year_ends = 6", "year_ends = [{ value = 1 }, { from = 2025-05-01, value = 6 }]")
    approved.close("2025-05")
    assert balances(approved)["fee.all.amortization"] == 1200 - 2 * 100


@pytest.mark.parametrize(("old", "new"), [("groups.all", "groups.every"), ("mechanisms.fee", "mechanisms.toll")])
def test_a_name_that_a_filing_uses_stays_before_the_first_close_too(tmp_path, old, new):
    toml = BOOK.replace("year_ends = 1", "year_ends = 12") + "opening.deferral = 1200"
    book = new_book(tmp_path, toml, forecast=FORECAST)
    book.approve(write(book, "filing.toml", FILING.replace("2025-01", "2024-12")))
    write(book, "book.toml", toml.replace(old, new))
    assert "is no longer there, but the fee filing" in refusal(book, book.close, "2025-01")


def test_a_mechanism_does_not_begin_after_its_manual_entries(tmp_path):
    book = new_book(tmp_path, BOOK)
    book.post(entries_file(book, "2025-01-10", ("fee.all.deferral", 30), ("407.4", -30)))
    book.close("2025-01")
    edit(book, "year_ends = 1", 'year_ends = 1\nfirst_month = "2025-02"')
    assert "manual entries in 2025-01" in refusal(book, book.close, "2025-02", restate="Later")
    edit(book, "2025-02", "2025-01")
    book.close("2025-02")
    assert balances(book)["fee.all.pending"] == 30

"""A group begins, or ends, in a running book. The figures are illustrative."""

import pytest

from tests.support.books import edit, entries_file, new_book, write
from tests.support.results import balances, refusal

MARGIN = [1000] * 12
BOOK = f"""
name = "Regrouping"
first_month = "2025-01"
[mechanisms.d]
kind = "revenue-per-customer"
cite = "Rule 21"
year_ends = 2
earnings_band_percent = 0.5
amortize_on = "calendar"
[mechanisms.d.groups.old]
schedules = ["511"]
authorized_margin = {MARGIN}
amortization_rate = 0.01
"""
NEW = f"""
[mechanisms.d.groups.new]
schedules = [{{ from = 2025-02-01, value = ["511"] }}]
authorized_margin = {MARGIN}
amortization_rate = 0.02
"""
ENDED = 'schedules = [{ until = 2025-01-31, value = ["511"] }]'
SALES = """\
month,schedule,billed_therms,unbilled_therms,customers,billed_margin,unbilled_margin
2024-12,511,500000,200000,100,100000,50000
2025-01,511,500000,300000,100,100000,60000
2025-02,511,400000,100000,100,90000,40000
"""
FILING = """
mechanism = "d"
year_ended = "2025-02"
effective = "2025-03"
earnings = { rate_base = 1000000, net_operating_income = 1, authorized_return_percent = 8, conversion_factor = 0.75 }
"""


@pytest.fixture
def book(tmp_path):
    book = new_book(tmp_path, BOOK, sales=SALES)
    book.close("2025-01")
    write(book, "book.toml", BOOK.replace('schedules = ["511"]', ENDED) + NEW)
    return book


def test_a_group_takes_over_a_schedule_and_each_estimate_is_reversed_once(book):
    book.close("2025-02")
    # Old: 100,000 - 110,000, then its 60,000 back. It amortizes 600,000 therms, then gives 300,000 back.
    # New: 100,000 - (90,000 + 40,000), and it amortizes 400,000 + 100,000 therms.
    assert {code: amount for code, amount in balances(book).items() if code.startswith("d.")} == {
        "d.old.deferral": 50000,
        "d.old.amortization": -3000,
        "d.new.deferral": -30000,
        "d.new.amortization": -10000,
    }
    assert book.verify().ok


def test_a_date_that_leaves_a_schedule_in_no_group_is_not_taken_for_an_end(book):
    edit(book, "2025-02-01", "2025-03-01")
    assert "schedules" in refusal(book, book.close, "2025-02")


def file_for_february(book):
    book.close("2025-02")
    forecast = "".join(f"{year}-{month:02},511,100000\n" for year in (2025, 2026) for month in range(1, 13))
    book.import_files(write(book, "forecast.csv", f"month,schedule,forecast_therms\n{forecast}"))
    return book.approve(write(book, "filing.toml", FILING))


def test_a_filing_leaves_out_a_group_that_has_ended_and_names_its_balance(book):
    (warning,) = (each for each in file_for_february(book).warnings if each.startswith("d.old"))
    assert "gives it no rate. Its 47,000.00 stays where it is." in warning
    book.import_files(write(book, "march.csv", SALES + "2025-03,511,0,100000,0,0,40000"))
    book.close("2025-03")
    assert [balances(book)[code] for code in ("d.old.pending", "d.new.amortization")] == [50000, -40000]
    for name in ("filings", "decoupling", "close-package"):
        assert book.document(name).render("xlsx")
    assert book.status().ok and book.verify().ok


def test_its_balance_goes_into_rates_once_it_is_moved(book):
    moved = ("d.old.deferral", -50000), ("d.old.amortization", 3000), ("d.new.pending", 47000)
    book.post(entries_file(book, "2025-02-28", *moved))
    assert not any("stays where it is" in warning for warning in file_for_february(book).warnings)
    book.import_files(write(book, "march.csv", SALES + "2025-03,511,0,100000,0,0,40000"))
    book.close("2025-03")
    assert {code: amount for code, amount in balances(book).items() if code.startswith("d.")} == {
        "d.new.amortization": 47000 - 40000
    }

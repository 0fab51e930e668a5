"""What a filing asks for, and for which period."""

from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.command import run
from tests.support.filings import BOOK, figures, filing, small_book, ties
from tests.support.results import balances, line, refusal


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"year": "2026-06", "effective": "2026-11"}, "2026-06, which is not closed"),
        ({"year": "2025-05"}, "ends its years in June"),
        ({"effective": "2025-06"}, "already closed"),
        ({"effective": "2026-07"}, "one of the twelve months"),
        ({"top": "recovery_months = 40"}, "no row for schedule 101 in 2028-07 to 2029-02"),
        ({"rate_base": 0}, "earnings.rate_base: 0 is not allowed"),
        ({"target": 0}, "dsm.target_therms: 0 is not allowed"),
        ({"allowed": "0.0825"}, "such as 8.25 for 8.25%"),
        ({"more": "year_balance = 1"}, "but the book has 54,000.00"),
        ({"more": "overall_rate = 1"}, "does not apply to a lost-margin mechanism"),
    ],
)
def test_a_bad_filing_is_refused(year, changes, said):
    assert said in refusal(year, year.approve, filing(year, **changes))


def test_what_the_cap_carries_over_is_not_tested_again_and_no_year_is_skipped(tmp_path):
    book = small_book(tmp_path)
    book.approve(filing(book, revenue=1_200_000))
    book.close(through="2027-06")
    skipping = filing(book, year="2027-06", effective="2027-11")
    assert "2026-06 has no approved filing" in refusal(book, book.approve, skipping)
    late = filing(book, period="balance_as_of", year="2026-06", effective="2027-07", achieved=0)
    assert figures(book.filing(late), "carried_in", "written_off") == [30_000, 54_000]


def test_an_out_of_cycle_filing_takes_any_closed_month(tmp_path):
    book = small_book(tmp_path, through="2024-12")
    early = filing(book, period="balance_as_of", year="2024-12", effective="2025-02", top="recovery_months = 6")
    assert figures(book.approve(early), "year_balance", "forecast_therms", "rate") == [27_000, 600_000, D("0.045")]
    book.close(through="2025-06")
    assert line(book, "2025-02", "decoupling.all.deferral")["transferred"] == -27_000
    annual = book.filing(filing(book, achieved=700))
    assert figures(annual, "year_balance", "lost_margin", "dsm_limit") == [27_000, 60_000, 9_000]


def test_a_book_that_starts_late_takes_from_the_file_what_it_lacks(tmp_path):
    book = small_book(tmp_path, BOOK.replace("2024-07", "2025-01") + "opening.deferral = 27000\n")
    assert "groups.all.lost_margin is missing" in refusal(book, book.filing, filing(book, achieved=700))
    result = book.filing(filing(book, achieved=700, more="lost_margin = 120000"))
    assert figures(result, "year_balance", "dsm_limit") == [54_000, 18_000]


def test_a_filing_for_a_year_before_the_book(tmp_path):
    toml = BOOK.replace("2024-07", "2025-09") + "opening = { deferral = 9000, pending = 54000 }\n"
    book = small_book(tmp_path, toml, through=None)
    assert "groups.all.year_balance is missing" in refusal(book, book.approve, filing(book))
    from_the_old_books = """\
year_balance = 54000
carried_in = 0
lost_margin = 120000
"""
    book.approve(filing(book, achieved=900, more=from_the_old_books))
    book.close(through="2025-11")
    assert line(book, "2025-11", "decoupling.all.amortization")["transferred"] == 42_000


def test_overlapping_filings_take_each_dollar_once(case):
    book = case("schedule-177", 3)
    book.close(through="2024-09")
    deferred = balances(book)["pga.commodity.deferral"]
    second = """\
mechanism = "pga"
balance_as_of = "2024-09"
effective = "2025-01"
"""
    assert figures(book.approve(write(book, "f.toml", second)), "year_balance", group="commodity") == [deferred]
    late = """\
month,category,amount
2024-03,supply,10000
"""
    book.import_files(write(book, "late.csv", late), add=True, reason="Late")
    book.close(through="2025-01")
    assert "pga.commodity.pending" not in balances(book) and ties(book) == {"0.00"}


def test_an_ended_year_in_the_opening_pending_does_not_slip_past_the_tests(tmp_path):
    book = small_book(tmp_path, BOOK.replace("2024-07", "2025-07") + "opening.pending = 54000\n", through=None)
    assert "year_balance is missing" in refusal(book, book.approve, filing(book, achieved=700))
    from_the_old_books = """\
year_balance = 54000
lost_margin = 120000
"""
    book.approve(filing(book, achieved=700, more=from_the_old_books))
    book.close(through="2025-11")
    assert line(book, "2025-11", "decoupling.all.pending")["written_off"] == -36_000 and ties(book) == {"0.00"}


def test_a_mechanism_that_has_ended_recovers_its_carry_over_without_tests(tmp_path):
    book = small_book(tmp_path, BOOK.replace("cap_percent", 'last_deferral_month = "2025-06"\ncap_percent'))
    book.approve(filing(book, revenue=1_200_000))
    book.close(through="2026-06")
    assert "30,000.00 is pending" in run(book, "status").stdout
    without_tests = """\
mechanism = "decoupling"
year_ended = "2026-06"
effective = "2026-11"
groups.all.normalized_revenue = 1200000
"""
    assert figures(book.approve(write(book, "f.toml", without_tests)), "to_amortize") == [30_000]

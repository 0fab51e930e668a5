"""Tests that are accrued while their year's last month is open."""

from decimal import Decimal as D

from tests.support.books import write
from tests.support.filings import BOOK, filing, small_book, ties
from tests.support.results import balances, line, refusal, table
from tests.support.round_books import INTEREST, WITH_INTEREST, held, per_customer_book, true_up


def test_excess_earnings_are_posted_on_the_years_last_day_after_its_interest(tmp_path):
    book = per_customer_book(tmp_path, through="2025-11", deferred=0, settings=WITH_INTEREST)
    book.accrue(true_up(book, excess=60_000))
    book.close("2025-12")
    december = table(book, "journal", start="2025-12", end="2025-12")
    assert {(row["date"], row["kind"]) for row in december} == {("2025-12-31", "earnings deferral")}
    assert balances(book, "2025-12") == {"496": 60_000, "decoupling.earnings.pending": -60_000}
    book.approve(true_up(book, excess=60_000))
    book.close(through="2026-03")
    assert held(book, "decoupling.earnings") == {"pending": -(60_000 + 600 + 606 + D("612.06"))}
    assert ties(book) == {"0.00"} and book.verify().ok


def test_a_write_off_is_posted_in_the_tested_year_and_not_again(tmp_path):
    book = small_book(tmp_path, through="2025-05")
    book.accrue(filing(book, achieved=850))
    book.close("2025-06")
    june = line(book, "2025-06", "decoupling.all.deferral")
    assert (june["written_off"], june["closing"]) == (-24_000, 30_000)  # 25% of 120,000 is allowed
    book.approve(filing(book, achieved=850))
    book.close(through="2025-11")
    assert line(book, "2025-11", "decoupling.all.amortization")["transferred"] == 30_000
    assert ties(book) == {"0.00"}


def test_a_write_off_on_the_last_day_takes_the_last_months_interest_with_it(tmp_path):
    toml = BOOK.replace("cap_percent", f"{WITH_INTEREST}\ncap_percent") + INTEREST
    book = small_book(tmp_path, toml, through="2025-05")
    book.accrue(filing(book, achieved=0))
    book.close("2025-06")
    june = line(book, "2025-06", "decoupling.all.deferral")
    assert june["interest"] == round(june["opening"] / 100, 2) > 0
    assert june["closing"] == 0


def test_an_open_year_is_not_approved_nor_accrued_before_its_last_month(tmp_path):
    book = per_customer_book(tmp_path, through="2025-10")
    assert "not closed" in refusal(book, book.accrue, true_up(book))
    book.close("2025-11")
    assert "not closed" in refusal(book, book.approve, true_up(book))


def test_an_early_accrual_also_writes_off_for_a_corrected_year(tmp_path):
    book = small_book(tmp_path)
    book.approve(filing(book, achieved=600))  # under 70%, nothing is recovered
    book.close(through="2026-05")
    fix = write(book, "fix.csv", "month,schedule,billed_therms\n2025-03,101,90000\n")  # 4,500 more is deferred
    book.import_files(fix, replace=True, reason="Meter")
    next_year = filing(book, year="2026-06", effective="2026-11", achieved=600)
    book.accrue(next_year)
    book.close("2026-06")
    assert held(book, "decoupling.all") == {}
    book.approve(next_year)
    book.close(through="2026-11")
    assert held(book, "decoupling.all") == {"deferral": 5 * 4_500}
    assert ties(book) == {"0.00"} and book.verify().ok

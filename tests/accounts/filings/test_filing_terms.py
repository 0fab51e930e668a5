"""When filings are due, their notice, and the threshold for one out of cycle, on every kind."""

from datetime import date

import pytest

from accounts.tariff.book_toml import Tariff
from ledger.months import Month
from tests.accounts.filings.test_reminders import coming
from tests.support import filings
from tests.support.books import FEE_BOOK, edit
from tests.support.formula_books import filing, formula_book, formula_toml
from tests.support.results import refusal
from tests.support.round_books import gas_book, gas_filing, per_customer_book, said
from trueup import Refused

TODAY = date(2025, 5, 1)
WINTER = "months = [11, 12, 1, 2, 3, 4]"


@pytest.mark.parametrize(
    ("year_ends", "due", "expected"),
    [
        (12, '"03-15"', {"2025-12": "2026-03-15"}),
        (12, '"12-31"', {"2025-12": "2026-12-31"}),
        ([10, 4], '["03-01", "09-01"]', {"2025-04": "2025-09-01", "2025-10": "2026-03-01"}),
        ([3, 6, 9, 12], '["05-01", "08-01", "11-01", "02-01"]', {"2025-09": "2025-11-01", "2025-12": "2026-02-01"}),
        (
            6,
            '[{ value = "09-01" }, { from = 2026-01-01, value = "08-01" }]',
            {"2025-06": "2025-09-01", "2026-06": "2026-08-01"},
        ),
    ],
)
def test_a_filing_is_due_on_the_first_date_after_its_year(year_ends, due, expected):
    mechanism = Tariff.read(formula_toml(year_ends=year_ends, settings=f"filing_due = {due}")).mechanisms["m"]
    assert {end: str(mechanism.due_date(Month(end))) for end in expected} == expected


@pytest.mark.parametrize(
    ("year_ends", "settings", "words"),
    [
        (12, 'filing_due = "02-29"', "that every year has"),
        (12, "filing_due = 2025-09-01", 'such as "09-01"'),
        ([4, 10], 'filing_due = "09-01"', "has 1 date, but year_ends has 2 months"),
        ([4, 10], 'filing_due = ["11-01", "12-01"]', "for April and for October the same date"),
        ("[{ value = 12 }, { from = 2026-01-01, value = [6, 12] }]", 'filing_due = "03-01"', "has 1 date"),
        (12, "notice_days = -1", "from 0 to 365"),
        (12, "out_of_cycle_percent = 10", "out_of_cycle_base = "),
        (12, 'out_of_cycle_percent = 10\nout_of_cycle_base = "cost"', "cost, which is not a monthly step"),
        (12, 'out_of_cycle_base = "deferred"', "does nothing without out_of_cycle_percent"),
    ],
)
def test_a_key_that_could_do_nothing_is_a_mistake(year_ends, settings, words):
    with pytest.raises(Refused, match=words):
        Tariff.read(formula_toml(year_ends=year_ends, settings=settings))


@pytest.mark.parametrize(
    ("key", "words"),
    [("out_of_cycle_percent = 10", "nothing to be a percent of"), ('filing_due = "09-01"', "year_ends")],
)
def test_a_deferred_cost_has_no_base_and_may_have_no_year(key, words):
    with pytest.raises(Refused, match=words):
        Tariff.read(FEE_BOOK.replace('cite = "Schedule 1"', f'cite = "Schedule 1"\n{key}'))


def test_a_formula_mechanism_names_what_its_threshold_is_measured_on(tmp_path):
    settings = 'out_of_cycle_percent = 12.5\nout_of_cycle_base = "Collected"\nnotice_days = 30\n' + WINTER
    monthly = 'collected = "billed_therms"\ndeferred = "-collected / 8"'
    book = formula_book(tmp_path, "2026-02", settings=settings, monthly=monthly)
    # Six winter months of 4,000.
    status = coming(book, TODAY)
    assert "(3,000.00), or 12.50% of collected, over the last 12 closed months. That reaches the 12.5%" in status
    assert "has no approval recorded. Its rates need 30 days' notice." in status
    interim = filing(book, year="2026-02", effective="2026-11", period="balance_as_of")
    result = book.filing(interim)
    assert "The deferrals are 12.50% of collected, which reaches the 12.5% threshold" in said(result)
    assert "30 days' notice of rates from 2026-11-01 is 2026-10-02." in said(result)
    assert not result.warnings
    assert "threshold" not in said(book.filing(filing(book, effective="2026-11")))
    edit(book, "= 12.5", "= 12.51")
    assert "leave on other grounds" in book.filing(interim).warnings[0]
    book.close("2026-03")  # with no restatement


def test_the_decoupling_kinds_measure_their_deferrals_against_their_margin(tmp_path):
    book = per_customer_book(tmp_path / "a", "2025-03", settings="out_of_cycle_percent = 5")
    assert "30,000.00, or 10.00% of authorized margin, over the last 3 closed months" in coming(book, TODAY)
    toml = filings.BOOK.replace("year_ends = 6", 'year_ends = 6\nout_of_cycle_percent = 5\nfiling_due = "10-15"')
    book = filings.small_book(tmp_path / "b", toml, through="2025-07")
    assert "54,000.00, or 4.09% of base margin" in coming(book, TODAY)  # of 12 × 110,000
    assert "is due by 2025-10-15" in coming(book, TODAY)
    book.approve(filings.filing(book, effective="2025-08"))
    interim = filings.filing(book, period="balance_as_of", year="2025-07")
    assert "4.09% of base margin, which is under the 5% threshold" in said(book.filing(interim))


def test_a_gas_cost_mechanism_has_its_own_threshold_notice_and_cycle(tmp_path):
    book = gas_book(tmp_path, through="2025-08", supply=32_000)  # 5% above the embedded 40,000
    edit(book, "year_ends = 6", "year_ends = 6\nout_of_cycle_percent = 5\nnotice_days = 30")
    assert "due by 2025-10-02" in coming(book, TODAY)
    words = said(book.filing(gas_filing(book, "2025-08", "2026-01")))
    assert "reaches the 5% threshold" in words
    assert "30 days' notice of rates from 2026-01-01 is 2025-12-02" in words
    in_january = gas_filing(book, effective="2026-01")
    assert "threshold" in said(book.filing(in_january))
    edit(book, "notice_days = 30", 'notice_days = 30\nfiling_due = "12-01"')
    assert "threshold" not in said(book.filing(in_january))


def test_half_years_have_no_due_date_of_their_kinds(tmp_path):
    book = filings.small_book(tmp_path, filings.BOOK.replace("year_ends = 6", "year_ends = [6, 12]"))
    assert coming(book, TODAY).splitlines() == [
        f"decoupling: the filing for the half year ended {end} has no approval recorded."
        for end in ("2024-12", "2025-06")
    ]
    assert "The half year ended 2024-12 has no" in refusal(book, book.filing, filings.filing(book))


def test_a_half_year_that_is_all_out_of_season_needs_no_filing(tmp_path):
    book = formula_book(tmp_path, "2025-04", year_ends=[4, 10], settings=WINTER, annual='written_off = "0"')
    book.approve(filing(book, year="2025-04", effective="2025-11"))
    book.close(through="2026-05")
    status = coming(book, TODAY)
    assert "half year ended 2026-04" in status
    assert "2025-10" not in status
    # 4,000 at 0.66667 on 6 × 1,000 therms
    assert "m.small: no rate is billed until 2026-11, and (0.02) is left" in status
    assert "no rate is in force" not in status
    book.approve(filing(book, year="2026-04", effective="2026-11"))

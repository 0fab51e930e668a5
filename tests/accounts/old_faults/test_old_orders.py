"""Filings that release 1.0 computed wrongly. Each book sells its forecast, 100,000 therms a month, with no interest."""

from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import edit, entries_file, write
from tests.support.filings import figures, filing, small_book
from tests.support.release_1 import faults
from tests.support.results import as_json, balances

UNTESTED = "09-correction-escapes-dsm-test"  # 5,448.60 was added after approval to a year whose DSM band was 0%


def of_corrected_years(book):
    return [each for each in as_json(book.status())["reminders"] if "corrected after its filing" in each]


@pytest.mark.parametrize(
    ("name", "said", "last_closed", "effective", "ends"),
    [
        # 60,000 was owed, and an estimate that had been reversed doubled it.
        ("01-year-end-estimate-counted-twice", "The difference is 60,000.00", "2027-02", "2027-03", "2028-02"),
        # 5,000 a month was refunded for ten months too long.
        ("08-refund-rate-outside-filing-and-cap", "50,000.00 more has been", "2027-12", "2028-01", "2028-10"),
        ("10-refund-stands-after-its-accrual-is-withdrawn", "draws on 60,000.00", "2027-04", "2027-05", "2028-04"),
    ],
)
def test_too_much_was_refunded_and_the_advised_filing_takes_it_back(old_book, name, said, last_closed, effective, ends):
    book = old_book(name)
    (fault,) = faults(book)
    assert said in fault and f'balance_as_of = "{last_closed}" and an empty [earnings_refund]' in fault
    months = len(Month(effective).through(Month(ends)))
    advised = f'mechanism = "dec"\nbalance_as_of = "{last_closed}"\neffective = "{effective}"\n'
    book.approve(write(book, "again.toml", f"{advised}recovery_months = {months}\n[earnings_refund]\n"))
    assert not faults(book)
    book.close(through=ends)
    assert not [code for code in balances(book) if code.startswith("dec.earnings")]
    assert book.verify().ok


def test_a_rate_over_its_cap_that_is_not_in_effect_is_approved_again(old_book):
    book = old_book("02-cap-ignores-recovery-months-approved")
    (fault,) = faults(book)
    # 2% of 1,200,000 on 1,200,000 therms, for six months.
    assert "24,000.00 to amortize at 0.04000 a therm, and should have 12,000.00 at 0.02000" in fault
    assert "--approve --replace" in fault and "leave out any input or entry that was corrected after" in fault
    assert figures(book.approve(book.path / "f6.toml", replace=True), "rate", group="general") == [D("0.02")]
    assert not faults(book)


def test_a_rate_that_ended_before_it_had_recovered_its_amount(old_book):
    (fault,) = faults(old_book("05-until-ignored-by-ordered-rate"))
    # 120,000 over the six months until August.
    assert "should have 120,000.00 at 0.20000. 60,000.00 is still in amortization" in fault


def test_a_correction_that_escaped_its_test_is_written_off_by_the_next_filing(old_book):
    book = old_book(UNTESTED)
    (fault,) = faults(book)
    assert "hold back 5,448.60 more. The next filing writes that off" in fault
    assert not of_corrected_years(book)
    assert figures(book.approve(book.path / "f2.toml"), "rate", group="general") == [0]
    assert not faults(book)
    book.close(through="2012-11")
    assert set(balances(book)) & {"dec.general.pending", "dec.general.amortization"} == set()


def test_a_write_off_by_hand_must_be_reversed_before_that_filing(old_book):
    book = old_book(UNTESTED)
    file = entries_file(book, "2012-07-15", ("495", "5448.60"), ("dec.general.amortization", "-5448.60"))
    entry = as_json(book.post(file))["rows"][0]["entry"]
    (fault,) = faults(book)
    assert f"So reverse manual entry {entry} " in fault


@pytest.mark.parametrize("restated", [False, True])
def test_a_reversed_reserve_is_taken_out_of_both_years(old_book, restated):
    book = old_book("01-year-end-estimate-counted-twice-avista")
    assert all("58,118.40" in fault for fault in faults(book))
    if restated:
        book.close("2012-07", restate="Upgrade", new_rules=True)
    filed = book.approve(book.path / "f2.toml")
    # 45% of 290,592.00, and nothing is left of the first year's 72,648.00.
    assert figures(filed, "year_balance", "requested", group="general") == [D("130766.40")] * 2
    book.close(through="2012-11")
    assert balances(book)["dec.general.amortization"] == D("130766.40") - D("0.10897") * 100_000
    assert "dec.general.pending" not in balances(book)
    assert not faults(book) and book.verify().ok


@pytest.mark.parametrize(("sold", "would", "goes"), [(90_000, "hold back", "off"), (110_000, "let through", "back")])
def test_todays_correction_of_a_filed_year_is_a_reminder(tmp_path, sold, would, goes):
    book = small_book(tmp_path, through="2025-08")
    book.approve(filing(book, achieved=700))
    assert not of_corrected_years(book)
    again = write(book, "again.csv", f"month,schedule,billed_therms\n2025-01,101,{sold}\n")
    book.import_files(again, replace=True, reason="Rebilled")
    book.close("2025-09")
    (reminder,) = of_corrected_years(book)
    # 45% of 10,000 is deferred, and the band lets 15% through.
    assert reminder.endswith(f"{would} 3,000.00 more. The next filing writes that {goes}, with its interest.")
    assert not faults(book)


def test_so_is_todays_correction_of_a_year_that_release_1_filed(old_book):
    book = old_book("06-interest-on-a-write-off")  # the DSM test bound its year of three months
    edit(book, "margin_rate = 0.25", "margin_rate = 0.26")
    book.close("2026-05", restate="Mistyped")
    (reminder,) = of_corrected_years(book)
    # 45% of a cent on 100,000 therms, three times, and 10.15 of interest at 6% on the average balance.
    # The lost margin that it gave rises by 3,000, of which its band lets 25% through: 1,360.15 - 750.
    assert "hold back 610.15 more" in reminder
    assert not [fault for fault in faults(book) if "escaped" in fault]

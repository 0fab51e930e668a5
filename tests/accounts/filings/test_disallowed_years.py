"""A year is corrected after an order has disallowed it."""

import re
from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import edit, write
from tests.support.filings import figures, filing, small_book, ties
from tests.support.formula_books import filing as formula_filing
from tests.support.formula_books import formula_book
from tests.support.results import balances
from tests.support.round_books import gas_book, gas_filing, held
from trueup import Refused

NEXT = {"year": "2026-06", "effective": "2026-07"}


def corrected(folder, disallowed, sold):
    """Of a year's 54,000. March's deferral changes by 45% of the change in its 100,000 therms."""
    book = small_book(folder)
    book.approve(filing(book, more=f"ordered = {{ disallowed = {disallowed}, rate = 0 }}"))
    book.close(through="2025-11")
    fix = write(book, "fix.csv", f"month,schedule,billed_therms\n2025-03,101,{sold}\n")
    book.import_files(fix, replace=True, reason="Meter")
    book.close(through="2026-06")
    return book


@pytest.mark.parametrize(("disallowed", "never_paid"), [(54_000, 4_500), (51_000, 1_500)])
def test_what_customers_never_paid_is_named_and_the_advice_keeps_it_out_of_the_rate(tmp_path, disallowed, never_paid):
    book = corrected(tmp_path, disallowed, sold=110_000)
    (warning,) = book.filing(filing(book, **NEXT)).warnings
    assert f"returns {never_paid:,}.00, with its interest, that customers never paid" in warning
    assert f"disallowed_residual = -{never_paid}.00" in warning
    assert not book.approve(filing(book, more=f"ordered.disallowed_residual = -{never_paid}", **NEXT)).warnings
    book.close("2026-07")
    assert balances(book)["426.5"] == 49_500 and ties(book) == {"0.00"}
    assert held(book, "decoupling.all") == {"deferral": 4_500, "amortization": 49_500}


def test_a_correction_that_the_allowed_part_covers_draws_no_warning(tmp_path):
    book = corrected(tmp_path, 40_000, sold=110_000)
    assert not book.filing(filing(book, **NEXT)).warnings


def test_more_of_a_disallowed_year_is_named_in_one_filing_only(tmp_path):
    book = corrected(tmp_path, 54_000, sold=90_000)
    (warning,) = book.approve(filing(book, **NEXT)).warnings
    assert "requests 4,500.00 of that year" in warning
    book.close(through="2026-09")
    later = book.filing(filing(book, period="balance_as_of", year="2026-09", effective="2026-12"))
    assert not later.warnings


def test_a_gas_cost_is_named_with_its_interest(tmp_path):
    book = gas_book(tmp_path, through=None)
    june = "month,category,amount\n2025-06,supply,{}\n"
    book.import_files(write(book, "june.csv", june.format(40_000)), replace=True, reason="Invoice")
    book.close(through="2025-06")
    book.approve(gas_filing(book, effective="2025-07", commodity="ordered.disallowed = 9000"))  # 90% of 10,000
    book.close("2025-07")
    book.import_files(write(book, "june.csv", june.format(30_000)), replace=True, reason="Credited")
    book.close("2025-08")
    result = book.filing(gas_filing(book, as_of="2025-08", effective="2026-01"))
    assert figures(result, "requested", group="commodity") == [D("-9180.90")]  # 9,000 x 1.01^2
    (warning,) = (each for each in result.warnings if "returns 9,180.90" in each)
    assert "the balance that it was filed on" in warning and "test" not in warning
    assert "Memo: corrected balance of the" in str(result)


@pytest.mark.parametrize(("supply", "advised"), [(30_000, "-9180.90"), (50_000, "9180.90")])
@pytest.mark.parametrize(("month", "key"), [("2025-06", "disallowed_residual"), ("2025-07", "disallowed")])
def test_the_advice_takes_the_interest_up_to_the_new_rates_too(tmp_path, supply, advised, month, key):
    """June ends the year. A correction to July, which was filed out of cycle, stays in deferral."""
    book, month = gas_book(tmp_path, through=None), Month(month)
    costs = f"month,category,amount\n{month},supply,{{}}\n"
    book.import_files(write(book, "costs.csv", costs.format(40_000)), replace=True, reason="Invoice")
    book.close(through=month)
    book.approve(gas_filing(book, as_of=month, effective=month.plus(1), commodity="ordered.disallowed = 9000"))
    book.close(month.plus(1))
    book.import_files(write(book, "costs.csv", costs.format(supply)), replace=True, reason="Billed again")
    book.close(through="2025-10")
    later = {"as_of": month.plus(2), "effective": "2026-01"}
    assert any(f"{key} = {advised}" in each for each in book.filing(gas_filing(book, **later)).warnings)
    approved = book.approve(gas_filing(book, commodity=f"ordered.{key} = {advised}", **later))
    assert not any("corrected from" in each for each in approved.warnings)
    book.close(through="2026-01")
    assert held(book, "pga.commodity") == {} and book.verify().ok


def test_only_an_earlier_disallowance_can_be_given_back(tmp_path):
    book = small_book(tmp_path)
    for key in ("disallowed", "disallowed_residual"):
        with pytest.raises(Refused, match="cannot be negative"):
            book.filing(filing(book, more=f"ordered.{key} = -100"))


@pytest.mark.parametrize(("sold", "advised"), [(100_000, "-4500.00"), (85_000, "2250.00"), (120_000, "-13500.00")])
def test_a_second_correction_is_measured_from_the_first(tmp_path, sold, advised):
    book = corrected(tmp_path, 54_000, sold=90_000)
    book.approve(filing(book, more="ordered.disallowed_residual = 4500", **NEXT))
    fix = write(book, "fix.csv", f"month,schedule,billed_therms\n2025-03,101,{sold}\n")
    book.close("2026-07")
    book.import_files(fix, replace=True, reason="Meter again")
    book.close(through="2026-09")
    later = book.filing(filing(book, period="balance_as_of", year="2026-09", effective="2026-12"))
    assert f"disallowed_residual = {advised}" in later.warnings[0]


def test_a_note_that_gives_the_year_other_values_counts_as_a_correction(tmp_path):
    book = formula_book(tmp_path, "2025-12", values="lost = 10", annual='written_off = "YTD(billed_therms) * lost%"')
    book.approve(formula_filing(book, "groups.small.ordered = { disallowed = 10800, rate = 0 }"))  # 90% of 12,000
    book.close("2026-01")
    edit(book, "lost = 10", "lost = 20")
    book.note("m", "2026-02", re.search(r"Record \d+ was wrong:", " ".join(book.status().warnings))[0] + " a slip")
    book.close(through="2026-12")
    (warning,) = book.filing(formula_filing(book, year="2026-12", effective="2027-01")).warnings
    assert "returns 1,200.00" in warning and "disallowed_residual = -1200.00" in warning

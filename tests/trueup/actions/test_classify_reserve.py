"""The reserve for what a filing takes off: on which balance, to which accounts, and in which month."""

import io
from decimal import Decimal as D

import openpyxl
import pytest

from tests.support.books import edit
from tests.support.reserve_books import ALL_OF_IT, EARNS, book_of, charged, coming, correct_june, order, small
from tests.support.results import as_json


@pytest.mark.parametrize(
    ("annual", "by", "disallowed", "never", "said"),
    [
        (ALL_OF_IT, 2400, 0, 12_000, "a write-off of 12,000.00, and not the 14,400.00"),
        (ALL_OF_IT, -600, 0, 12_000, "a write-off of 12,000.00, and not the 11,400.00"),
        ('written_off = "year_balance / 4"', 2400, 0, 3000, "a write-off of 3,000.00, and not the 3,600.00"),
        ('written_off = "MAX(0, year_balance - 11500)"', -600, 0, 500, "a write-off of 500.00, and not the 0.00"),
        ('shared = "year_balance / 2"', 2400, 0, 6000, "shared earnings of 6,000.00, and not the 7,200.00"),
        ("", 2400, 14_000, 12_000, "a disallowance of 12,000.00, and not the 14,000.00"),
        ('written_off = "year_balance / 4"', 2400, 10_800, 12_000, "a disallowance of 9,000.00, and not the 10,800.00"),
        ("", 2400, 5000, 5000, "Trueup cannot tell"),
    ],
)
def test_a_filing_on_a_corrected_balance_takes_only_from_the_booked_one(tmp_path, annual, by, disallowed, never, said):
    """January's ledger has 12,000 of 2025, and 1,000 of its own that no filing touches."""
    book = book_of(tmp_path, annual)
    correct_june(book, by)
    book.approve(order(book, disallowed))
    waiting = small(book)
    (row,) = as_json(waiting)["not_yet_booked"]
    assert D(row["amount"]) == D(row["reserved"]) == -never
    assert ("2026-12", 1000) in [(each["year_ended"], D(each["amount"])) for each in as_json(waiting)["years"]]
    assert said in " ".join(waiting.warnings) and "No reserve holds" not in " ".join(waiting.warnings)
    book.close("2026-02")
    assert as_json(small(book))["rows"] == as_json(waiting)["rows"]
    assert "and not the" not in " ".join(small(book, "2026-02").warnings)


def test_an_accrual_on_a_corrected_balance_does_too(tmp_path):
    book = book_of(tmp_path, ALL_OF_IT)
    correct_june(book, 2400)
    book.accrue(order(book))
    assert [coming(book)[name] for name in ("booked_in", "reserved")] == ["2026-02", "-12000.00"]


def test_a_corrected_tariff_value_is_left_out_too(tmp_path):
    book = book_of(tmp_path, ALL_OF_IT)
    edit(book, '"billed_therms"', '"billed_therms * 2"')
    book.close("2026-02", restate="Misread")
    book.approve(order(book))
    assert D(coming(book)["amount"]) == -12_000


def test_a_filing_that_cannot_be_worked_on_the_booked_balance_says_so(tmp_path):
    book = book_of(tmp_path, 'written_off = "240000 / (year_balance - 12000)"')
    correct_june(book, 2400)
    book.approve(order(book))
    result = small(book)
    assert D(as_json(result)["not_yet_booked"][0]["amount"]) == -100
    assert "cannot be worked again on the booked balance" in " ".join(result.warnings)


def test_a_filing_that_was_recorded_before_the_correction_stands(tmp_path):
    book = book_of(tmp_path, ALL_OF_IT)
    book.approve(order(book))
    correct_june(book, 2400)
    assert D(coming(book)["reserved"]) == -12_000
    assert "and not the" not in " ".join(small(book).warnings)


def test_the_accounts_are_those_of_the_close_that_will_charge_them(tmp_path):
    dated = 'accounts.disallowed = [{ value = "426.5" }, { from = 2026-03-01, value = "928" }]'
    book = book_of(tmp_path, "", settings=dated)
    book.approve(order(book, 2400))
    assert charged(book, "2025-12") == {"928": 2400, "253": -2400}


def test_a_reward_does_not_make_a_disallowance_smaller(tmp_path):
    """The net 2,000 earns 20 in January."""
    book = book_of(tmp_path, 'shared = "-900"\nwritten_off = "500"', settings=EARNS)
    book.approve(order(book, 2400))
    assert charged(book, "2026-01") == {"426.5": 2400, "495": 500, "496": -900, "419": 20, "253": -2020}
    said = "2,400.00 for a disallowance and 500.00 for a write-off, less 900.00 for a reward that customers pay"
    assert said in small(book).warnings[0] and "it is a loss" not in small(book).warnings[0]


def test_a_write_off_that_is_reversed_goes_back_to_revenue(tmp_path):
    book = book_of(tmp_path, 'written_off = "500"')
    book.accrue(order(book))
    book.close("2026-02")
    edit(book, '"500"', '"200"')
    book.approve(order(book, 2400))
    assert charged(book, "2026-02") == {"426.5": 2400, "495": -300, "253": -2100}


def test_interest_on_what_becomes_a_credit_is_an_expense(tmp_path):
    """Twelve deposits of 1,000 at 1% are 12,682.51. January earned 126.83 on that, and owes 3.17 on (317.49)."""
    book = book_of(tmp_path, 'shared = "13000"', settings=EARNS)
    book.approve(order(book))
    assert charged(book, "2026-01") == {"496": 13_000, "419": D("126.83"), "431": D("3.17"), "253": -13_130}


def test_an_accrual_is_booked_by_the_close_that_follows_it(tmp_path):
    book = book_of(tmp_path, 'written_off = "500"')
    book.accrue(order(book))
    assert coming(book)["booked_in"] == coming(book, "2025-12")["booked_in"] == "2026-02"
    book.close("2026-02")
    book.approve(order(book, 2400))
    assert coming(book, "2025-12")["booked_in"] == "2026-02, 2026-04"
    assert coming(book, "2026-02")["booked_in"] == "2026-04"


def test_an_assumed_filing_that_makes_up_for_a_corrected_year_is_marked(tmp_path):
    book = book_of(tmp_path, ALL_OF_IT)
    book.approve(order(book))
    book.close(through="2026-04")
    correct_june(book, 2400)
    book.close("2026-05")
    result = small(book, "2026-05")
    assert [coming(book, "2026-05")[name] for name in ("filing", "written_off")] == [
        "m filing for 2026-12 (assumed)",
        "-2400.00",
    ]
    assert "an assumed filing has yet to credit" in result.warnings[0]
    assert "M filing for 2026-12 (assumed)" in result.render("table").decode()
    sheets = openpyxl.load_workbook(io.BytesIO(result.render("xlsx")))
    cells = {name: str([*sheets[name].values]) for name in ("Not yet booked", "Assumptions")}
    assert "M filing for 2026-12 (assumed)" in cells["Not yet booked"]
    assert "holds anything back from a new year" in cells["Assumptions"]
    assert "An offset against excess earnings counts as collected" in cells["Assumptions"]


@pytest.mark.parametrize("has_a_reserve", ["true", "false"])
def test_what_is_written_off_is_not_current(tmp_path, has_a_reserve):
    """The rate is set on three quarters of 24,000, and collects 13,500 in 2026. December's ledger has 12,000."""
    book = book_of(tmp_path, 'written_off = "year_balance / 4"')
    edit(book, "alternative_revenue = true", f"alternative_revenue = {has_a_reserve}")
    correct_june(book, 12_000)
    book.approve(order(book))
    (row,) = as_json(small(book, "2025-12"))["rows"]
    assert (D(row["current"]), D(row["non_current"])) == (9000, 3000)

"""The reserve for what a filing takes off: on which balance, to which accounts, and in which month."""

import io
from collections import Counter
from decimal import Decimal as D

import openpyxl
import pytest

from ledger.months import Month
from tests.support.books import edit, entries_file, write
from tests.support.formula_books import FORECAST, YEAR_2025, filing, formula_book
from tests.support.general_ledger import without_zeros
from tests.support.results import as_json, rows
from tests.support.round_books import post

SETTINGS = "rates_change = 4\nalternative_revenue = true"
EARNS = 'deferral_interest = "flat"\namortization_interest = "flat"\nearnings_interest_from = "year-end"'
ALL_OF_IT = 'written_off = "year_balance"'


def book_of(folder, annual, through="2026-01", settings=""):
    """Small defers 1,000 a month, also in 2026. With EARNS, a month's opening balance earns 1%."""
    sales = YEAR_2025 + "".join(f"2026-0{m},1,1000,10\n2026-0{m},2,3000,20\n" for m in range(1, 7))
    return formula_book(folder, through, sales, FORECAST, settings=f"{SETTINGS}\n{settings}", annual=annual)


def order(book, disallowed=0):
    return filing(book, f"groups.small.ordered.disallowed = {disallowed}" if disallowed else "", effective="2026-04")


def correct_june(book, by):
    sales = f"month,schedule,billed_therms,customers\n2025-06,1,{1000 + by},10\n"
    book.import_files(write(book, "june.csv", sales), replace=True, reason="Rebilled")


def small(book, month="2026-01", **options):
    return book.document("classification", end=month, account="m.small", **options)


def coming(book, month="2026-01", **options):
    (row,) = as_json(small(book, month, **options))["not_yet_booked"]
    return row


def charged(book, month):
    """Small's reserve, by account."""
    net = Counter()
    for row in rows(book.export_gl(month, presentation=True).render("csv").decode()):
        if row["date"].startswith(month) and row["memo"].startswith("m.small: Reserve"):
            net[row["account"]] += D(row["debit"]) - D(row["credit"])
    return without_zeros(net)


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


def with_a_reversed_entry(folder, annual, cents, other="495", settings="", reversed_in="2026-02"):
    """It is posted to small on the last day of 2025, when that holds 12,000."""
    book = book_of(folder, annual, through="2025-11", settings=settings)
    entry = post(book, "2025-12-31", "m.small.deferral", other, cents)
    book.close(through=Month(reversed_in).plus(-1))
    book.reverse(entry, reason="An estimate")
    return book


@pytest.mark.parametrize("reversed_in", ["2026-01", "2026-02"])
@pytest.mark.parametrize(
    ("annual", "estimate", "other", "disallowed", "reserve"),
    [
        ('written_off = "3000"', 3000, "495", 0, {}),
        ('written_off = "year_balance / 4"', 3000, "495", 0, {}),
        ('written_off = "3000"', 2500, "495", 0, {"495": 500, "253": -500}),
        ('written_off = "3000"', 3600, "495", 0, {}),
        ("", 2000, "426.5", 2400, {"426.5": 400, "253": -400}),
    ],
)
def test_a_loss_that_was_estimated_by_hand_is_not_reserved_again(
    tmp_path, annual, estimate, other, disallowed, reserve, reversed_in
):
    book = with_a_reversed_entry(tmp_path, annual, -estimate, other, reversed_in=reversed_in)
    file = order(book, disallowed)
    given = as_json(small(book, "2025-12", filing=file))["rows"]
    book.approve(file)
    assert charged(book, "2025-12") == reserve
    assert D(coming(book, "2025-12")["reversed"]) == estimate
    assert "correction" not in " ".join(small(book, "2025-12").warnings)
    book.close(through="2026-05")
    assert as_json(small(book, "2025-12"))["rows"] == given


def test_a_manual_debit_that_is_reversed_is_never_collected(tmp_path):
    book = with_a_reversed_entry(tmp_path, "", 2000, other="232", settings=EARNS.rpartition("\n")[0])
    book.approve(order(book))
    # January's interest on it is 20.
    assert charged(book, "2026-01") == {"495": 2000, "419": 20, "253": -2020}
    assert "credit it with 2,020.00, for the reversal of manual entry" in small(book).warnings[0]
    assert as_json(small(book))["years"][-1]["collected_in"] == "never: reversed"
    book.close("2026-02")
    assert as_json(small(book, "2026-02"))["not_yet_booked"] == []


def test_a_filing_that_counted_an_entry_keeps_its_write_off_when_that_is_reversed(tmp_path):
    book = book_of(tmp_path, 'written_off = "year_balance / 4"', through="2025-11")
    entry = post(book, "2025-12-31", "m.small.deferral", "495", 2000)
    book.close("2025-12")
    book.approve(order(book))
    book.reverse(entry, reason="Wrong")
    # A quarter of 14,000 is written off, and the next filing gives back the quarter of the entry.
    assert [D(coming(book, "2025-12")[name]) for name in ("written_off", "reversed")] == [-3000, -2000]


@pytest.mark.parametrize(("moved", "left", "collected_in"), [(1500, 12_000, "2027-03"), (-1500, 10_500, "2027-02")])
def test_a_transfer_that_is_reversed_is_not_taken_for_a_collection(tmp_path, moved, left, collected_in):
    """The rate collects 1,000 a month from April 2026."""
    book = with_a_reversed_entry(tmp_path, "", moved, other="m.large.deferral")
    book.approve(order(book))
    year = as_json(small(book, "2025-12"))["years"][0]
    assert (D(year["amount"]), year["collected_in"]) == (left, collected_in)


def test_a_reversed_estimate_goes_back_to_each_of_its_accounts(tmp_path):
    book = book_of(tmp_path, "", through="2025-11")
    file = entries_file(book, "2025-12-31", ("426.5", 1900), ("419", 100), ("m.small.deferral", -2000))
    entry = int(as_json(book.post(file))["rows"][0]["entry"])
    book.close("2025-12")
    book.reverse(entry, reason="An estimate")
    book.approve(order(book, 2400))
    assert charged(book, "2025-12") == {"426.5": 500, "419": -100, "253": -400}


@pytest.mark.parametrize(("of_large", "account"), [(-1000, "495"), (700, "426.5")])
def test_an_account_is_not_charged_with_what_came_from_another_group(tmp_path, of_large, account):
    book = book_of(tmp_path, "", through="2025-11")
    lines = ("m.small.deferral", 1500), ("m.large.deferral", of_large), ("426.5", -1500 - of_large)
    entry = int(as_json(book.post(entries_file(book, "2025-12-31", *lines)))["rows"][0]["entry"])
    book.close("2025-12")
    book.reverse(entry, reason="Wrong")
    assert charged(book, "2025-12") == {account: 1500, "253": -1500}

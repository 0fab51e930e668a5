"""Simple interest from stage to stage, on the books of formula_books.py, at 1% a month of the opening balance.

Group small opens on 1 January 2026 with a year's 12,600, of which 600 is interest, and defers nothing more.
"""

from decimal import Decimal as D

import pytest

from tests.support.books import edit, write
from tests.support.formula_books import deferred, filing, formula_book
from tests.support.results import balances
from tests.support.round_books import (
    WITH_INTEREST,
    held,
    per_customer_book,
    post,
    said,
    true_up,
)

OPENING = "opening = { deferral = 12600, uncompounded = { deferral = 600 } }"
USUAL = {"compounding": '"none"', "settings": WITH_INTEREST}


def opened(folder, **parts):
    usual = USUAL | {"first_month": "2026-01", "small": OPENING, "monthly": 'deferred = "0"'}
    return formula_book(folder, **usual | parts)


def earned(book, stage):
    return deferred(book, column="interest", stage=stage)


def test_interest_earns_none_across_the_years_end_until_an_order_moves_it_into_rates(tmp_path):
    book = formula_book(tmp_path, "2025-12", **USUAL, small="opening = { amortization = 500 }")
    assert earned(book, "deferral") == [10 * month for month in range(12)]
    book.approve(filing(book, "[groups.small]\nordered = { rate = 0.1 }", effective="2026-03"))
    book.close(through="2026-04")
    assert earned(book, "pending") == [120, 120, 0]
    # The residual's own 70 goes into rates too: 12,660 + 240 + 570, and then 100 less.
    assert earned(book, "amortization") == [5] * 14 + [D("134.70"), D("133.70")]
    assert book.verify().ok


def test_an_opening_balance_says_how_much_of_it_is_interest_or_is_asked(tmp_path):
    book = opened(tmp_path / "said")
    assert "simple interest" not in said(book.close(through="2026-02"))
    assert earned(book, "pending") == [120, 120]
    book = opened(tmp_path / "unsaid", small="opening = { pending = 12600 }")
    assert "all of its opening 12,600.00 is taken for principal" in said(book.close("2026-01"))


@pytest.mark.parametrize(
    ("annual", "ordered", "pending", "interest"),
    [
        ('cap = "4200"', "", 8400 + 240, 80),  # a third moves, of the principal and of the interest alike
        ('cap = "4200"', "disallowed = 2100", 6300 + 198, D("59.40")),  # 40% of 9,900 and 600
        ('cap = "0"\nwritten_off = "2000"', "", 10600 + 200, 100),
        ('cap = "0"\nwritten_off = "12300"', "", 300, 0),  # what is left is interest
        ('cap = "0"\nwritten_off = "year_balance"', "", 0, 0),
        ('cap = "0"', "disallowed = 12600", 0, 0),
        ('floor = "0"\nshared = "14600"', "", -2000 + 240, D("-17.60")),  # booked in March
    ],
)
def test_what_is_left_in_pending_earns_on_its_principal(tmp_path, annual, ordered, pending, interest):
    book = opened(tmp_path, annual=annual)
    book.approve(filing(book, f"[groups.small]\nordered = {{ {ordered} }}" if ordered else "", effective="2026-03"))
    book.close(through="2026-04")
    assert balances(book).get("m.small.pending", 0) == pending + 2 * interest


@pytest.mark.parametrize("written_off", [2000, 7000, 12300])
def test_a_write_off_ends_the_same_whenever_it_is_accrued(tmp_path, written_off):
    found = []
    for closed in ("2025-11", "2025-12", "2026-02", None):
        annual = f'cap = "100"\nwritten_off = "{written_off}"'
        book = formula_book(tmp_path / str(closed), closed, **USUAL, annual=annual)
        path = filing(book, effective="2026-05")
        if closed:
            book.accrue(path)
        book.close(through="2026-04")
        book.approve(path)
        book.close(through="2026-07")
        found.append(held(book, "m"))
    assert found[1:] == found[:-1]
    assert earned(book, "pending")[-2] < max(12000 - written_off, 1) / 100


def test_an_out_of_cycle_order_moves_the_interest_of_its_own_months(tmp_path):
    book = opened(tmp_path, year_ends=9, monthly='deferred = "1000"')
    book.close(through="2026-02")
    book.approve(filing(book, year="2026-02", effective="2026-04", period="balance_as_of"))
    book.close(through="2026-05")
    # March's 1,000 stays, with March's interest.
    assert earned(book, "deferral") == [120, 130, 140, 10, 20]
    assert earned(book, "amortization")[0] == D("148.50")


def test_a_later_year_keeps_its_interest_apart_when_an_order_takes_only_the_earlier(tmp_path):
    book = opened(tmp_path, year_ends=[2, 12], monthly='deferred = "1000"')
    book.approve(filing(book, effective="2026-04"))
    book.close(through="2026-04")
    assert earned(book, "pending") == [120, 120, 140, 20]


def test_an_offset_takes_principal_from_both_of_its_sides(tmp_path):
    book = per_customer_book(tmp_path, None, settings=WITH_INTEREST + '\nearnings_interest_from = "year-end"')
    edit(book, '"monthly"', '"none"')
    book.close(through="2025-12")
    book.approve(true_up(book, excess=50_000, more="earnings_offset = 50000"))
    book.close(through="2026-05")
    assert held(book, "decoupling.earnings") == {"pending": -1000}  # two months' interest, which earns none


def test_a_manual_entry_that_takes_the_balance_leaves_nothing_to_earn_and_its_reversal_restores_it(tmp_path):
    book = opened(tmp_path)
    entry = post(book, "2026-01-15", "495", "m.small.pending", 12_600)
    book.close(through="2026-03")
    assert held(book, "m.small") == {"pending": 120}
    book.reverse(entry, reason="Posted in error")
    book.close(through="2026-05")
    assert held(book, "m.small") == {"pending": 12_600 + 5 * 120}


def test_a_balance_that_rates_have_recovered_earns_nothing_once_they_end(tmp_path):
    rate = "amortization_rate = [{ from = 2026-01-01, until = 2026-02-28, value = 0.5075 }]"
    book = opened(tmp_path, small=f"opening = {{ amortization = 1000 }}\n{rate}")
    book.close(through="2026-04")
    assert earned(book, "amortization")[:2] == [10, D("4.93")]
    assert held(book, "m.small") == {"amortization": D("-0.07")}


@pytest.mark.parametrize(
    ("first", "then", "day", "expected"),
    [
        ("monthly", "none", "03-01", "126 127.26 128.53 128.53 128.53"),
        ("none", "monthly", "03-01", "120 120 128.40 129.68 130.98"),
        ("none", "quarterly", "03-01", "120 120 120 129.60 129.60"),
        ("quarterly", "none", "03-01", "126 126 126 126 126"),
        ("quarterly", "none", "04-01", "126 126 126 129.78 129.78"),
    ],
)
def test_compounding_may_change_from_a_date(tmp_path, first, then, day, expected):
    book = opened(tmp_path, compounding=f'[{{ value = "{first}" }}, {{ from = 2026-{day}, value = "{then}" }}]')
    book.close(through="2026-05")
    assert earned(book, "pending") == [D(each) for each in expected.split()]


def test_a_pause_in_interest_compounds_nothing(tmp_path):
    terms = '[{ until = 2026-01-31, value = "flat" }, { from = 2026-03-01, value = "flat" }]'
    book = opened(tmp_path, settings=f"deferral_interest = {terms}")
    book.close(through="2026-03")
    assert earned(book, "pending") == [120, 0, 120]


def test_a_correction_leaves_the_book_that_the_right_figures_would_have(tmp_path):
    late = "month,schedule,billed_therms,customers\n2025-03,1,5000,10\n"
    books = [formula_book(tmp_path / name, **USUAL) for name in ("right", "corrected")]
    books[0].import_files(write(books[0], "late.csv", late), replace=True, reason="Rebilled")
    books[1].close(through="2026-02")
    books[1].import_files(write(books[1], "late.csv", late), replace=True, reason="Rebilled")
    for book in books:
        book.close(through="2026-04")
        # 660 and nine months on the 4,000 more in 2025, then four on 16,000.
        assert held(book, "m.small")["pending"] == 16_000 + 660 + 360 + 640

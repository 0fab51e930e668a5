"""Manual entries in a classified balance: those that are reversed, and estimates that still stand."""

import re
from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import entries_file
from tests.support.capped_books import capped_book, capped_filing
from tests.support.reserve_books import EARNS, book_of, charged, coming, order, small
from tests.support.results import as_json
from tests.support.round_books import post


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
        ("", 2400, "495", 2400, {"426.5": 2400, "495": -2400}),
        ("", 2500, "495", 2400, {"426.5": 2400, "495": -2400}),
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
    book = with_a_reversed_entry(tmp_path, "", 2000, other="928", settings=EARNS.rpartition("\n")[0])
    book.approve(order(book))
    # January's interest on it is 20.
    assert charged(book, "2026-01") == {"928": 2000, "419": 20, "253": -2020}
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


@pytest.mark.parametrize("other", ["m.large.deferral", "232"])
@pytest.mark.parametrize(("moved", "current"), [(1500, 9000), (-1500, 9000), (-4000, 8000)])
def test_what_a_reversal_only_moves_is_no_loss(tmp_path, other, moved, current):
    """The rate collects 1,000 a month from April 2026."""
    book = with_a_reversed_entry(tmp_path, "", moved, other=other)
    book.approve(order(book))
    result = small(book, "2025-12")
    (year,), (row,) = as_json(result)["years"], as_json(result)["rows"]
    assert (D(year["amount"]), year["collected_in"]) == (12_000 + moved, "2027-03")
    assert (D(row["current"]), charged(book, "2025-12")) == (current, {})
    assert f"{abs(moved):,}.00 of the reversal only moves between accounts" in result.warnings[0]


@pytest.mark.parametrize(("moved", "reserve"), [(96_000, 24_000), (108_000, 12_000), (120_000, 0), (130_000, 0)])
def test_a_reserve_that_the_booked_balance_cannot_hold_is_warned_of(tmp_path, moved, reserve):
    """Without the entry, 24,000 of the 120,000 is collected late."""
    book = capped_book(tmp_path, "2025-11")
    entry = post(book, "2025-12-31", "232", "d.all.deferral", moved)
    book.close("2025-12")
    book.reverse(entry, reason="Wrong")
    book.approve(capped_filing(book))
    result = book.document("classification", end="2025-12")
    assert D(as_json(result)["rows"][0]["reserve"]) == -reserve
    left_out = re.findall(r"([\d,]+)\.00 of what it moves in is still uncollected after 2027-12", result.warnings[0])
    assert left_out == ([] if reserve == 24_000 else [f"{24_000 - reserve:,}"])


def test_a_move_does_not_hide_a_loss_of_the_same_size(tmp_path):
    book = with_a_reversed_entry(tmp_path, "", -2400, other="m.large.deferral")
    book.approve(order(book, 2400))
    assert charged(book, "2025-12") == {"426.5": 2400, "253": -2400}
    assert "The rest is a loss of 2,400.00" in small(book, "2025-12").warnings[0]


def test_a_reversed_estimate_goes_back_to_each_of_its_accounts(tmp_path):
    book = book_of(tmp_path, "", through="2025-11")
    file = entries_file(book, "2025-12-31", ("426.5", 1900), ("419", 100), ("m.small.deferral", -2000))
    entry = int(as_json(book.post(file))["rows"][0]["entry"])
    book.close("2025-12")
    book.reverse(entry, reason="An estimate")
    book.approve(order(book, 2400))
    assert charged(book, "2025-12") == {"426.5": 500, "419": -100, "253": -400}


@pytest.mark.parametrize(("of_large", "lost"), [(-1000, 500), (700, 1500)])
def test_an_account_is_not_charged_with_what_came_from_another_group(tmp_path, of_large, lost):
    book = book_of(tmp_path, "", through="2025-11")
    lines = ("m.small.deferral", 1500), ("m.large.deferral", of_large), ("426.5", -1500 - of_large)
    entry = int(as_json(book.post(entries_file(book, "2025-12-31", *lines)))["rows"][0]["entry"])
    book.close("2025-12")
    book.reverse(entry, reason="Wrong")
    assert charged(book, "2025-12") == {"426.5": lost, "253": -lost}


def test_an_estimate_that_stands_is_asked_about_until_it_is_reversed(tmp_path):
    def asked(result):
        return [each for each in result.warnings if f"manual entry {entry}" in each and "taken twice" in each]

    book = book_of(tmp_path, 'written_off = "3000"', through="2025-11")
    entry = post(book, "2025-12-31", "m.small.deferral", "495", -3000)
    book.close("2025-12")
    file = order(book)
    assert asked(small(book, "2025-12", filing=file)) and len(asked(book.project(file, through="2026-06"))) == 1
    book.approve(file)
    for result in (small(book, "2025-12"), book.project(through="2026-06")):
        assert "a credit of 3,000.00, estimated what is also posted by the m filing for 2025-12" in asked(result)[0]
        assert f"no part of manual entry {entry} is an estimate" in str(as_json(result)["assumptions"])
    book.close(through="2026-05")
    assert asked(small(book, "2026-05")) and not asked(small(book, "2025-11"))
    book.reverse(entry, reason="An estimate")
    assert not asked(small(book, "2025-12")) and not asked(book.project(through="2026-06"))


def test_an_entry_against_a_payable_is_not_taken_for_an_estimate(tmp_path):
    book = book_of(tmp_path, 'written_off = "3000"', through="2025-11")
    post(book, "2025-12-31", "m.small.deferral", "232", -3000)
    book.close("2025-12")
    book.approve(order(book))
    (warning,) = small(book, "2025-12").warnings
    assert "for a write-off" in warning


def test_an_estimate_that_a_later_entry_undoes_is_not_to_be_reversed_alone(tmp_path):
    book = book_of(tmp_path, 'written_off = "3000"', through="2025-11")
    post(book, "2025-12-31", "m.small.deferral", "495", -3000)
    book.close("2025-12")
    opposite = post(book, "2026-01-01", "m.small.pending", "495", 3000)
    book.close("2026-01")
    book.approve(order(book))
    assert f"If entry {opposite} was meant to undo it, reverse both." in small(book, "2025-12").warnings[0]
    assert "cannot tell" not in " ".join(small(book, "2026-01").warnings)


def test_a_reversal_comes_off_the_year_of_its_entry(tmp_path):
    book = with_a_reversed_entry(tmp_path, "", 500, reversed_in="2026-01")
    book.close("2026-01")
    assert [D(each["amount"]) for each in as_json(small(book))["years"]] == [12_000, 1000]


def test_a_given_filing_counts_where_an_estimate_has_left_no_balance(tmp_path):
    book = book_of(tmp_path, 'written_off = "12000"', through="2025-11")
    post(book, "2025-12-31", "m.small.deferral", "495", -12_000)
    book.close("2025-12")
    assert D(coming(book, "2025-12", filing=order(book))["written_off"]) == -12_000

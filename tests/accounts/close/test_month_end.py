"""Months close in order, whole, and only with every figure that they need."""

import pytest

from tests.support.books import new_book, write
from tests.support.cases import copy_case
from tests.support.command import run
from tests.support.results import as_json, balances, refusal
from tests.support.round_books import INTEREST, gas_book


def test_a_dry_run_shows_the_entries_and_changes_nothing(case):
    book = case("riders", 1)
    before = (book.path / "book.db").read_bytes()
    preview = run(book, "close 2026-09 --dry-run").stdout
    assert "33,484.77" in preview and "Seal" not in preview
    assert (book.path / "book.db").read_bytes() == before


def test_months_close_once_and_in_order(tmp_path):
    book = new_book(tmp_path)
    assert "the open month is 2025-01" in refusal(book, book.close, "2025-02")
    assert not (tmp_path / "book.db").exists()
    book.close("2025-01")
    assert "already closed" in refusal(book, book.close, "2025-01")
    assert run(book, "close March", 2).stdout == ""


def test_every_missing_figure_is_listed_and_none_is_taken_for_zero(tmp_path):
    book = copy_case("schedule-177", tmp_path)
    sales = """\
month,schedule,billed_therms,unbilled_therms
2023-10,101,1,1
2023-11,101,,1
2023-11,104,1,1
"""
    book.import_files(write(book, "some.csv", sales))
    done = run(book, "close 2023-11", 1)
    for lack in ("billed_therms is empty", "schedule 104 in 2023-10", "schedule 170 in 2023-11", "gas costs"):
        assert lack in done.stderr
        assert any(lack in each for each in as_json(book.status())["lacks"])
    assert done.stdout == ""


def test_closing_through_is_all_or_none(case):
    book = case("riders", 1)
    gap = """\
month,schedule,billed_therms
2026-11,503,
"""
    book.import_files(write(book, "gap.csv", gap), replace=True)
    assert "close --through 2026-10" in refusal(book, book.close, through="2027-01")


@pytest.mark.parametrize(
    ("uncompounded", "closing"),
    [(", uncompounded = { deferral = 10000.00 }", 1_030_000), ("", 1_030_200)],  # 1% of 1,000,000, or of 1,010,000
)
def test_a_book_that_starts_in_mid_quarter_says_what_is_not_compounded_or_is_warned(tmp_path, uncompounded, closing):
    opening, quarterly = (
        f"opening = {{ deferral = 1010000.00{uncompounded} }}",
        INTEREST.replace("monthly", "quarterly"),
    )
    book = gas_book(tmp_path, through=None, first_month="2024-08", interest=quarterly, more=opening)
    warnings = book.close(through="2024-09").warnings
    assert balances(book)["pga.commodity.deferral"] == closing
    assert any("in the middle of a quarter" in each for each in warnings) == (not uncompounded)

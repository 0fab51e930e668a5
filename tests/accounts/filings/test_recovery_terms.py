"""Schedules or a season that change after a rate was approved. Each group defers 120,000, with no cap or interest."""

import pytest

from accounts.filings import request
from ledger.months import Month
from tests.support.books import edit, new_book, write
from tests.support.built_once import built_once
from tests.support.capped_books import BOOK

STALE, ONCE = "for its period after its approval", "was set on the therms of"
FILING = 'mechanism = "d"\nyear_ended = "2025-12"\neffective = "2026-03"'


@built_once
def approved(folder):
    toml = BOOK.replace("cap_percent = 3", "")
    toml += f'[mechanisms.d.groups.other]\nschedules = ["2", "3"]\nauthorized_margin = {[9.5] * 12}'
    rows = [f"{month},{code},100000" for month in Month("2025-01").through(Month("2027-02")) for code in "123"]
    sales = "month,schedule,billed_therms,customers,billed_margin\n" + "".join(f"{row},10000,90000\n" for row in rows)
    book = new_book(folder, toml, sales=sales, forecast="month,schedule,forecast_therms\n" + "\n".join(rows))
    book.close(through="2026-01")
    book.approve(write(book, "2025.toml", FILING))
    return book


def move(book, month):
    for before, after in (('["1"]', '["1", "3"]'), ('["2", "3"]', '["2"]')):
        dated = f"[{{ value = {before} }}, {{ from = {month}-01, value = {after} }}]"
        edit(book, f"schedules = {before}", f"schedules = {dated}")


def saying(words, result):
    return [each for each in result.warnings if words in each]


def test_a_move_is_said_until_the_order_is_in_effect(tmp_path):
    book = approved(tmp_path)
    move(book, "2026-03")
    (notice,) = saying(STALE, book.status())
    assert "a rate of 0.10000, not the approved 0.05000" in notice  # on 1,200,000 therms, and not 2,400,000
    assert saying(STALE, book.close("2026-02")) == [notice]
    effective = book.close("2026-03")
    assert saying(STALE, effective) == [notice] and not saying(ONCE, effective)
    assert not saying(STALE, book.status()) + saying(ONCE, book.close("2026-04"))


def test_approving_again_ends_it(tmp_path):
    book = approved(tmp_path)
    move(book, "2026-04")
    book.approve(write(book, "2025.toml", FILING), replace=True)
    closed = book.close(through="2026-04")
    assert not saying(STALE, closed) + saying(ONCE, closed)


def test_a_new_season_draws_it_too(tmp_path):
    book = approved(tmp_path)
    season = f"[{{ value = {list(range(1, 13))} }}, {{ from = 2026-03-01, value = [1, 2, 3, 10, 11, 12] }}]"
    edit(book, "year_ends = 12", f"year_ends = 12\nmonths = {season}")
    assert "a rate of 0.20000, not the approved 0.10000" in saying(STALE, book.status())[0]


def test_no_filing_is_computed_for_a_move_after_its_recovery(tmp_path, monkeypatch):
    book = approved(tmp_path)
    move(book, "2027-03")
    monkeypatch.setattr(request, "computed_again", None)
    assert not saying(STALE, book.status())


@pytest.mark.parametrize(("moves", "said_by"), [("2026-06", "2026-06"), ("2026-04", "2026-05")])
def test_one_close_says_that_a_rate_in_effect_was_set_on_other_therms(tmp_path, moves, said_by):
    book = approved(tmp_path)
    book.close(through="2026-04")
    move(book, moves)
    said = {month: saying(ONCE, book.close(month, restate="Moved")) for month in ("2026-05", "2026-06", "2026-07")}
    joined, left = said.pop(said_by)
    assert f"of schedule 1, and in {said_by} it has schedules 1 and 3." in joined
    assert f"of schedules 2 and 3, and in {said_by} it has schedule 2." in left
    assert not any(said.values())

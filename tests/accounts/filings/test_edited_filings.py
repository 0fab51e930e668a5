"""A tariff value that only a recorded filing read is edited. The books are those of formula_books.py and filings.py."""

import re
from html import unescape

import pytest

from accounts.filings import effect_of_edits
from tests.support import filings as lost_margin
from tests.support.books import edit, write
from tests.support.built_once import built_once
from tests.support.formula_books import filed, filing, formula_book
from tests.support.results import as_json, balances, refusal
from tests.support.round_books import post
from tests.support.workbench import Visitor, words
from trueup.actions import edit_tariff
from trueup.folder import Folder

NOTICE = "book.toml differs for"
SHARING = {
    "inputs": 'excess = { by = "filing" }',
    "values": "share = 50\nlimit = 90000",
    "annual": 'shared = "excess * share% * YTD(billed_therms) / ALL_GROUPS(YTD(billed_therms))"\ncap = "limit"',
}
EXCESS, NO_EXCESS = "[figures]\nexcess = 8000", "[figures]\nexcess = 0"


def notices(result):
    return [each for each in result.warnings if NOTICE in each]


def next_filing(book, more=NO_EXCESS):
    return filing(book, more, year="2026-12", effective="2027-01")


@built_once
def in_effect(folder):
    """Half of 8,000 is shared: 1,000 through small, and 3,000 through large."""
    book = formula_book(folder, "2025-12", **SHARING)
    book.approve(filing(book, EXCESS))
    book.close("2026-01")
    return book


def test_it_is_said_everywhere_with_a_link_to_each_answer(tmp_path):
    book = in_effect(tmp_path)
    edit(book, "share = 50", "share = 60")
    (notice,) = notices(book.status())
    assert "values.share was 50 and is now 60" in notice and "1,200.00 shared, not 1,000.00" in notice
    assert "3,600.00 shared, not 3,000.00" in notice and "manual" not in notice
    assert "date the new one after 2025-12" in notice
    assert notices(book.filing(filing(book, EXCESS))) == [notice]
    assert notices(book.project(through="2026-03")) == notices(book.close("2026-02")) == [notice]
    visitor = Visitor(book)
    for page in ("", "filings"):
        shown = visitor.get(f"/books/book/{page}")
        links = re.findall(r'href="([^"]*note=Record[^"]*)"', shown.text)
        boxes = [re.search(r'name="note".*>(.*)</textarea>', visitor.get(unescape(each)).text)[1] for each in links]
        assert [re.sub(r"\d+", "N", each) for each in boxes] == ["Record N needs nothing more:", "Record N was wrong:"]


def test_the_save_warns_first_and_only_for_its_own_edit(tmp_path):
    book = in_effect(tmp_path)
    text = (book.path / "book.toml").read_text()
    new = text.replace("share = 50", "share = 60")
    page = Visitor(book).post("/books/book/tariff/text", {"text": new, "was": edit_tariff.digest(text)})
    assert "1,200.00 shared, not 1,000.00" in words(page) and (book.path / "book.toml").read_text() == text
    assert "old value back" not in words(page)
    write(book, "book.toml", new)
    assert not edit_tariff.effect_of(Folder(book.path), f"{new}\n# A comment").filings


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("share = 50", "share = [{ value = 50 }, { from = 2026-01-01, value = 60 }]", None),
        ("share = 50", "share = [{ value = 50.0, cite = 'Sheet 2' }]", None),
        ("limit = 90000", "limit = 80000", None),  # it binds in neither
        ("share = 50", "share = [{ value = 50 }, { from = 2025-12-01, value = 25 }]", "500.00 shared, not 1,000.00"),
        ("limit = 90000", "limit = 24000", "9,000.00 carried over, not 0.00, and a rate of 0.66666, not 0.91667"),
        ("excess * share%", "excess * 75%", "1,500.00 shared, not 1,000.00"),
        ('schedules = ["1"]', 'schedules = ["1"]\nvalues.share = 100', "2,000.00 shared, not 1,000.00"),
        ("year_ends = 12", "year_ends = 12\nrevenue_sensitive_percent = 50", "billed rate of 1.83334, not 0.91667"),
        ("excess", "surplus", "cannot be worked out"),
        ("excess", "surplus", 'by hand first, and then write that it "needs nothing more"'),
    ],
)
def test_only_an_edit_that_changes_its_figures_is_named(tmp_path, old, new, said):
    book = in_effect(tmp_path)
    write(book, "book.toml", (book.path / "book.toml").read_text().replace(old, new))
    assert [said in each for each in notices(book.status())] == ([True] if said else [])


def test_a_note_answers_it_until_the_value_is_edited_again(tmp_path):
    book = in_effect(tmp_path)
    assert "settles nothing" in book.note("m", "2026-01", "Record 15 needs nothing more: early").warnings[0]
    edit(book, "share = 50", "share = 60")
    answer = re.search(r'"(Record \d+ needs nothing more): WHY"', notices(book.status())[0])[1]
    book.note("m", "2026-02", f"Is it true that {answer}?")
    for no_reason in (": WHY", ":", ": why."):
        assert "does not say why" in refusal(book, book.note, "m", "2026-02", answer + no_reason)
    assert notices(book.status())
    book.note("m", "2026-02", f"{answer}: as ordered")
    assert not notices(book.status()) + notices(book.close("2026-02"))
    edit(book, "share = 60", "share = 70")
    assert "was 50 and is now 70" in notices(book.status())[0]


def test_a_filing_that_stands_is_tested_again_on_its_own_values(tmp_path):
    book = in_effect(tmp_path)
    edit(book, "share = 50", "share = 60")
    book.note("m", "2026-02", re.search(r"Record \d+ needs nothing more:", notices(book.status())[0])[0] + " ordered")
    late = write(book, "late.csv", "month,schedule,billed_therms,customers\n2025-03,1,25000,10\n")
    book.import_files(late, replace=True, reason="Rebilled")
    # Both groups then sold 36,000 therms: each has 2,000 at a half.
    kept = "share 50, where the tariff now has 60"
    assert any(kept in each and "1,000.00 more" in each for each in as_json(book.status())["reminders"])
    assert any("shared earnings of 2,000.00, not 1,000.00" in each for each in book.close("2026-02").warnings)
    book.close(through="2026-12")
    second = book.approve(next_filing(book))
    assert any(kept in each for each in as_json(second)["findings"])
    assert filed(second, "shared_for_corrected_years") == [1000]
    headings = re.findall(r"^.*tested again for.*$", str(second), re.MULTILINE)
    assert headings == [f"M{each}, tested again for 2025-12" for each in ("", ", small", ", large")]
    assert not notices(book.close("2027-01")) and balances(book)["496"] == 4000


def test_a_deleted_formula_leaves_its_values_set_and_is_made_up(tmp_path):
    book = in_effect(tmp_path)
    edit(book, SHARING["annual"].splitlines()[0], "")
    (notice,) = notices(book.status())
    assert "annual.shared was" in notice and "values.share" not in notice
    book.note("m", "2026-02", re.search(r"Record \d+ was wrong:", notice)[0] + " nothing is shared")
    assert any("leave with the company 3,000.00" in each for each in as_json(book.status())["reminders"])


def test_values_that_cannot_be_worked_are_not_given_to_the_year(tmp_path):
    book = in_effect(tmp_path)
    write(book, "book.toml", (book.path / "book.toml").read_text().replace("excess", "surplus"))
    record = re.search(r"record (\d+)", notices(book.status())[0])[1]
    assert "cannot be tested" in refusal(book, book.note, "m", "2026-02", f"Record {record} was wrong: renamed")


def test_a_value_that_no_close_stored_is_still_the_filings(tmp_path):
    book = formula_book(tmp_path, "2025-12", **SHARING)
    edit(book, "share = 50", "share = 25")
    book.approve(filing(book, EXCESS, effective="2026-02"))
    edit(book, "share = 25", "share = 50")
    (notice,) = notices(book.close("2026-01"))
    assert "was 25 and is now 50" in notice and "approve it again before the close of 2026-02" in notice
    assert not notices(book.approve(filing(book, EXCESS, effective="2026-02"), replace=True)) + notices(book.status())


@pytest.mark.parametrize("through", ["2025-11", "2025-12"])
def test_an_accrual_is_to_be_made_again(tmp_path, through):
    book = formula_book(tmp_path, through, **SHARING)
    book.accrue(filing(book, EXCESS, effective="2026-03"))
    edit(book, "limit = 90000", "limit = 1")
    assert not notices(book.status())
    edit(book, "share = 50", "share = 60")
    (notice,) = notices(book.status())
    assert "1,200.00 shared, not 1,000.00" in notice and "accrue it again" in notice
    book.accrue(filing(book, EXCESS, effective="2026-03"))
    assert not notices(book.status())


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        # At 95% of the target, 35% of the 120,000 that was lost is recovered, of 54,000 deferred.
        ("percent = 35", "percent = 40", "6,000.00 written off, not 12,000.00"),
        ("cap_percent = 2", "cap_percent = 0.3", "12,000.00 carried over, not 0.00"),
        ("cap_percent = 2", "cap_percent = [{ value = 2 }, { from = 2025-08-01, value = 0.3 }]", None),
    ],
)
def test_a_built_in_kinds_settings(tmp_path, old, new, said):
    book = lost_margin.small_book(tmp_path)
    book.approve(lost_margin.filing(book, effective="2025-07", achieved=950, target=1000, revenue=10_000_000))
    book.close("2025-07")
    edit(book, old, new)
    assert [said in each for each in notices(book.status())] == ([True] if said else [])


def test_an_earnings_band(tmp_path):
    book = formula_book(tmp_path, "2025-12", settings="earnings_band_percent = 1")
    figures = "rate_base = 100000, net_operating_income = 10000, authorized_return_percent = 8, conversion_factor = 0.5"
    book.approve(filing(book, f"earnings = {{ {figures} }}"))
    book.close("2026-01")
    edit(book, "band_percent = 1", "band_percent = 0.5")
    (notice,) = notices(book.status())
    assert "3,000.00 of earnings deferred, not 2,000.00" in notice


def test_only_the_newest_filings_are_worked_and_the_others_when_they_are_opened(tmp_path, monkeypatch):
    book = formula_book(tmp_path, year_ends=[1, 2, 3], **SHARING)
    for month in (1, 2, 3):
        book.close(f"2025-0{month}")
        book.approve(filing(book, EXCESS, year=f"2025-0{month}", effective=f"2025-0{month + 1}"))
    book.close("2025-04")
    edit(book, "share = 50", "share = 60")
    *newest, older = notices(book.status())
    assert len(newest) == 2 and "for 2025-01: mechanisms.m.values.share was 50" in older
    assert "1,200.00 shared, not 1,000.00" in notices(book.filing(filing(book, EXCESS, "2025-01", "2025-02")))[0]
    edit(book, "share = 60", "share = [{ value = 50 }, { from = 2025-04-01, value = 60 }]")
    monkeypatch.setattr(effect_of_edits, "computed_again", None)
    assert not notices(book.status())


def test_was_wrong_names_what_was_posted_by_hand_since_the_edit(tmp_path):
    book = in_effect(tmp_path)
    post(book, "2026-02-01", "496", "m.small.pending", 5, memo="Before")
    book.close("2026-02")
    edit(book, "share = 50", "share = 60")
    entry = post(book, "2026-03-01", "496", "m.small.pending", 200)
    words = re.search(r"Record \d+ was wrong:", notices(book.close("2026-03"))[0])[0]
    (warning,) = book.note("m", "2026-04", f"{words} a slip").warnings
    assert f"entry {entry} of" in warning and "count twice" in warning and "Before" not in warning

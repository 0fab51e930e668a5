"""The binder of some months. The book defers 90% of 3,000 a month, with interest of 1% on the opening balance."""

import html
import re

import pytest

from ledger.piles import Piles
from reports import stored_workings
from tests.support.books import write
from tests.support.results import table
from tests.support.round_books import gas_book, gas_filing, post
from trueup import Refused


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """From 2024-07. The close of 2025-07 corrects 2025-05, and the year's filing takes effect in 2025-11."""
    book = gas_book(tmp_path_factory.mktemp("period"), through="2024-11", supply=33_000)
    book.note("pga.commodity.deferral", "2024-12", "Of December")
    book.close(through="2025-06")
    book.import_files(write(book, "late.csv", "month,category,amount\n2025-05,supply,500\n"), add=True, reason="Late")
    book.approve(gas_filing(book))
    book.close(through="2026-01")
    post(book, "2026-02-15", "pga.commodity.deferral", "805.1", 1_200, memo="Not yet closed")
    return book


def binder(book, start=None, end=None, **options):
    book.export_binder(book.path / "binder.html", start=start, end=end, **options)
    return (book.path / "binder.html").read_text("utf-8")


def words(page, section=None):
    if section:
        page = page.partition(f'<section id="{section}"')[2].partition("</section>")[0]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())


@pytest.mark.parametrize(
    ("start", "end"),
    [(None, "2024-07"), ("2024-10", "2025-06"), ("2025-07", "2025-07"), ("2025-11", "2025-12"), ("2026-01", None)],
)
def test_every_link_has_its_target_and_every_entry_is_of_the_period(book, start, end):
    page = binder(book, start, end)
    ids = re.findall(' id="(.*?)"', page)
    assert len(ids) == len(set(ids)) and set(re.findall('href="#(.*?)"', page)) <= set(ids)
    journal = table(book, "journal", start=start or "2024-06", end=end or "2026-02")
    assert {each for each in ids if each.startswith("entry-")} == {f"entry-{row['entry']}" for row in journal}


def test_it_opens_from_the_close_of_the_month_before(book):
    """2,700, then 2,700 + 27 + 2,700, then 5,427 + 54.27 + 2,700."""
    page, seal = binder(book, "2024-10", "2024-12"), book.document("rollforward", end="2024-09").seal
    assert "opening balances tie to the close of September 2024" in words(page, "balances")
    assert "PGA, commodity: deferral 8,181.27 8,181.27 0.00" in words(page, "opening")
    assert seal in words(page, "opening") and seal in words(page, "seal")
    assert book.document("rollforward", end="2024-12").seal in words(page, "seal")
    assert "closing balance (2024-09) 8,181.27 Outside this binder: it is from September 2024." in words(page)
    assert "it is from October" not in page


def test_one_that_begins_with_the_book_has_nothing_outside_it(book):
    page = binder(book, "2024-07", "2024-09")
    assert "utside this binder" not in page and 'id="opening"' not in page


def test_a_later_correction_is_disclosed_only_where_it_changes_the_period(book):
    """90% of the late 500."""
    page = binder(book, "2025-01", "2025-06")
    assert "The close of July 2025 has since corrected" in words(page, "balances")
    assert "2025-05 PGA, commodity: deferral Deferred 2,700.00 3,150.00 450.00" in words(page, "corrections")
    for start, end in (("2025-01", "2025-04"), ("2025-08", "2025-09")):
        page = binder(book, start, end)
        assert "has since" not in page and "No correction was posted" in words(page, "corrections")


def test_a_correction_in_the_period_shows_what_it_did_to_earlier_months(book):
    page = binder(book, "2025-07", "2025-08")
    earlier = words(page, "corrections").partition("Earlier months")[2]
    assert "2025-05 PGA, commodity: deferral Deferred 2,700.00 3,150.00 450.00" in earlier
    assert "(2025-05, as it was booked) 2,700.00 Outside this binder" in words(page)
    assert "(2025-05, as recomputed in 2025-07) 3,150.00 = " in words(page)


@pytest.mark.parametrize(
    ("start", "end", "said", "is_tested"),
    [
        ("2024-07", "2024-12", "No filing is recorded for these months.", False),
        ("2025-01", "2025-06", "It was recorded after the close of June 2025", True),
        ("2025-07", "2025-07", "effective 2025-11", True),
        ("2025-11", "2025-11", "effective 2025-11", True),
    ],
)
def test_its_filings_are_those_of_its_balances_its_records_and_its_rates(book, start, end, said, is_tested):
    page = binder(book, start, end)
    assert said in words(page, "filings") and "replaced or withdrawn" not in page
    assert ("effective 2025-11" in words(page, "earnings-test")) == is_tested


def test_its_log_and_review_are_of_its_months(book):
    page = binder(book, "2024-12", "2025-01")
    logged = words(page, "log")
    assert re.findall(r"Closed (\d+-\d+)", logged) == ["2024-11", "2024-12", "2025-01"]
    assert "costs.csv" in logged and "late.csv" not in logged
    assert "Of December" in words(page, "review") and "Of December" not in binder(book, "2025-01", "2025-02")


@pytest.mark.parametrize(
    ("start", "end", "said"),
    [
        ("2025-03", "2025-02", "The first month, 2025-03, is after the last, 2025-02."),
        ("2024-06", None, "it begins in 2024-07"),
        (None, "2024-06", "it begins in 2024-07"),
        ("2025-01", "2026-03", "its open month is 2026-02"),
        ("2026-02", None, "2026-02 is open"),
        ("2025", None, "is not a month"),
    ],
)
def test_a_bad_period_is_refused_and_nothing_is_written(book, tmp_path, start, end, said):
    with pytest.raises(Refused, match=said):
        book.export_binder(tmp_path / "binder.html", start=start, end=end)
    assert list(tmp_path.iterdir()) == []


def test_the_whole_is_the_same_when_next_to_nothing_is_held(book, monkeypatch):
    held, start, told = binder(book), Piles.__init__, []
    monkeypatch.setattr(stored_workings, "_MOST_STEPS", 0)
    monkeypatch.setattr(Piles, "__init__", lambda self, most_held=0: start(self, 7))
    assert binder(book, progress=lambda done, size: told.append(100 * done // size)) == held
    assert told == sorted(told) and told[0] < 10 and told[-1] == 100


def test_formulas_are_read_while_the_entries_stream_from_either_database(database, tmp_path):
    page = binder(gas_book(tmp_path, through="2024-09", supply=33_000), "2024-09", "2024-09")
    assert "closing balance (2024-08) 5,427.00 Outside this binder" in words(page)

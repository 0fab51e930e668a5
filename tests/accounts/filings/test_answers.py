"""A filing was wrong. Its book must end as a twin does that had the right value from the start."""

import re
from decimal import Decimal as D
from itertools import pairwise

import pytest

from tests.support.books import edit, write
from tests.support.filings import ties
from tests.support.formula_books import filing, formula_book
from tests.support.results import as_json, balances

INTEREST = 'deferral_interest = "flat"\namortization_interest = "flat"\n'
FROM_YEAR_END = f'{INTEREST}earnings_interest_from = "year-end"\n'
ANNUAL = 'written_off = "YTD(deferred) * lost%"\nshared = "1000 * share%"'
EARNINGS = (
    "earnings = { rate_base = 100000, net_operating_income = 10000, authorized_return_percent = 8, "
    "conversion_factor = 0.5 }\n"
)
# Rates would take the difference at other times than the twin's.
NO_RATES = "recovery_months = 6\ngroups.small.ordered.rate = 0\ngroups.large.ordered.rate = 0\n"
FILED, RIGHT = (10, 50, 1), (20, 75, 0.5)  # lost, share and the band


def _lines(values):
    return [f"{key} = {value}" for key, value in zip(("lost", "share", "earnings_band_percent"), values, strict=True)]


def approve(book, year, more=""):
    return book.approve(filing(book, EARNINGS + NO_RATES + more, f"{year}-12", f"{year + 1}-03"))


def filed_with(folder, values, settings, more=""):
    lost, share, band = _lines(values)
    book = formula_book(folder, "2025-12", settings=settings + band, values=f"{lost}\n{share}", annual=ANNUAL)
    approve(book, 2025, more)
    book.close(through="2026-04")
    return book


def change(book, old, new):
    for was, now in zip(_lines(old), _lines(new), strict=True):
        edit(book, was, now)


def questions(book):
    return [each for each in book.status().warnings if "book.toml differs" in each]


def answer(book, words="was wrong"):
    said = re.search(rf"Record \d+ {words}:", questions(book)[-1])[0]
    book.note("m", as_json(book.status())["open_month"], f"{said} a slip")


def correct_sales(book):
    late = write(book, "late.csv", "month,schedule,billed_therms,customers\n2025-03,1,11000,10\n")
    book.import_files(late, replace=True, reason="Rebilled")
    book.close("2026-05")


def next_year(book, year=2026, more=""):
    book.close(through=f"{year}-12")
    approve(book, year, more)
    book.close(through=f"{year + 1}-03")


def owed(book, account):
    return sum(amount for code, amount in balances(book).items() if code.startswith(account))


def grown(amount, months):
    for _ in range(months):
        amount += (amount / 100).quantize(D("0.01"), "ROUND_HALF_UP")
    return amount


@pytest.mark.parametrize(
    ("settings", "months", "steps"),
    [
        ("", (0, 0), "edit sales"),
        (INTEREST, (13, 1), "sales edit"),
        (FROM_YEAR_END, (15, 3), "twice sales"),
    ],
)
def test_the_next_filing_makes_it_up_with_its_interest(tmp_path, settings, months, steps):
    book, twin = filed_with(tmp_path / "a", FILED, settings), filed_with(tmp_path / "b", RIGHT, settings)
    for step in steps.split():
        if step == "sales":
            correct_sales(book)
            continue
        path = [FILED, (30, 90, 1.5), RIGHT] if step == "twice" else [FILED, RIGHT]
        for old, new in pairwise(path):
            change(book, old, new)
            answer(book)
    correct_sales(twin)
    coming = " ".join(as_json(book.status())["reminders"])
    # Small deferred 22,000 as corrected, and 1,200 was written off. The band defers 3,000, not 2,000.
    assert "hold back 3,200.00 more" in coming and "customers 250.00 more" in coming
    assert "customers 1,000.00 more" in coming and not questions(book)
    next_year(book)
    next_year(twin)
    assert balances(book)["496"] == balances(twin)["496"] == 2 * (3000 + 2 * 750)
    # A fifth of 58,000 and of 48,000 is written off.
    assert balances(book)["495"] == balances(twin)["495"] == -D("0.8") * (58_000 + 48_000) - 12_000
    assert abs(owed(book, "m.earnings") + sum(grown(D(3000), each) for each in months)) <= D("0.05")
    for account in ("m.small", "m.large", "m.earnings"):
        assert abs(owed(book, account) - owed(twin, account)) <= D("0.10")
    assert ties(book) == {"0.00"} and as_json(book.verify())["verified"]
    assert not [each for each in as_json(book.status())["reminders"] if "corrected" in each]


def test_a_refund_takes_the_corrected_earnings(tmp_path):
    refund = "earnings_refund.ordered.rate = 0"
    book = filed_with(tmp_path, FILED, FROM_YEAR_END, refund)
    change(book, FILED, RIGHT)
    answer(book)
    next_year(book, more=refund)
    assert not balances(book).get("m.earnings.pending") and balances(book)["496"] == 2 * (3000 + 2 * 750)
    assert abs(owed(book, "m.earnings") + grown(D(3000), 15) + grown(D(3000), 3)) <= D("0.05")
    next_year(book, 2027, refund)
    assert not balances(book).get("m.earnings.pending") and balances(book)["496"] == 3 * (3000 + 2 * 750)
    assert ties(book) == {"0.00"} and as_json(book.verify())["verified"]


def test_the_question_outlasts_an_approval_and_a_value_put_back_is_taken_back(tmp_path):
    book = filed_with(tmp_path, FILED, INTEREST)
    edit(book, "band_percent = 1", "band_percent = 0.5")
    next_year(book)
    assert "3,000.00 of earnings deferred, not 2,000.00" in questions(book)[0]
    answer(book)
    next_year(book, 2027)
    assert balances(book)["496"] == 3 * (3000 + 2 * 500)
    edit(book, "band_percent = 0.5", "band_percent = [{ value = 1 }, { from = 2026-01-01, value = 0.5 }]")
    answer(book, "needs nothing more")
    coming = [each for each in as_json(book.status())["reminders"] if "corrected" in each]
    assert ["leave with the company 1,000.00" in each for each in coming] == [True] and not questions(book)

"""Each pattern, from `init` through a year, a filing and its amortization, against arithmetic of its own."""

from decimal import Decimal as D

import pytest

from tests.support.books import fill_in, write
from tests.support.command import run
from tests.support.results import as_json, table
from tests.trueup.templates import patterns
from tests.trueup.templates.by_hand import STAGES, Account, rounded
from tests.trueup.templates.patterns import EVERYONE, PATTERNS, of_month, sales, sold
from trueup import Book, catalog

OPENING, FIRST_RATE = (0, 1500, 20_000), D("0.002")
INVOICED = ("supply", "transportation")


def month(n):
    return f"{2025 + n // 12}-{n % 12 + 1:02}"


def table_of(heading, rows):
    return "".join(f"{','.join(map(str, row))}\n" for row in (heading, *rows))


def started(folder, template, schedules, columns, months, has_forecast=True):
    book = Book.init(folder, template, first_month=month(months[0]))
    text = (folder / "book.toml").read_text().replace('opening_bank = "FILL IN"', "opening_bank = -50000")
    write(book, "book.toml", fill_in(text, map(str, (FIRST_RATE, *OPENING) * 2)))
    by_schedule = {"sales": ["billed_therms", *(each for each in columns if each in sales("1", 0))]}
    tables = {
        name: table_of(
            ["month", "schedule", *own],
            ([month(n), code, *map(sales(code, n).get, own)] for n in [months[0] - 1, *months] for code in schedules),
        )
        for name, own in (by_schedule | ({"forecast": ["forecast_therms"]} if has_forecast else {})).items()
    }
    if own := [each for each in columns if each in of_month(0) and each not in INVOICED]:
        tables["monthly"] = table_of(["month", *own], ([month(n), *map(of_month(n).get, own)] for n in months))
    if own := [each for each in columns if each in INVOICED]:
        lines = ([month(n), each, of_month(n)[each]] for n in months for each in own)
        tables["costs"] = table_of(["month", "category", "amount"], lines)
    book.import_files(*(write(book, f"{name}.csv", text) for name, text in tables.items()))
    return book


def approved(book, year_end, effective, figures=(), mechanism="winter"):
    book.close(through=month(year_end))
    text = (book.path / "filings/annual.toml").read_text().replace('"winter"', f'"{mechanism}"')
    blanks = (f'"{month(year_end)}"', f'"{month(effective)}"', '"UG-1"', *map(str, figures))
    result = book.approve(write(book, f"{month(year_end)}.toml", fill_in(text, blanks)))
    return {name: D(group["rate"]) for name, group in as_json(result)["groups"].items()}


def closings(book, code):
    rows = table(book, "rollforward", account=code)
    return {(row["month"], row["stage"]): D(row["closing"]) for row in rows}


def assert_same(found, expected):
    assert {key: found.get(key, 0) for key in expected} == expected


def by_hand(pattern, group, last):
    """Each year's rate, and the closing balances. A rate takes effect in March."""
    account, rates, closing = Account(OPENING, FIRST_RATE, *pattern.interest), [], {}
    from_year_end = pattern.shared is patterns.above_equity_return
    for n in range(last + 1):
        year = n // 12 - 1
        is_filed = 0 <= year < len(pattern.figures)
        if n % 12 == 0:
            account.end_year()
        if n % 12 == 0 and is_filed:
            therms = [
                sold(group, n - 12 + ahead % 12)
                if pattern.uses_last_year
                else sold(group, n + ahead, "forecast_therms")
                for ahead in range(14)
            ]
            to_come = 0 if pattern.is_as_booked else sum(rounded(account.rate * each) for each in therms[:2])
            residual, shared = account.held["amortization"] - to_come, pattern.shared(group, year)
            amount, moved, forecast = account.held["pending"] - shared + residual, None, sum(therms[2:])
            rate = rounded(amount / forecast, pattern.places)
            if pattern.largest_increase and amount > (cap := account.rate * forecast + pattern.largest_increase(group)):
                moved, rate = rounded(cap) - residual, (cap / forecast).quantize(rate, "ROUND_DOWN")
            rates.append(rate)
        if n % 12 == (0 if from_year_end else 2) and is_filed:
            account.held["pending"] -= shared
        if n % 12 == 2 and is_filed:
            account.set_rate(rate, moved)
        account.close(pattern.deferred(group, n), sold(group, n))
        # The ledger has shared earnings, with any interest of theirs, only once the order is in effect.
        if not (from_year_end and is_filed and n % 12 < 2):
            closing |= {(month(n), stage): account.held[stage] for stage in STAGES}
    return rates, closing


@pytest.mark.parametrize("template", PATTERNS)
def test_a_year_its_filing_and_its_amortization(tmp_path, template):
    pattern = PATTERNS[template]
    last, schedules = 12 * len(pattern.figures) + 13, [code for each in pattern.groups.values() for code in each]
    book = started(tmp_path, template, schedules, pattern.columns, range(last + 1), not pattern.uses_last_year)
    filed = [approved(book, 12 * year + 11, 12 * year + 14, each) for year, each in enumerate(pattern.figures)]
    book.close(through=month(last))
    for code, group in pattern.groups.items():
        rates, closing = by_hand(pattern, group, last)
        assert [each[code.partition(".")[2]] for each in filed] == rates
        assert_same(closings(book, code), closing)
    if pattern.largest_increase:
        assert str(book.document("filings")).count("The cap binds") == 1


def test_each_season_recovers_its_own_balance_with_its_interest(tmp_path):
    book = started(tmp_path, "winter-and-summer", EVERYONE, ("gas_cost", "gas_rate"), range(10, 34))
    begins = {"winter": 10, "summer": 16}
    filed = {name: approved(book, n + 5, n + 12, mechanism=name)["firm"] for name, n in begins.items()}
    book.close(through=month(33))
    for name, first in begins.items():
        account, closing = Account(OPENING, FIRST_RATE, is_simple=True), {}
        for n in range(10, first + 18):
            if (n - first) % 12 == 6:
                account.end_year()
            if n == first + 6:
                forecast = [sold(EVERYONE, first + 12 + ahead, "forecast_therms") for ahead in range(6)]
                assert filed[name] == rounded(account.rate_that_leaves_zero([0] * 6, forecast), 5)
            if n == first + 12:
                account.set_rate(filed[name])
            is_in_season = (n - first) % 12 < 6
            account.close(*((patterns.supply_uncollected(EVERYONE, n), sold(EVERYONE, n)) if is_in_season else (0, 0)))
            closing |= {(month(n), stage): account.held[stage] for stage in STAGES}
        assert_same(closings(book, f"{name}.firm"), closing)


@pytest.mark.parametrize("template", catalog.TEMPLATES)
def test_a_new_book_has_nothing_wrong_but_its_blanks(tmp_path, template):
    book = Book.init(tmp_path, template)
    checked = book.check()
    assert "has no mistakes" in str(checked)
    assert checked.warnings
    assert all('still says "FILL IN"' in warning for warning in checked.warnings)
    assert "Nothing was new" in str(book.import_files(*(tmp_path / "inputs").iterdir()))


def test_every_pattern_is_tested_and_listed(tmp_path):
    assert {*PATTERNS, "winter-and-summer"} == set(catalog.PATTERNS)
    listed = "".join(run(Book(tmp_path), "init --help").stdout.split())
    assert all(name + about.replace(" ", "") in listed for name, about in catalog.TEMPLATES.items())

"""Formulas and figures that are allowed, but look like a slip."""

import pytest

from accounts.formulas.doubts import doubts
from accounts.tariff.book_toml import Tariff
from reports.tariff_check import tariff_check
from tests.support.books import edit, write
from tests.support.formula_books import close_next, filing, formula_book, formula_toml

PERCENT = 'p = { by = "month", unit = "percent" }'


def doubted(formula, above="", **parts):
    text = formula_toml(monthly=f'{above}\ndeferred = "{formula}"', inputs=PERCENT, **parts)
    return doubts(Tariff.read(text).mechanisms["m"], "monthly")


def said(result):
    return " ".join(result.warnings)


@pytest.mark.parametrize(
    "formula",
    [
        "1000 * p",
        "ROUND(customers * p * 50%, 2)",
        "customers * (1 - p)",
        "IF(p > 9.5%, 1, 0)",
        "customers / (1 - p)",
        "both * 5",
        "9 * tax_pct",
    ],
)
def test_a_percent_without_its_sign(formula):
    (warning,) = doubted(formula, 'both = "p + 1"', values="tax_pct = 21")
    assert "is a percent, and has no % after it" in warning


@pytest.mark.parametrize(
    "formula",
    [
        *("1000 * p%", "100 * customers * p / 100", "customers / 100 * p", "5 * p / 1200", "5 * p / (12 * 100)"),
        *("5 * p * 0.01", "both% * 5", "5 * (100 - p) / 100", "IF(p > 9.5, 1, 0)", "5 * p / ALL_GROUPS(p)"),
        *("5 * MAX(0, p% - 9.5%)", "5 * (p - 9.5)%", "5 / (1 - p%)", "5 * p / (100 - p)", "5 * band%"),
    ],
)
def test_a_percent_that_is_divided_is_sound(formula):
    assert doubted(formula, 'both = "p + 1"', values="band = 0.5") == []


def test_percents_are_warned_of_where_they_are_given_and_used(tmp_path):
    inputs = PERCENT + '\nroe = { by = "filing", unit = "percent" }'
    parts = {"monthly": 'deferred = "customers * p"', "annual": 'cap = "roe * 1000"', "inputs": inputs}
    book = formula_book(tmp_path, percent="0.06", year_ends=1, **parts)
    unsigned, interest = "monthly.deferred, character 13: p is a percent", "annual_percent is 0.06, which is taken as"
    imported = book.import_files(write(book, "p.csv", "month,p\n2025-01,0.0825\n2025-02,0.0825\n"))
    assert said(imported).count("If 8.25% is meant, write 8.25.") == 1
    for result in (book.check(), close_next(book)):
        assert unsigned in said(result)
        assert interest in said(result)
    result = book.filing(filing(book, "[figures]\nroe = 0.1013", year="2025-01", effective="2025-02"))
    assert said(result).count("figures.roe is 0.1013") == 1
    assert "annual.cap, character 1: roe is a percent" in said(result)
    assert interest not in said(close_next(book))


@pytest.mark.parametrize("formula", ["MAX(-200000,-137,500)", "IF(customers>5,12,500)", "MIN(9, 1,250,500.00)"])
def test_a_comma_that_may_part_thousands(formula):
    (warning,) = doubted(formula)
    assert "put a space after the comma" in warning


def test_other_commas_are_sound():
    assert (
        doubted("MAX(137, 500) + MAX(0,100) + MIN(1.5,100) + MIN(1000,500) + MIN(5,1000) + MIN(x1,100)", "x1 = 1") == []
    )


@pytest.mark.parametrize(
    ("formula", "is_warned"),
    [
        ("cost - billed_therms", True),
        ("ROUND((cost - billed_therms) * 90%, 2)", True),
        ("cost / 2 - billed_therms", False),
        ("cost * part% - billed_therms", False),
        ("cost * billed_therms / ALL_GROUPS(billed_therms)", False),
    ],
)
def test_one_amount_that_every_group_defers(tmp_path, formula, is_warned):
    parts = {"small": "values = { part = 80 }", "large": "values = { part = 20 }"}
    monthly = f'cost = "supply + 5"\ndeferred = "{formula}"'
    book = formula_book(tmp_path, inputs='supply = { by = "invoice" }', monthly=monthly, **parts)
    book.import_files(write(book, "costs.csv", "month,category,amount\n2025-01,supply,9000\n"))
    assert ("supply is one amount of 9,000.00, and each of its 2 groups" in said(close_next(book))) == is_warned


def test_a_category_that_came_every_month_and_stops(tmp_path):
    inputs = "".join(f'{name} = {{ by = "invoice" }}\n' for name in ("supply", "demand", "refund", "propane"))
    monthly = 'deferred = "(supply + demand + propane - refund) * customers / 30"'
    book = formula_book(tmp_path, inputs=inputs, monthly=monthly)
    lines = "".join(f"2025-0{n},supply,900\n2025-0{n},demand,90\n2025-0{n},propane,9\n" for n in (1, 2, 3))
    book.import_files(write(book, "c.csv", f"month,category,amount\n{lines}2025-03,refund,9\n2025-04,demand,90\n"))
    assert not book.close(through="2025-03").warnings
    (warning,) = close_next(book).warnings
    assert "supply had lines in each of the last 3 months, and has none in 2025-04" in warning


def test_a_filing_names_the_step_that_it_ignores(tmp_path):
    book = formula_book(tmp_path, "2025-01", annual='annual_cap = "5"', year_ends=1)
    assert "annual.annual_cap is in no formula" in said(book.filing(filing(book, year="2025-01", effective="2025-02")))


@pytest.mark.parametrize(
    "formula",
    [
        "5 * (p% - 9.5)",
        "IF(p% > 9.5, 1, 0)",
        "5 * p% / 100",
        "5 * MIN(3, p%)",
        "IF(p% > allowed, 1, 0)",
        "IF(part > 9.5, 1, 0)",
        "IF(p / 100 > 9.5, 1, 0)",
        "5 * part / 100",
    ],
)
def test_a_percent_that_is_divided_twice(formula):
    (warning,) = doubted(formula, 'part = "p%"', values="allowed = 9.5")
    assert "has been made a fraction" in warning


@pytest.mark.parametrize("sign", ["%", " / 100"])
def test_a_share_that_is_given_as_a_fraction(sign):
    text = formula_toml(monthly=f'deferred = "5 * customer_share{sign}"', values="customer_share = 0.9")
    assert "If 90% is meant" in " ".join(doubts(Tariff.read(text).mechanisms["m"]))


@pytest.mark.parametrize(("other", "is_warned_of"), [(900, True), (850, False)])
def test_one_figure_on_each_schedules_row(tmp_path, other, is_warned_of):
    book = formula_book(tmp_path, inputs='hdd = { by = "schedule", unit = "number" }', monthly='deferred = "hdd"')
    edit(book, 'schedules = ["1"]', 'schedules = ["1", "3"]')
    days = write(book, "days.csv", f"month,schedule,hdd\n2025-01,1,900\n2025-01,2,900\n2025-01,3,{other}\n")
    book.import_files(days, write(book, "more.csv", "month,schedule,billed_therms\n2025-01,3,500\n"))
    assert ("was added up" in said(book.close("2025-01"))) == is_warned_of


def dated(*values):
    later = (f"{{ from = 2025-{month:02}-01, value = {value} }}" for month, value in enumerate(values[1:], 2))
    return f"[{{ value = {values[0]} }}, {', '.join(later)}]"


@pytest.mark.parametrize(
    ("values", "warned"),
    [
        ((90, 95, 0.95), ["is 0.95 from 2025-03-01, which is taken as 0.95%. If 95% is meant, write 95."]),
        ((90, 0.95, 0.96, 97), ["is 0.95 from", "is 0.96 from"]),
        ((0.5, 50), ["is 50 from 2025-02-01, about a hundred times the 0.5"]),
        ((0.05, 5), ["is 0.05, which is taken"]),
        ((90, 0, 0.9), ["is 0.9 from"]),
        ((8.5, 0.25, 3), []),
    ],
)
@pytest.mark.parametrize("key", ["values.kept_percent", "cap_percent", "revenue_sensitive_percent", "interest"])
def test_a_percent_far_from_the_one_before_it(key, values, warned):
    parts = {"values": "kept_percent = 90", "monthly": 'deferred = "5 * kept_percent%"'}
    if key == "interest":
        parts["percent"] = dated(*values)
    else:
        parts["values" if "." in key else "settings"] = f"{key.rpartition('.')[2]} = {dated(*values)}"
    found = tariff_check(Tariff.read(formula_toml(**parts)), []).warnings
    assert len(found) == len(warned) and all(words in each for words, each in zip(warned, found, strict=True))


def test_such_a_percent_is_named_by_the_close_that_first_has_it_and_by_a_filing(tmp_path):
    parts = {"values": f"kept_percent = {dated(95, 0.95)}", "monthly": 'deferred = "billed_therms * kept_percent%"'}
    book = formula_book(tmp_path, year_ends=3, **parts)
    assert ["If 95% is meant" in said(close_next(book)) for _ in range(3)] == [False, True, False]
    assert "If 95% is meant" in said(book.filing(filing(book, year="2025-03", effective="2025-04")))


@pytest.mark.parametrize("start", ["2025-02-01", "2025-09-01"])
def test_such_a_percent_is_named_by_the_next_close_whatever_its_date(tmp_path, start):
    book = formula_book(tmp_path, values="kept_percent = 50", monthly='deferred = "billed_therms * kept_percent%"')
    close_next(book), close_next(book)
    edit(book, "kept_percent = 50", f"kept_percent = [{{ value = 50 }}, {{ from = {start}, value = 0.75 }}]")
    results = [book.status(), book.document("review"), book.close("2025-03", restate="New"), book.status()]
    assert [said(each).count("If 75% is meant") for each in results] == [1, 1, 1, 0]

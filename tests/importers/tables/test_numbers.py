"""Figures as people write them. Each is read like the plain one, or refused with its place."""

from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from importers.files.cells import Number
from importers.tables import numbers
from tests.support.importing import COSTS, read, refused

AMOUNTS = st.integers(-(10**14) + 1, 10**14 - 1).map(lambda cents: D(cents).scaleb(-2))
NEGATIVES = ["-{}", "({})", "(${})", "$({})", "$ ({})", "{}-", "−{}", "{} CR", "-${}", "$-{}", "${}cr"]
POSITIVES = ["{}", "+{}", "${}", " $ {} ", "\u00a0{}\u00a0", "{} DR", "{} USD", "'{}", '="{}"']


@given(
    AMOUNTS,
    st.sampled_from(NEGATIVES),
    st.sampled_from(POSITIVES),
    st.sampled_from(["", ",", " ", "\u00a0", "'"]),
    st.booleans(),
)
def test_an_amount_in_any_form(amount, negative, positive, grouping, decimal_comma):
    marks = {ord(","): grouping.replace(",", "."), ord("."): ","} if decimal_comma else {ord(","): grouping}
    text = (negative if amount < 0 else positive).format(f"{abs(amount):,}".translate(marks))
    assert numbers.number(text, "money", "," if decimal_comma else ".") == amount
    assert numbers.number(text, "money", numbers.decimal_mark(";", [text])) == amount


@given(AMOUNTS)
def test_an_amount_that_has_been_through_a_float(amount):
    noisy = float(amount) * 3 / 3
    assert numbers.number(Number(D(f"{noisy:.15g}")), "money") == amount
    assert numbers.number(f"{D(repr(noisy)):f}", "money") == amount


@pytest.mark.parametrize(
    ("written", "amount"),
    [
        ("($1,250.40)", "-1250.40"),
        ("$(7.00)", "-7.00"),
        ("812.55-", "-812.55"),
        ("−5.00", "-5.00"),
        ("40.00 CR", "-40.00"),
        ("4,500", "4500.00"),
        (" $ 1,200.00 ", "1200.00"),
        ("\u00a01\u00a0200.00", "1200.00"),
        ("$ -", "0.00"),
        (" $-   ", "0.00"),
        ("1234.5600000000002", "1234.56"),
        ("-0.00", "0.00"),
    ],
)
def test_amounts(book, written, amount):
    assert read(book, f'{COSTS}2024-01,demand,"{written}"\n')[0][2]["amount"] == amount


def test_a_rate_with_its_sign(book):
    text = """\
quarter,annual_percent
Q4 2026,7.50%
"""
    assert read(book, text)[0][2] == {"annual_percent": "7.5"}


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ('"4,50"', "two ways"),
        ("(-5.00)", "two things"),
        ("-5 CR", "two things"),
        ("#REF!", "spreadsheet error"),
        ("#N/A", "spreadsheet error"),
        ("NaN", "not a number"),
        ("Infinity", "not a number"),
        ("12O0", "not a number"),
        ("1_000", "not a number"),
        ("C$900.00", "not in US dollars"),
        ("900.00CAD", "not in US dollars"),
        ("€900", "not in US dollars"),
        ("5%", "is a percent"),
        ("1.23457E+11", "digits may be lost"),
        ("10.005", "fraction of a cent"),
        ("=600+400", "no saved value"),
        ("1000000000000", "past the limit"),
    ],
)
def test_a_figure_that_cannot_be_trusted(book, written, said):
    text = f"""\
month,category,amount
2024-01,fuel,1
2024-01,demand,{written}
"""
    message = refused(book, text)
    cell = written.strip('"')
    assert f'file.csv, row 3, column amount: "{cell}"' in message and said in message


def test_angle_brackets_are_a_minus_sign(reader):
    text = 'month,category,amount\n2026-03,supply,"<9,300.40>"\n2026-03,fuel,100\nTotal,,"<9,200.40>"\n'
    assert reader.values(text) == ["-9300.4", "100"]
    assert "not a number" in reader.question("month,category,amount\n2026-03,supply,<5\n")

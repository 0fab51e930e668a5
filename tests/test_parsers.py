"""Any value in any listed form reads back the same, and any text gives a value or advice."""

from datetime import date
from decimal import Decimal as D

from hypothesis import given
from hypothesis import strategies as st

from importers.files.cells import Number
from importers.tables import dates, numbers
from ledger.money import rounded

AMOUNTS = st.integers(-(10**14) + 1, 10**14 - 1).map(lambda cents: D(cents).scaleb(-2))
DAYS = st.dates(date(1970, 1, 1), date(2069, 12, 31))
NEGATIVES = ["-{}", "({})", "(${})", "$({})", "$ ({})", "{}-", "−{}", "{} CR", "-${}", "$-{}", "${}cr"]
POSITIVES = ["{}", "+{}", "${}", " $ {} ", "\u00a0{}\u00a0", "{} DR", "{} USD", "'{}", '="{}"']
MONTH_FORMS = ["%Y-%m", "%Y%m", "%Y/%m", "%m/%Y", "%b-%y", "%B %Y", "%b %Y", "%Y-%b", "%b. %Y"]
DAY_FORMS = [
    "%Y-%m-%d",
    "%m/%d/%Y",
    "%m/%d/%y",
    "%Y%m%d",
    "%d-%b-%y",
    "%B %d, %Y",
    "%d %B %Y",
    "%Y-%m-%d 00:00:00",
    "%m/%d/%Y 12:00 AM",
]
NOISE = st.one_of(st.text(max_size=30), st.text("0123456789.,-−()$%/ eEQq:'CRmar", max_size=14))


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


@given(DAYS, st.sampled_from(MONTH_FORMS + DAY_FORMS), st.sampled_from([str, str.upper, " {} ".format]))
def test_a_month_in_any_form(day, form, spelling):
    text = spelling(day.strftime(form))
    assert dates.month(text) == dates.month(day) == day.isoformat()[:7]
    if form in DAY_FORMS:
        assert dates.day(text) == day
    assert dates.day(day.strftime("%d.%m.%Y"), dates.DAY_FIRST) == day


@given(NOISE, st.sampled_from([".", ",", ""]))
def test_any_text_gives_a_value_or_advice(text, mark):
    for read in (
        lambda cell: numbers.number(cell, "money", mark),
        lambda cell: numbers.number(cell, "therms", mark),
        dates.month,
        dates.day,
        dates.quarter,
    ):
        try:
            value = read(text)
        except ValueError as error:
            assert str(error).endswith(".") and ". " in str(error)
        else:
            assert not isinstance(value, D) or rounded(value, 12) == value

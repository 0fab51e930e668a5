"""Taxes on a bill across a change of rates. All rates here are illustrative."""

from datetime import date, timedelta
from decimal import Decimal as D
from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from accounts.bills.bill import rate_bill
from accounts.bills.many import UNITS_A_THERM, Rating
from accounts.bills.rates import RateBook
from accounts.calculation.orders import Orders
from accounts.tariff.book_toml import Tariff
from tests.support.books import FEE_BOOK, new_book
from tests.support.rate_sheets import charges
from tests.support.results import as_json

START = date(2025, 12, 17)


def toml(delivery, percent, basic=""):
    schedule = f'[rate_schedules.503]\ncite = "Sheet 503"\ndelivery = {delivery}\ngas_cost = 0\n{basic}\n'
    return f'{FEE_BOOK}{schedule}[taxes.city]\ncite = "Schedule 500"\npercent = {percent}\n'


def changing(old, new, after_days=15):
    return f"[{{ value = {old} }}, {{ from = {START + timedelta(after_days)}, value = {new} }}]"


@pytest.mark.parametrize(
    ("delivery", "percent", "tax", "total"),
    [
        (changing("1.00", "1.40"), changing(2, 8), "66.00", "1266.00"),  # (1,000 × 2% + 1,400 × 8%) / 2
        (changing("1.00", "1.40"), "[{ from = 2026-01-01, value = 8 }]", "56.00", "1256.00"),
        (changing("1.00", "1.40"), "[{ until = 2025-12-31, value = 2 }]", "10.00", "1210.00"),
        (changing("1.00", "1.40"), "2", "24.00", "1224.00"),
        ("1.00", changing(2, 8), "50.00", "1050.00"),
    ],
)
def test_each_part_of_a_bill_is_taxed_at_its_own_rate(tmp_path, delivery, percent, tax, total):
    bill = new_book(tmp_path, toml(delivery, percent)).bill("503", therms=1000, start=START, end="2026-01-16")
    assert (charges(bill)["tax city"], as_json(bill)["total"]) == (D(tax), total)


def to_the_cent(dollars):
    return F(int(dollars * 100 + F(1, 2)), 100)


RATE = st.integers(1, 200_000).map(lambda units: D(units).scaleb(-5))
PERCENT = st.integers(0, 1200).map(lambda units: D(units).scaleb(-2))
DAY = st.integers(1, 35)


@given(
    rates=st.tuples(RATE, RATE),
    percents=st.tuples(PERCENT, PERCENT),
    changes=st.tuples(DAY, DAY),
    days=DAY,
    therms=st.integers(0, 100_000),
)
def test_any_bill_equals_one_worked_day_by_day(rates, percents, changes, days, therms):
    text = toml(changing(*rates, changes[0]), changing(*percents, changes[1]), "basic_charge = 11.50")
    stretches = RateBook(Tariff.read(text), Orders()).stretches("503", START, START + timedelta(days))

    def delivery(some_days):
        return to_the_cent(sum(therms * F(rates[day >= changes[0]]) for day in some_days) / len(some_days))

    tax = 0
    for percent in set(percents):
        if own := [day for day in range(days) if percents[day >= changes[1]] == percent]:
            tax += (F("11.50") + delivery(own)) * F(percent) / 100 * len(own) / days
    bill = rate_bill(stretches, D(therms))
    assert bill.amount("tax city").value == to_the_cent(tax)
    in_a_register = Rating(stretches).cents(np.array([therms * UNITS_A_THERM]))["delivery"][0]
    assert bill.amount("delivery").cents == in_a_register == delivery(range(days)) * 100

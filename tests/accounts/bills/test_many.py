"""Rating many bills at once gives what rating each one gives."""

from datetime import date, timedelta
from decimal import Decimal as D

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from accounts.bills.bill import rate_bill
from accounts.bills.many import UNITS_A_THERM, Rating
from accounts.bills.rates import RateBook
from accounts.calculation.orders import Orders
from accounts.tariff.book_toml import Tariff
from tests.support.books import fill_in
from tests.support.rate_sheets import SHEETS
from trueup.actions.start import template_text

# The template's blanks in order: the first month, then zeros but for the two groups' amortization rates.
BLANKS = ['"2025-06"', "-0.00613", "0", "0", "0", "0.04053", *["0"] * 10]
RATES = RateBook(Tariff.read(fill_in(template_text("cascade-wa"), BLANKS)), Orders())


WHOLE_THERMS = st.integers(-600_000, 600_000).map(lambda therms: therms * UNITS_A_THERM)


@given(
    schedule=st.sampled_from(list(SHEETS)),
    near=st.sampled_from([date(2025, 3, 1), date(2026, 1, 25), date(2027, 1, 25)]),
    offset=st.integers(0, 40),
    days=st.integers(1, 62),
    units=st.lists(WHOLE_THERMS | st.integers(-(10**15), 10**15), min_size=1, max_size=5),
)
def test_the_registers_fast_path_equals_the_bill_on_each_row(schedule, near, offset, days, units):
    stretches = RATES.stretches(schedule, near + timedelta(offset), near + timedelta(offset + days))
    fast = Rating(stretches).cents(np.array(units))
    for row, used in enumerate(units):
        bill = rate_bill(stretches, D(abs(used)).scaleb(-6), D(0))
        expected = {
            name: amount.cents * (-1 if used < 0 else 1)
            for name, amount in bill.charges
            if name.startswith(("delivery", "rider"))
        }
        assert {name: cents[row] for name, cents in fast.items()} == expected

"""Any text in a cell gives a value or advice."""

from decimal import Decimal as D

from hypothesis import given
from hypothesis import strategies as st

from importers.tables import dates, numbers
from ledger.errors import NotAllowed
from ledger.money import rounded

NOISE = st.one_of(st.text(max_size=30), st.text("0123456789.,-−()$%/ eEQq:'CRmar", max_size=14))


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
        except NotAllowed as error:
            assert str(error).endswith(".") and ". " in str(error)
            assert error.cause and error.remedy
        else:
            assert not isinstance(value, D) or rounded(value, 12) == value

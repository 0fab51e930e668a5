"""A formula gives the value that was stored with it."""

import json
import sqlite3
from contextlib import closing
from fractions import Fraction

import pytest

from ledger.figures import leaf, value_of


@pytest.mark.parametrize(
    ("text", "numerator", "denominator"),
    [("0", 0, 1), ("-0.05", -1, 20), ("12.50", 25, 2), ("-7", -7, 1), (".5", 1, 2), ("-2/3", -2, 3), ("1E+3", 1000, 1)],
)
def test_a_stored_value_is_read_exactly(text, numerator, denominator):
    assert leaf("number", text).value == Fraction(numerator, denominator)


def test_every_stored_formula_gives_its_stored_value(case):
    with closing(sqlite3.connect(case("schedule-177").path / "book.db")) as connection:
        workings = [json.loads(text) for (text,) in connection.execute("SELECT steps FROM workings")]
    steps = [step for working in workings for step in working["steps"]]
    assert len(steps) > 1000
    for step in steps:
        value, formula = step[2], step[6]
        assert value_of(formula) == value_of(("number", value))

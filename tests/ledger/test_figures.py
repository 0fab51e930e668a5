"""A formula gives the value that was stored with it."""

import json
import sqlite3
from contextlib import closing

from ledger.figures import value_of


def test_every_stored_formula_gives_its_stored_value(case):
    with closing(sqlite3.connect(case("schedule-177").path / "book.db")) as connection:
        workings = [json.loads(text) for (text,) in connection.execute("SELECT steps FROM workings")]
    steps = [step for working in workings for step in working["steps"]]
    assert len(steps) > 1000
    for step in steps:
        value, formula = step[2], step[6]
        assert value_of(formula) == value_of(("number", value))

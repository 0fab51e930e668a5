"""A formula gives the value that was stored with it."""

import json
import sqlite3
from contextlib import closing

from ledger.figures import value_of


def test_every_stored_formula_gives_its_stored_value(case):
    with closing(sqlite3.connect(case("schedule-177").path / "book.db")) as connection:
        steps = [
            step for (text,) in connection.execute("SELECT steps FROM workings") for step in json.loads(text)["steps"]
        ]
    assert len(steps) > 1000
    assert all(value_of(step[6]) == value_of(("number", step[2])) for step in steps)

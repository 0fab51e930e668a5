"""Rows that the book already has."""

from decimal import Decimal as D

from tests.support.books import write
from tests.support.importing import refused, stored
from tests.support.results import as_json, refusal

TWINS = """\
month,category,amount
2024-01,demand,250.00
2024-01,demand,250.00
"""
LATE = TWINS + "2024-01,demand,250.00\n"
FUEL = """\
month,category,amount
2024-01,fuel,1
2024-01,fuel,2
"""


def test_twin_lines_a_late_line_and_added_lines(book):
    def counts(name, text, **how):
        """How many rows were new, unchanged and superseded, and what the book's lines then add up to."""
        (row,) = as_json(book.import_files(write(book, name, text), **how))["tables"]
        return row["new"], row["unchanged"], row["superseded"], sum(D(cells["amount"]) for *_, cells in stored(book))

    assert counts("a.csv", TWINS) == ("2", "0", "0", 500)
    assert counts("b.csv", TWINS) == counts("c.csv", TWINS, add=True) == ("0", "2", "0", 500)
    assert "the book has 2 lines for 500.00, and this file 3 lines for 750.00" in refused(book, LATE)
    assert "count them twice" in refusal(book, book.import_files, book.path / "file.csv", add=True)
    assert counts("d.csv", LATE, replace=True, dry_run=True) == ("1", "2", "0", 500)
    assert counts("d.csv", LATE, replace=True) == ("1", "2", "0", 750)
    assert counts("e.csv", FUEL, add=True) == ("2", "0", "0", 753)
    assert counts("e.csv", FUEL, add=True) == ("0", "2", "0", 753)
    assert counts("f.csv", TWINS, replace=True) == ("0", "2", "3", 500)

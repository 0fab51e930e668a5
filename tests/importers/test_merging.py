"""Rows that the book already has."""

from decimal import Decimal as D

from tests.support.books import write
from tests.support.importing import COSTS, refused, stored
from tests.support.results import as_json, refusal


def test_twin_lines_a_late_line_and_added_lines(book):
    twins = COSTS + "2024-01,demand,250.00\n" * 2

    def counts(name, text, **how):
        (row,) = as_json(book.import_files(write(book, name, text), **how))["tables"]
        return row["new"], row["unchanged"], row["superseded"], sum(D(cells["amount"]) for *_, cells in stored(book))

    assert counts("a.csv", twins) == ("2", "0", "0", 500)
    assert counts("b.csv", twins) == counts("c.csv", twins, add=True) == ("0", "2", "0", 500)
    late = twins + "2024-01,demand,250.00\n"
    assert "the book has 2 lines for 500.00, and this file 3 lines for 750.00" in refused(book, late)
    assert "count them twice" in refusal(book, book.import_files, book.path / "file.csv", add=True)
    assert counts("d.csv", late, replace=True, dry_run=True) == ("1", "2", "0", 500)
    assert counts("d.csv", late, replace=True) == ("1", "2", "0", 750)
    assert counts("e.csv", COSTS + "2024-01,fuel,1\n2024-01,fuel,2\n", add=True) == ("2", "0", "0", 753)
    assert counts("e.csv", COSTS + "2024-01,fuel,1\n2024-01,fuel,2\n", add=True) == ("0", "2", "0", 753)
    assert counts("f.csv", twins, replace=True) == ("0", "2", "3", 500)

"""A file is said to have no rows only where it has none."""

from tests.support.books import new_book, write
from tests.support.command import run

HEADINGS = "entry,date,account,amount,memo\n"


def test_rows_that_were_refused_are_still_rows(tmp_path):
    book = new_book(tmp_path)
    write(book, "bad.csv", HEADINGS + "U,2025-01-10,fee.all.deferral,1,250.40,Fee\nU,2025-01-10,407.4,-1,250.40,Fee\n")
    write(book, "amounts.csv", "month,account,deferred\n2025-01,fee.all,1,250.40\n")
    for command in ("post bad.csv", "import amounts.csv"):
        said = run(book, command, 1).output
        assert "cells, but there are" in said and "no rows" not in said
    write(book, "empty.csv", HEADINGS)
    assert "empty.csv has headings, but no rows." in run(book, "post empty.csv", 1).output

"""Lines of other files that a replacement takes out. The figures are illustrative."""

import pytest

from tests.support.books import write

MONTH, LATE = ["supply,1000,A-1", "demand,250,A-3"], ["supply,7000,B-1", "fuel,1,B-2", "fuel,2,B-3"]


def costs(book, name, lines):
    return write(book, name, "month,category,amount,reference\n" + "".join(f"2024-01,{line}\n" for line in lines))


@pytest.mark.parametrize(
    ("name", "lines", "said"),
    [
        ("new.csv", ["supply,1100,A-1", MONTH[1]], ["3 lines for 7,003.00 that late.csv"]),
        ("month.csv", ["supply,1100,A-1"], ["3 lines for 7,003.00 that late.csv"]),
        ("new.csv", ["supply,1100,A-1"], ["2 lines for 1,250.00 that month.csv", "3 lines for 7,003.00 that late.csv"]),
        ("late.csv", LATE[:2], ["2 lines for 1,250.00 that month.csv"]),
        ("month.csv", ["supply,1100,A-1", *LATE], []),
    ],
)
def test_they_are_named_unless_they_are_of_the_file_that_is_replaced(book, name, lines, said):
    book.import_files(costs(book, "month.csv", MONTH))
    book.import_files(costs(book, "late.csv", LATE), add=True)
    warnings = book.import_files(costs(book, name, lines), replace=True).warnings
    assert [each.split(" takes out ")[1].split(" (record")[0] for each in warnings if " takes out " in each] == said

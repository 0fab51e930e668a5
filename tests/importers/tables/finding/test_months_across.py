"""Tables with the months across the top."""

import pytest

from tests.support.books import write
from tests.support.importing import read, refused
from tests.support.rows import sample, total


def test_months_across_the_top(book):
    sales = """\
Sales
Schedule,Figure,Jan-25,Feb-25,Total
101,Billed Therms,1,2,3
101,Unbilled Therms,5,6,
104,Billed Therms,10,20,30
104,unbilled_therms,7,8,
Total,billed therms,11,{february},33
"""
    assert "column Feb-25" in refused(book, sales.format(february=23))
    assert sorted((month, key, *cells.values()) for month, key, cells in read(book, sales.format(february=22))) == [
        ("2025-01", "101", "1", "5"),
        ("2025-01", "104", "10", "7"),
        ("2025-02", "101", "2", "6"),
        ("2025-02", "104", "20", "8"),
    ]
    as_a_row = """\
month,schedule,billed_therms,unbilled_therms
2025-01,101,1,5
"""
    assert "Nothing was new" in str(book.import_files(write(book, "long.csv", as_a_row)))
    costs = """\
category,2025-01,2025-02
demand,1,
demand,1,3
"""
    assert len(read(book, costs)) == 4 + 3
    misspelled = """\
schedule,,2025-05
101,billed_therms,1
101,unbiled_therms,1
"""
    assert "Did you mean unbilled_therms?" in refused(book, misspelled)


def test_months_across_the_top_in_its_looser_forms(book):
    titled = """\
Billed Therms
Schedule,Nov-23,Dec-23,Q4,Jan-24
101,1,2,3,4
Reviewed by,JS
Unbilled Therms
Schedule,Feb-24
101,5
"""
    assert [cells for _, _, cells in read(book, titled)] == [
        {"billed_therms": "1"},
        {"billed_therms": "2"},
        {"billed_therms": "4"},
        {"unbilled_therms": "5"},
    ]
    schedule_written_once = """\
Schedule,Figure,Mar-24
104,billed_therms,6
,unbilled_therms,7
"""
    assert read(book, schedule_written_once)[-1] == ("2024-03", "104", {"billed_therms": "6", "unbilled_therms": "7"})


@pytest.mark.parametrize(
    ("text", "column"),
    [
        (",Jan-26,Feb-26\nSupply,1,2\nDemand,3,4\nTotal,4,6\n", "amount"),
        ("Billed therms\nValley Gas\n,Jan-26,Feb-26\n101,1,2\n104,3,4\n", "billed_therms"),
        (",,Jan-26,Feb-26\n101,billed_therms,1,2\n104,billed_therms,3,4\n", "billed_therms"),
        (",Jan-26,Feb-26\nrevenue,4,6\nfull_rate_revenue,7,7\n", "revenue"),
    ],
)
def test_a_blank_corner(book, text, column):
    assert total(book, text, column=column) == 10


def test_a_blank_corner_over_rows_that_could_be_anything(book):
    assert "months across the top, but not what its rows are" in refused(book, ",Jan-26,Feb-26\n101,1,2\n")


def test_two_columns_of_dates_are_not_months_across_the_top(book):
    assert "has no row of headings that Trueup knows" in refused(book, sample("two-dates-bank.csv"))

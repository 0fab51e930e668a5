"""Tables with the months across the top."""

from tests.support.books import write
from tests.support.importing import read, refused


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

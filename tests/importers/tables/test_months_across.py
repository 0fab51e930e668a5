"""Tables with the months across the top."""

from tests.support.books import write
from tests.support.importing import read, refused


def test_months_across_the_top(book):
    text = (
        "Sales\nSchedule,Figure,Jan-25,Feb-25,Total\n101,Billed Therms,1,2,3\n101,Unbilled Therms,5,6,\n104,Billed "
        "Therms,10,20,30\n104,unbilled_therms,7,8,\nTotal,billed therms,11,{},33\n"
    )
    assert "column Feb-25" in refused(book, text.format(23))
    assert sorted((month, key, *cells.values()) for month, key, cells in read(book, text.format(22))) == [
        ("2025-01", "101", "1", "5"),
        ("2025-01", "104", "10", "7"),
        ("2025-02", "101", "2", "6"),
        ("2025-02", "104", "20", "8"),
    ]
    assert "Nothing was new" in str(
        book.import_files(write(book, "long.csv", "month,schedule,billed_therms,unbilled_therms\n2025-01,101,1,5\n"))
    )
    assert len(read(book, "category,2025-01,2025-02\ndemand,1,\ndemand,1,3\n")) == 4 + 3
    assert "Did you mean unbilled_therms?" in refused(
        book, "schedule,,2025-05\n101,billed_therms,1\n101,unbiled_therms,1\n"
    )


def test_months_across_the_top_in_its_looser_forms(book):
    titled = "Billed Therms\nSchedule,Nov-23,Dec-23,Q4,Jan-24\n101,1,2,3,4\nReviewed by,JS\nUnbilled Therms\nSchedule,Feb-24\n101,5\n"
    assert [tuple(cells.items()) for *_, cells in read(book, titled)] == [
        *((("billed_therms", n),) for n in "124"),
        (("unbilled_therms", "5"),),
    ]
    once = "Schedule,Figure,Mar-24\n104,billed_therms,6\n,unbilled_therms,7\n"
    assert read(book, once)[-1] == ("2024-03", "104", {"billed_therms": "6", "unbilled_therms": "7"})

"""Reading a file of manual entries."""

from tests.support.books import new_book, write
from tests.support.results import refusal


def test_every_fault_of_a_file_of_entries_is_listed(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    text = """\
entry,date,account,debit,credit
A,2025-02-01,928,5,
A,2025-02-01,232,,4
B,2025-01-31,928,5,
B,,232,,5
C,2025-02-01,182.3,5,
C,2025-02-01,929,,5
"""
    said = refusal(book, book.post, write(book, "e.csv", text))
    assert "debits exceed its credits by 1.00" in said
    assert "2025-01 is closed" in said
    assert "Name one of: fee.all.deferral" in said
    assert '"929" is not an account' in said

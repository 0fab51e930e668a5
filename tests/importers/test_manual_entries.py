"""Reading a file of manual entries."""

from tests.support.books import new_book, write
from tests.support.results import refusal


def test_every_fault_of_a_file_of_entries_is_listed(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    text = "entry,date,account,debit,credit\nA,2025-02-01,928,5,\nA,2025-02-01,232,,4\nB,2025-01-31,928,5,\nB,,232,,5\nC,2025-02-01,182.3,5,\nC,2025-02-01,929,,5\n"
    said = refusal(book, book.post, write(book, "e.csv", text))
    for fault in (
        "debits exceed its credits by 1.00",
        "2025-01 is closed",
        "Name one of: fee.all.deferral",
        '"929" is not an account',
    ):
        assert fault in said

"""Release 1.0 closed January and February of this book, and imported March and April.

It added January's credit of 5,000 to the debits, and counted a void invoice of 700 in April.
"""

from decimal import Decimal as D

from tests.support.books import write
from tests.support.release_1 import book_with_fault
from tests.support.results import table


def misread(result):
    return [each.split()[3] for each in result.warnings if each.startswith("Release 1.0 imported")]


def test_a_misread_file_is_named_and_importing_it_again_puts_it_right(tmp_path):
    book = book_with_fault("misread-files", tmp_path)
    assert misread(book.status()) == misread(book.close("2025-03", dry_run=True)) == ["january.csv"]
    book.import_files(write(book, "again.csv", book.stored_file("2")), replace=True, reason="Misread")
    assert misread(book.close("2025-03")) == []
    closing = {row["account"]: D(row["closing"]) for row in table(book, "rollforward")}
    assert closing["pga.commodity"] == 40_000 - 5_000 - 30_000


def test_a_file_that_was_imported_ahead_is_named_when_its_month_opens(tmp_path):
    book = book_with_fault("misread-files", tmp_path)
    book.close("2025-03")
    assert misread(book.status()) == ["april.csv"] and "VOID" in book.status().warnings[-1]

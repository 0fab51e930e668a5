"""A CSV that Excel reads as UTF-8, beside the one that scripts read."""

from codecs import BOM_UTF8

from tests.support.books import entries_file, new_book
from tests.support.command import run

MEMO = "rate × therms, Łódź"


def posted(folder):
    book = new_book(folder)
    book.post(entries_file(book, "2025-01-15", ("fee.all.deferral", "1.00"), ("407.4", "-1.00"), memo=MEMO))
    return book


def test_it_is_the_plain_csv_after_a_byte_order_mark(tmp_path):
    book = posted(tmp_path)
    run(book, "report journal -o plain.csv")
    run(book, "report journal --format excel-csv -o excel.csv")
    plain, excel = (tmp_path / "plain.csv").read_bytes(), (tmp_path / "excel.csv").read_bytes()
    assert plain.startswith(b"entry,date,") and MEMO.encode() in plain
    assert excel == BOM_UTF8 + plain
    assert run(book, "report journal --format excel-csv").stdout_bytes == excel
    assert book.document("journal").render("excel-csv") == excel


def test_it_must_agree_with_the_files_ending(tmp_path):
    assert "does not agree" in run(posted(tmp_path), "report journal --format excel-csv -o out.xlsx", 2).stderr


def test_a_receipts_notes_and_seal_are_not_lost(tmp_path):
    book = posted(tmp_path)
    told = run(book, "close 2025-01 --format excel-csv").stderr
    assert "Closed 2025-01" in told
    assert f"Seal: {book.status().seal}" in told

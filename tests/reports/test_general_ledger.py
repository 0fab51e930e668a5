"""The upload to the general ledger."""

import openpyxl

from tests.support.books import FEE_BOOK, NO_INTEREST, edit, entries_file, new_book, write
from tests.support.command import run
from tests.support.results import refusal, rows

LAYOUT = """\
[accounts]
fee = { ledger_number = "01-182" }
"419" = { ledger_number = "007" }

[gl]
date_format = "MM/DD/YYYY"
columns = { Co = { text = "01" }, Day = "date", Acct = "account", Net = "amount" }
"""
AMOUNTS = """\
month,account,deferred
2025-01,fee.all,600
"""
SUMMED = """\
Co,Day,Acct,Net
01,01/31/2025,007,-10.00
01,01/31/2025,01-182,610.00
01,01/31/2025,407.4,-600.00
"""


def test_the_upload_is_in_the_companys_numbers_and_columns(tmp_path):
    book = new_book(tmp_path, amounts=AMOUNTS)
    assert "closed months" in refusal(book, book.export_gl, "2025-01")
    book.close("2025-01")
    write(book, "book.toml", FEE_BOOK + LAYOUT)
    assert len(rows(run(book, "export gl --month 2025-01").stdout)) == 4
    done = run(book, "export gl --month 2025-01 --summed")
    assert done.stdout == SUMMED
    assert "3 lines, debits 610.00, credits 610.00" in done.stderr and "for 407.4" in done.stderr
    run(book, "export gl --month 2025-01 --summed -o gl.xlsx")
    assert list(openpyxl.load_workbook(book.path / "gl.xlsx").active.values)[:2] == [
        ("Co", "Day", "Acct", "Net"),
        ("01", "01/31/2025", "007", -10),
    ]


def uploaded(book, month, flags=""):
    lines = rows(run(book, f"export gl --month {month} {flags}").stdout)
    return sorted((line["account"], line["debit"], line["credit"]) for line in lines)


def test_a_restated_opening_balance_uploads_only_its_interest_and_then_ties_out(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    edit(book, "1000.00", "1100.00")
    book.close("2025-02", restate="Mistyped")
    # 1% of the 100 for January, and 1% of 1,111 for February.
    assert uploaded(book, "2025-02", "--summed") == [("182.3", "12.11", "0.00"), ("419", "0.00", "12.11")]
    assert {line[0] for line in uploaded(book, "2025-02")} == {"182.3", "419"}
    assert book.tieout(write(book, "gl.csv", "month,account,balance\n2025-02,182.3,1122.11\n")).ok
    january = book.tieout(write(book, "gl.csv", "month,account,balance\n2025-01,182.3,1110.00\n"))
    assert not january.ok and "100.00 were brought in or restated in 2025-02" in january.notes[-1]


def test_a_manual_opening_balance_and_its_reversal_are_not_uploaded(tmp_path):
    book = new_book(tmp_path, NO_INTEREST)
    book.post(entries_file(book, "2025-01-01", ("opening-balances", 500), ("fee.all.pending", -500)))
    book.close("2025-01")
    book.reverse(1, reason="Not ours")
    book.close("2025-02")
    for month in ("2025-01", "2025-02"):
        assert uploaded(book, month) == uploaded(book, month, "--summed") == []
    assert "left out" in book.export_gl("2025-01").warnings[0]


def test_the_upload_names_other_lines_that_go_out_with_an_opening_balance(tmp_path):
    book = new_book(tmp_path, NO_INTEREST)
    book.post(entries_file(book, "2025-01-01", ("opening-balances", 500), ("928", 20), ("fee.all.pending", -520)))
    book.close("2025-01")
    assert uploaded(book, "2025-01") == []
    assert "Entry 1 is left out whole, with its lines to 928." in book.export_gl("2025-01").warnings[1]


def test_the_upload_has_no_line_of_zero(tmp_path):
    book = new_book(tmp_path, NO_INTEREST)
    lines = [("928", 20), ("419", 0), ("opening-balances", 0), ("fee.all.pending", -20)]
    book.post(entries_file(book, "2025-01-15", *lines))
    book.close("2025-01")
    assert uploaded(book, "2025-01") == [("182.3", "0.00", "20.00"), ("928", "20.00", "0.00")]
    assert "2 lines" in book.export_gl("2025-01").notes[0]

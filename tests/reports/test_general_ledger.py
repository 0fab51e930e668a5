"""The upload to the general ledger."""

import openpyxl

from tests.support.books import FEE_BOOK, new_book, write
from tests.support.command import run
from tests.support.results import refusal, rows


def test_the_upload_is_in_the_companys_numbers_and_columns(tmp_path):
    layout = (
        '[accounts]\nfee = { ledger_number = "01-182" }\n"419" = { ledger_number = "007" }\n[gl]\ndate_format = '
        '"MM/DD/YYYY"\ncolumns = { Co = { text = "01" }, Day = "date", Acct = "account", Net = "amount" }\n'
    )
    book = new_book(tmp_path, amounts="month,account,deferred\n2025-01,fee.all,600\n")
    assert "closed months" in refusal(book, book.export_gl, "2025-01")
    book.close("2025-01")
    write(book, "book.toml", FEE_BOOK + layout)
    assert len(rows(run(book, "export gl --month 2025-01").stdout)) == 4
    done = run(book, "export gl --month 2025-01 --summed")
    assert (
        done.stdout
        == "Co,Day,Acct,Net\n01,01/31/2025,007,-10.00\n01,01/31/2025,01-182,610.00\n01,01/31/2025,407.4,-600.00\n"
    )
    assert "3 lines, debits 610.00, credits 610.00" in done.stderr and "for 407.4" in done.stderr
    run(book, "export gl --month 2025-01 --summed -o gl.xlsx")
    assert list(openpyxl.load_workbook(book.path / "gl.xlsx").active.values)[:2] == [
        ("Co", "Day", "Acct", "Net"),
        ("01", "01/31/2025", "007", -10),
    ]

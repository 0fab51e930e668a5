"""The upload to the general ledger."""

import openpyxl

from tests.support.books import FEE_BOOK, new_book, write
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

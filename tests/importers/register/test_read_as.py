"""An answer under [import] that changes how a stored register would be read makes it stale, and no other does."""

import pytest

from tests.support.books import edit, write
from tests.support.importing import proved
from tests.support.registers import register_book
from tests.support.results import as_json

ANSWERS = """
[import]
date_order = "month first"
ignore_columns = ["Unit"]
columns = {}
rows = {}
titles = { "Therms in thousands" = "as written" }
codes = { Status = { Billed = "count", Void = "leave out", Held = "count" } }
"""
BILLS = """\
Therms in thousands
account,schedule,start,end,therms,Status,Unit,Booked,Class
1,503,01/01/2026,01/02/2026,100,Billed,DTH,2026-03,Home
2,503,01/01/2026,01/02/2026,40,Void,DTH,2026-03,Home
3,503,01/01/2026,01/02/2026,5,Billed,DTH,2026-03,Company use
"""


def said(book):
    return " ".join([*as_json(book.status())["lacks"], *book.status().warnings])


@pytest.mark.parametrize(
    ("old", "new", "month", "therms"),
    [
        ('Void = "leave out"', 'Void = "count"', "2026-01", 145),
        ("Held = ", 'Held = "count" }, Class = { "Company use" = "leave out", Home = ', "2026-01", 100),
        ('"as written"', '{ gas = "thousands" }', "2026-01", 105_000),
        ('["Unit"]', "[]", "2026-01", 1050),
        ('["Unit"]', '["Unit", "Status"]', "2026-01", 145),
        ("month first", "day first", "2026-02", 105),
        ("columns = {}", 'columns = { Booked = "month" }', "2026-03", 105),
    ],
)
def test_an_answer_that_bears_on_it(tmp_path, old, new, month, therms):
    book = register_book(tmp_path, more=ANSWERS, jan=BILLS)
    edit(book, old, new)
    assert "The register jan.csv was rated on other values" in said(book)
    book.import_files(book.path / "jan.csv")
    assert {key[0]: value for key, value in proved(book).items() if key[2] == "billed_therms"} == {month: therms}
    assert "jan.csv" not in said(book)


def test_answers_about_other_files_do_not(tmp_path):
    book = register_book(tmp_path, more=ANSWERS, jan=BILLS)
    edit(book, 'Held = "count"', 'Held = "leave out", Draft = "leave out" }, Side = { H = "credit"')
    edit(book, '"as written"', '"as written", "Costs in thousands" = { dollars = "thousands" }')
    edit(book, "rows = {}", 'rows = { Summa = "total" }')
    edit(book, '["Unit"]', '["Unit", "Class", "Vendor"]')
    assert "jan.csv" not in said(book)
    assert b"Company use" not in (book.path / "book.db").read_bytes()


def test_an_earlier_cycle_that_is_read_otherwise_is_cleared_with_the_rest(tmp_path):
    book = register_book(tmp_path, more=ANSWERS, jan=BILLS)
    book.import_files(
        write(book, "late.csv", "account,schedule,start,end,therms\n9,503,2026-01-01,2026-01-20,1"), add=True
    )
    edit(book, 'Void = "leave out"', 'Void = "count"')
    assert "jan.csv + late.csv" in said(book)
    book.import_files(book.path / "late.csv")
    assert (proved(book)["2026-01", "503", "billed_therms"], "jan.csv" in said(book)) == (146, False)

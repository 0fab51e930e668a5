"""No output shows -0.00."""

import io
import re
import zipfile
from decimal import Decimal as D

import pytest

from ledger.figures import number
from ledger.formula_text import with_numbers
from reports.model import Masthead, Report, Table
from reports.render.formats import as_frame, render
from tests.support.filings import filing, small_book

NEGATIVE_ZERO = re.compile(r"-0\.0+(?!\d)")
REPORT = Report("Zero", Masthead(), [Table("rows", ("amount",), [(D("0.00") * -1,)])])


@pytest.mark.parametrize("format_", ["table", "csv", "json"])
def test_a_zero_has_no_sign(format_):
    text = render(REPORT, format_).decode()
    assert "0.00" in text and "-0.00" not in text


def test_a_zero_has_no_sign_in_a_workbook_or_a_frame():
    assert b"<v>0.00</v>" in zipfile.ZipFile(io.BytesIO(render(REPORT, "xlsx"))).read("xl/worksheets/sheet1.xml")
    assert str(as_frame(REPORT.tables)["amount"][0]) == "0.00"


def test_a_formula_does_not_negate_a_zero():
    assert with_numbers((number(5) + -number(D("0.00"))).formula) == "5 - 0.00"
    assert with_numbers((-number(D("0.01"))).formula) == "-0.01"


def test_a_filing_that_writes_nothing_off_is_explained_without_one(tmp_path):
    book = small_book(tmp_path)
    shown = [book.approve(filing(book))]
    book.close(through="2025-11")
    shown += [book.document("filings"), book.document("earnings-test"), book.explain("decoupling", "2025-11")]
    for result in shown:
        assert not NEGATIVE_ZERO.search(str(result) + result.render("json").decode())

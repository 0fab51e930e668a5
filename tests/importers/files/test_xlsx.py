"""Workbooks as programs other than Excel write them."""

import re
from datetime import date

import pytest

from tests.support.formats import as_xlsx, edited, parts_of, zipped
from tests.support.importing import costs_in, refused

PLAIN = as_xlsx([["month", "category", "amount"], [date(2026, 3, 31), "supply", 1250.4]])
SHEET = "xl/worksheets/sheet1.xml"
AMOUNT = '<c r="C2"><v>1250.4</v></c>'


def with_sheet(change):
    parts = parts_of(PLAIN)
    return zipped(parts | {SHEET: change(parts[SHEET])})


ODDITIES = {
    "a wrong size": lambda: edited(PLAIN, 'ref="A1:C2"', 'ref="A1"'),
    "another main part": lambda: edited(PLAIN, "workbook.xml", "Book2.xml"),
    "absolute links": lambda: edited(PLAIN, 'Target="worksheets/', 'Target="/XL/worksheets/'),
    "print titles": lambda: edited(
        PLAIN,
        "</sheets>",
        '</sheets><definedNames><definedName name="_xlnm.Print_Titles" localSheetId="0">#N/A</definedName>'
        "</definedNames>",
    ),
    "odd styles": lambda: edited(PLAIN, '<family val="2"/>', '<family val="34"/>', "<fill>", "<fill/><fill>"),
    "an unknown style": lambda: edited(PLAIN, '<c r="C2">', '<c r="C2" s="99">'),
    "an ISO date": lambda: edited(PLAIN, "><v>46112</v>", ' t="d"><v>2026-03-31T00:00:00Z</v>'),
    "no addresses": lambda: with_sheet(lambda xml: re.sub(r' r="\w+"', "", xml)),
    "prefixes": lambda: with_sheet(lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")),
    "a height on every row": lambda: edited(
        PLAIN, "</sheetData>", "".join(f'<row r="{n}" ht="9"/>' for n in range(3, 2**20 + 1)) + "</sheetData>"
    ),
}


@pytest.mark.parametrize("oddity", ODDITIES)
def test_oddities_that_change_no_figure(book, oddity):
    assert costs_in(book, ODDITIES[oddity](), "a.xlsx") == [("2026-03", "supply", "1250.40")]


def test_two_cells_at_one_address_are_refused(book):
    content = edited(PLAIN, AMOUNT, AMOUNT + AMOUNT.replace("1250", "7"))
    assert "row 2 is damaged: it has two cells in column C" in refused(book, content, "a.xlsx")


def test_a_footnote_mark_is_not_a_digit(book):
    runs = '<r><t>1250</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r>'
    content = edited(PLAIN, AMOUNT, f'<c r="C2" t="inlineStr"><is>{runs}</is></c>')
    assert '"1250¹"' in refused(book, content, "a.xlsx")


def test_a_rule_that_may_show_a_figure_as_a_credit_is_refused(book):
    rule = '<conditionalFormatting sqref="C1:C1048576"><cfRule type="expression" dxfId="0"/></conditionalFormatting>'
    style = '<dxfs><dxf><numFmt numFmtId="170" formatCode="0.00 &quot;Cr&quot;"/></dxf></dxfs>'
    content = edited(PLAIN, "</sheetData>", f"</sheetData>{rule}", '<dxfs count="0"/>', style)
    assert "leaves its sign or its unit in doubt" in refused(book, content, "a.xlsx")

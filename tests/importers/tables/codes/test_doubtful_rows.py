"""Rows that look like data but may not count. The figures are illustrative."""

import openpyxl
import pytest
import xlwt

from importers.files.cells import Findings
from importers.files.kinds import read_sheets


def costs(label, amount="2.25", heading="Description"):
    return f'month,category,amount,{heading}\n2026-03,supply,9.5,Shell\n2026-03,supply,{amount},"{label}"\n'


@pytest.mark.parametrize("heading", ["Description", "Memo", "Notes"])
@pytest.mark.parametrize(
    ("label", "next_month"),
    [
        ("Beginning Balance", "804.1 - Beginning balance"),
        ("Balance Forward", "BALANCE FORWARD 03/01/2026"),
        ("Opening Balance as of Feb 1, 2026", "Opening Balance as of Mar 1, 2026"),
        ("Ending Balance", "*** Ending Balance ***"),
        ("Year to date", "Year-to-date costs"),
        ("VOID", "Voided - do not pay"),
        ("VOID: duplicate", "BP (cancelled)"),
        ("  of which hedged", "Of which: fixed price"),
    ],
)
def test_one_answer_holds_next_month(reader, heading, label, next_month):
    reader.answer(costs(label, heading=heading), "do not count")
    assert reader.values(costs(next_month, heading=heading)) == ["9.5"]
    for total in ("9.5", "11.75"):
        assert reader.values(f"{costs(label, heading=heading)}Total,,{total},\n") == ["9.5"]
    reader.mapping = {}
    reader.answer(costs(label, heading=heading), "as they stand")
    assert reader.values(costs(next_month, heading=heading)) == ["9.5", "2.25"]


@pytest.mark.parametrize(
    "label",
    [
        *("Imbalance cash-out", "Balance due on invoice 7", "Invoice 7, balance", "YTD true-up", "Forward purchase"),
        *("Replaces voided invoice 7", "Replaces void", "Cancellation fee", "Cancelled nomination charge"),
        *("Net of credit memo 12", "Credit memo reversal", "Credit Suisse", "Letter of credit fee", "Demand (YTD)"),
    ],
)
def test_a_mention_in_passing(reader, label):
    assert reader.values(costs(label)) == ["9.5", "2.25"]
    reader.mapping = {"rows": {"void": "leave out", "credit memo": "other sign", "balance": "leave out"}}
    assert reader.values(costs(label)) == ["9.5", "2.25"]


def test_a_void_that_undoes_a_row_counts_with_it(reader):
    reader.mapping = {"rows": {"void": "leave out"}}
    assert reader.values(costs("VOID: Shell", "-9.5")) == ["9.5", "-9.5"]
    reader.answer(costs("VOID: January", "-4"), "as they stand")
    assert reader.values(costs("VOID: February", "-3")) == ["9.5", "-3"]


def test_a_credit_memo_is_turned_only_if_it_has_no_sign(reader):
    assert reader.values(costs("Credit memo", "-2.25")) == ["9.5", "-2.25"]
    reader.answer(costs("Credit memo"), "other sign")
    assert reader.values(costs("BP credit memo 77")) == reader.values(costs("Credit memo", "-2.25")) == ["9.5", "-2.25"]
    assert reader.values("month,category,amount,Memo\n2026-03,pipeline_refund,4,Credit memo\n") == ["4"]


def test_words_of_the_books_own(reader):
    reader.mapping = {"rows": {"Alkusaldo": "leave out"}}
    assert reader.values(costs("Alkusaldo 1.3.2026")) == ["9.5"]


def test_a_balance_in_any_language(reader):
    text = (
        "month,category,Text,Debit,Credit,Balance,reference\n2026-03,supply,Alkusaldo,80.10,,80.10,\n"
        "2026-03,supply,Shell,9.50,,89.60,A-1\n2026-03,supply,BP,,2.00,87.60,A-2\n"
    )
    reader.answer(text, "do not count")
    assert reader.values(text) == ["9.5", "-2"]


def test_an_ending_balance_that_is_the_sum_of_the_rows(reader):
    text = f"{costs('BP')}2026-03,supply,11.75,Ending balance\n"
    reader.answer(text, "do not count")
    assert reader.values(text) == ["9.5", "2.25"]


def test_a_figure_that_is_struck_through(reader):
    text = (
        "<html><table><tr><td>month<td>category<td>amount<td>reference<tr><td>2026-03<td>supply<td>9.5<td><s>A-1</s>"
        '<tr style="text-decoration: line-through"><td>2026-03<td>supply<td>2.25<td>A-2</tr></table></html>'
    )
    assert reader.question(text).cells.rows == (3,)
    reader.answer(text, "do not count")
    assert reader.values(text) == ["9.5"]


def test_each_kind_of_workbook_tells_what_is_struck_through(tmp_path):
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    new.active.append(["a", 2])
    new.active["A1"].font, new.active["B1"].font = (openpyxl.styles.Font(strike=each) for each in (False, True))
    new.save(tmp_path / "a.xlsx")
    sheet = old.add_sheet("a")
    sheet.write(0, 0, "a")
    sheet.write(0, 1, 2, xlwt.easyxf("font: struck_out on"))
    old.save(tmp_path / "a.xls")
    (tmp_path / "a.xml").write_text(
        '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Styles><Style ID="s">'
        '<Font StrikeThrough="1"/></Style></Styles><Worksheet Name="a"><Table><Row><Cell><Data Type="String">a</Data>'
        '</Cell><Cell StyleID="s"><Data Type="Number">2</Data></Cell></Row></Table></Worksheet></Workbook>'
    )
    for name in ("a.xlsx", "a.xls", "a.xml"):
        (read,) = read_sheets(name, (tmp_path / name).read_bytes(), bool, Findings())
        assert read.struck == {1: {1}}

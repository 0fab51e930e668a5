"""Totals that look like data, and data that looks like totals. All figures are illustrative."""

from decimal import Decimal as D

import pytest

from ledger.errors import Cells
from tests.support.books import write
from tests.support.importing import asked
from tests.support.rows import COSTS, answer, questions, receipt, sample, total
from tests.support.workbooks import workbook

TWO = "2026-03,supply,1200.50,INV-1\n2026-03,supply,800.25,INV-2\n"
BARE = "month,category,amount\n"


@pytest.mark.parametrize(
    ("name", "column", "right"),
    [
        ("subtotals-costs.csv", "amount", "5038897.34"),
        ("subtotals-across.csv", "amount", "2900000"),
        ("subtotals-releases.csv", "revenue", "35000"),
        ("printed-footer.csv", "amount", "2931000"),
        ("printed-rules.csv", "amount", "2931000"),
        ("printed-sap.txt", "amount", "2900000"),
    ],
)
def test_a_report_gives_its_detail_once(book, name, column, right):
    assert total(book, sample(name), name, column) == D(right)


@pytest.mark.parametrize(
    "label", ["Vendor Total", "Total for March", "Result", "*", "** Total **", "Summe", "Sous-total", "Total Acme"]
)
def test_a_labelled_total_is_checked_below_or_above_its_detail(book, label):
    row, other = f"2026-03,supply,2000.75,{label}\n", "2026-03,fuel,7.00,INV-3\n"
    assert total(book, COSTS + other + TWO + row) == total(book, COSTS + row + TWO + other) == D("2007.75")
    (problem,) = questions(book, COSTS + TWO + row.replace(".75", ".76"))
    assert "the rows add up to 2,000.75" in problem and problem.cells == Cells("a.csv", "", (4,), (3,))


def test_totals_at_three_levels_and_carried_over_a_page(book):
    text = f"""{COSTS}\
2026-02,supply,5.00,INV-0
2026-02,supply,5.00,Vendor Total
2026-02,supply,5.00,February Total
{TWO}2026-03,supply,2000.75,Vendor Total
,,2005.75,Carried forward
{COSTS}Brought forward,,2005.75,
2026-03,fuel,7.00,INV-3
2026-03,fuel,7.00,Vendor Total
2026-03,fuel,2007.75,March Total
2026-03,fuel,2012.75,Grand Total
"""
    assert total(book, text) == D("2012.75")
    assert "stands as a total" in questions(book, text.replace("forward,,2005.75", "forward,,2005.57"))[0]
    assert "add up to 0" in questions(book, f"{COSTS}Brought forward,,2000.75,\n{TWO}")[0]


@pytest.mark.parametrize(
    ("rows", "right"),
    [
        ("supply,100,INV-1|supply,200,INV-2|supply,300,INV-3|supply,300,INV-3", 900),
        ("supply,100,88120|supply,200,88121|supply,300,88135", 600),
        ("supply,100,INV-1|supply,100,7-B|supply,200,CM9", 400),
        ("supply,100,|supply,100,", 200),
        ("supply,100,Acme|supply,100,Birch", 200),
        ("supply,100,|fuel,200,|demand,300,", 600),
        ("supply,100,Acme|supply,70,Total Gas & Power Inc|supply,5,TotalEnergies", 175),
        ("supply,100,March total|demand,100,March total", 200),
    ],
)
def test_twins_coincidences_and_suppliers_are_data(book, rows, right):
    assert total(book, COSTS + "".join(f"2026-03,{row}\n" for row in rows.split("|"))) == right


def test_a_label_in_any_language_is_asked_about_once(book):
    head = "month,category,amount,description\n"
    march = f"{head}2026-03,supply,12,Acme\n2026-03,supply,8,Acme\n2026-03,supply,20,Acme yhteensä\n"
    problem = answer(book, march, 'rows."yhteensä" = "total"')
    assert "equals the sum of rows 2 to 3" in problem and problem.cells == Cells("a.csv", "", (4,), (3,))
    assert total(book, march) == 20
    april = f"{head}2026-04,supply,9,Birch\n2026-04,supply,9,Birch yhteensä\n"
    assert total(book, april) == 9
    assert "stands as a total" in questions(book, april.replace("9,Birch y", "8,Birch y"))[0]
    assert questions(book, march.replace("yhteensä", "totalt"))[0].answers


@pytest.mark.parametrize("label", ["SUB-1", "2 invoices", "Q1", ""])
def test_a_sum_without_an_ordinary_reference_is_asked_about(book, label):
    assert "may be a total" in questions(book, f"{COSTS}{TWO}2026-03,supply,2000.75,{label}\n")[0]


def test_a_row_that_is_no_total_counts_once_that_is_said(book):
    for amount, label in (("2000.75", "Accrual"), ("40.00", "Total loss")):
        text = f"{COSTS}{TWO}2026-03,supply,{amount},{label}\n"
        answer(book, text, f'rows.{label if " " not in label else chr(34) + label + chr(34)} = "count"')
        assert total(book, text) == D("2000.75") + D(amount)


def test_totals_without_any_label(book):
    text = BARE + "2026-03,supply,121\n2026-03,supply,121\n2026-03,supply,242\n2026-03,fuel,503\n2026-03,fuel,503\n"
    answer(book, text, 'rows."without a label" = "total"')
    assert total(book, text) == 745
    (count,) = receipt(book, text)["file_rows"]
    assert (count["data"], count["totals"]) == ("3", "2")
    twins = BARE + "2026-04,fuel,6\n2026-04,fuel,6\n"
    answer(book, twins, 'rows."2026-04, fuel, 6" = "count"')
    assert total(book, twins) == 12


def test_that_answer_drops_no_coincidence_and_passes_no_wrong_total(book):
    text = BARE + "2026-03,supply,1\n2026-03,supply,2\n2026-03,supply,3\n"
    answer(book, text, 'rows."without a label" = "total"')
    text += "2026-03,fuel,5\n2026-03,fuel,6\n2026-03,fuel,12\n"
    answer(book, text, 'rows."2026-03, supply, 3" = "total"')
    assert "do not add up to it" in questions(book, text)[-1]


def test_a_total_may_be_the_difference_of_debits_and_credits(book):
    text = "month,category,Debit,Credit\n2026-03,supply,9,\n2026-03,supply,,2\nTotal,,{},\n"
    assert total(book, text.format(7)) == 7
    assert "stands as a total" in questions(book, text.format(8))[0]


def test_a_printed_total_proves_a_coincidence(book):
    assert total(book, BARE + "2026-03,fuel,1\n2026-03,fuel,2\n2026-03,fuel,3\nTotal,,6\n") == 6


@pytest.mark.parametrize("row", ["Kaikki,,2000.75,", "2026-03,Kaikki,2000.75,", ",,2000.75,Kaikki"])
def test_a_strange_label_in_place_of_a_key(book, row):
    answer(book, COSTS + TWO + row, 'rows.Kaikki = "total"')
    assert total(book, COSTS + TWO + row) == D("2000.75")


def test_a_workbook_sums_its_cells_before_they_are_rounded(book):
    rows = [["2026-03", "supply", amount, name] for amount, name in ((1.004, "A-1"), (2.004, "A-2"), (3.008, "Yht"))]
    content = workbook(A=[COSTS.strip().split(","), *rows])
    answer(book, content, 'rows.Yht = "total"', "a.xlsx")
    assert total(book, content, "a.xlsx") == 3


def test_months_across(book):
    head = "category,description,Total,Jan-26,Feb-26,Subtotal,Mar-26\n"
    text = head + "supply,Acme,6,1,2,3,3\nsupply,Birch,60,10,20,30,30\nsupply,Yht,66,11,22,33,33\n"
    answer(book, text, 'rows.Yht = "total"')
    assert total(book, text) == 66
    for old, new, column in (("Acme,6,", "Acme,7,", "Total"), ("20,30,", "20,31,", "Subtotal")):
        assert f"column {column}" in questions(book, text.replace(old, new))[0]
    dated = "category,Jan-26,Feb-26,2/28/2026\nsupply,1,2,3\n"
    assert "adds up those before it" in questions(book, dated)[0]


def test_a_schedules_subtotal(book):
    text = "month,schedule,billed_therms,Note\n2026-03,101,5,\n2026-03,101,5,Schedule total\n2026-03,104,5,\n"
    assert total(book, text + "2026-03,170,10,\n2026-03,Result,20,\n", column="billed_therms") == 20


def test_an_entrys_subtotals_would_balance_but_are_not_posted(book):
    lines = [
        (804, "10", "a"),
        (804, "5", "b"),
        (804, "15", "{}"),
        (232, "-9", "c"),
        (232, "-6", "d"),
        (232, "-15", "{}"),
    ]
    text = "entry,date,account,amount,memo\n" + "".join(f"JE-1,2023-11-30,{a},{b},{c}\n" for a, b, c in lines)
    assert "may be a total" in asked(book.post, write(book, "a.csv", text.replace("{}", "Yht")))[0]
    assert "credits of 15.00 each" in str(book.post(write(book, "a.csv", text.replace("{}", "Account total"))))

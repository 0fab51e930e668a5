"""A figure that is spread over several columns. The figures are illustrative."""

import pytest

from importers.tables.known import ENTRIES
from tests.support.columns import sample


def costs(headings, *rows):
    return f"month,category,{headings}\n" + "".join(f"2026-03,{row}\n" for row in rows)


@pytest.mark.parametrize(
    "columns", [{}, {"Debit": "amount"}, {"Credit": "amount"}, {"Debit": "amount", "Credit": "amount"}]
)
def test_debit_less_credit(reader, columns):
    reader.mapping = {"columns": columns}
    assert reader.values(sample("debit-and-credit.csv")) == ["2900000", "-150000"]


def test_revenue_is_credit_less_debit(reader):
    text = costs("Dr amount,Cr amount", "supply,9,", "supply,,2", "off_system_revenue,,4", "fuel,,")
    assert reader.values(text) == ["9", "-2", "4", None]
    assert reader.values("month,Debit,Credit,full_rate_revenue\n2026-03,,7,8\n", "revenue") == ["7"]
    reader.mapping = {"columns": {"Debit": "amortized"}}
    assert reader.values("month,account,Debit,Credit\n2026-03,a,,7\n", "amortized") == ["-7"]


def test_both_totals_are_checked(reader):
    text = costs("Debit,Credit", "supply,9,", "supply,,2")
    assert reader.values(f"{text}Total,,9,2\n") == ["9", "-2"]
    assert "column Credit" in reader.question(f"{text}Total,,9,3\n")


def test_a_negative_credit_could_be_either(reader):
    assert "either side" in reader.question(costs("Debit,Credit", "supply,9,", "supply,,-2"))


def test_a_mapping_for_gas_costs_leaves_entries_alone(reader):
    reader.mapping, reader.tables = {"columns": {"Debit": "amount"}}, [ENTRIES]
    text = "entry,date,account,Debit,Credit\nJ,2026-01-10,805.1,5,0\nJ,2026-01-10,191,0,5\n"
    assert reader.values(text, "debit") == ["5", "0"]


def test_a_reversed_entry_changes_sides(reader):
    reader.mapping, reader.tables = {"codes": {"Type": {"R": "other sign"}}}, [ENTRIES]
    text = "entry,date,account,Debit,Credit,Type\nJ,2026-01-10,805.1,5,,R\nJ,2026-01-10,191,,5,R\n"
    assert (reader.values(text, "debit"), reader.values(text, "credit")) == ([None, "5"], ["5", None])


def test_a_column_that_is_filled_where_ours_is_not(reader):
    reader.mapping = {"columns": {"Winien": "amount"}}
    text = costs("Winien,Ma", "supply,900,0", "supply,0,200", "pipeline_refund,,400")
    reader.answer(text, "holds the credits")
    assert reader.values(text) == ["900", "-200", "400"]


@pytest.mark.parametrize(("when", "amount"), [("added", "1100"), ("subtracted", "700"), ("whole figure", "900")])
@pytest.mark.parametrize("heading", ["Adjustment", "Refund", "Credit"])
def test_a_column_that_may_be_part_of_the_amount(reader, heading, when, amount):
    text = costs(f"amount,{heading}", "supply,900,200", "fuel,50,")
    assert reader.question(text).cells == ("file.csv", "", (2,), (4,))
    reader.answer(text, when)
    assert reader.values(text) == [amount, "50"]


@pytest.mark.parametrize(
    ("headings", "first", "second"),
    [
        ("Gross,Discount,amount", "1000,100,900", "-200,0,-200"),
        ("Debit,Credit,amount", "900,,900", ",200,-200"),
        ("Volume,Price,amount", "300,3,900", "-100,2,-200"),
        ("Credit memo no,amount", ",900", "4471,-200"),
    ],
)
def test_an_amount_that_is_already_whole(reader, headings, first, second):
    assert reader.values(costs(headings, f"supply,{first}", f"supply,{second}")) == ["900", "-200"]


def test_an_unsigned_amount_beside_its_debit_and_credit(reader):
    text = costs("Debit,Credit,amount", "supply,900,,900", "supply,,200,200")
    reader.answer(text, "debits and credits are")
    assert reader.values(text) == ["900", "-200"]


@pytest.mark.parametrize(
    ("when", "amounts"), [("own figure", ["41.17", "9.4", "12"]), ("Amount counts", ["50.57", "50.57", "12"])]
)
def test_an_invoices_amount_on_each_of_its_lines(reader, when, amounts):
    text = costs("Invoice,Amount,Line Amount", "supply,I1,50.57,41.17", "fuel,I1,50.57,9.40", "demand,I2,12,12")
    reader.answer(text, when)
    assert reader.values(text) == amounts
    assert reader.values(costs("Amount", "supply,7")) == ["7"]


@pytest.mark.parametrize(("heading", "first", "second"), [("Paid", 100, 0), ("Dth", 50, 50), ("Gross", 100, 100)])
def test_twins_beside_other_figures(reader, heading, first, second):
    assert reader.values(costs(f"Amount,{heading}", f"supply,100,{first}", f"supply,100,{second}")) == ["100"] * 2

"""The columns and categories that a book's formulas declare."""

import io
from decimal import Decimal as D

import pytest
import xlsxwriter

from accounts.tariff.book_toml import Tariff
from tests.support.books import edit, new_book, write
from tests.support.formula_books import deferred, formula_book, formula_toml
from tests.support.results import as_json, balances, refusal
from trueup import Refused
from trueup.actions.start import _sheets

INPUTS = """
Normal_Therms = { by = "schedule", unit = "therms" }
gas_rate = { by = "month", unit = "rate" }
loss = { by = "month", unit = "percent" }
revenue = { by = "month" }
supply = { by = "invoice" }
hedges = { by = "invoice" }
"""
MONTHLY = 'deferred = "normal_therms * gas_rate * (1 + loss%) + supply + hedges - revenue"'
SECOND = """
[mechanisms.n]
kind = "formula"
cite = "Schedule 2"
year_ends = 12
inputs = { %s }
monthly.deferred = "%s"
groups.all.schedules = ["1"]
"""
FILES = {
    "normal": "month,schedule,normal_therms\n2025-01,1,1000\n2025-01,2,2000\n",
    "monthly": "month,gas_rate,loss,revenue\n2025-01,0.5,2,100.00\n",
    "costs": "month,category,amount\n2025-01,supply,30.00\n2025-01,Supply,40.00\n",
}
JANUARY = [D(1000 * 51 // 100 + 70 - 100)]


@pytest.fixture
def book(tmp_path):
    sales = "month,schedule,billed_therms\n2025-01,1,1000\n2025-01,2,3000\n"
    return formula_book(tmp_path, sales=sales, forecast="", inputs=INPUTS, monthly=MONTHLY)


def give(book, replace=False, **files):
    paths = [write(book, f"{name}.{'csv' if isinstance(text, str) else 'xlsx'}", text) for name, text in files.items()]
    return book.import_files(*paths, replace=replace)


def january(book, **files):
    give(book, **{name: text for name, text in (FILES | files).items() if text})
    book.close("2025-01")
    return deferred(book)


def notes(result):
    return " ".join(as_json(result)["notes"])


def add_mechanism(book, inputs, formula):
    write(book, "book.toml", (book.path / "book.toml").read_text() + SECOND % (inputs, formula))


@pytest.mark.parametrize(
    "files",
    [
        {},
        {"monthly": "Month,Gas Rate\nJan 2025,$0.50\n", "more": "month,Revenue,loss\n2025-01,100,2%\n"},
        {"monthly": "month,gas_rate\n2025-01,0.5\n\nmonth,revenue,loss\n2025-01,100,2\n"},
        {"monthly": "month,2025-01,2025-02\ngas_rate,0.5,0.6\nloss,2,2\nrevenue,100,90\n"},
        {"monthly": "Item,Jan 2025,Feb 2025,Total\nGas rate,0.5,0.6,0.55\nLoss,2,2,2\nRevenue,100,90,190\n"},
        {"monthly": ",2025-01,2025-02\ngas_rate,0.5,0.6\nloss,2,2\nrevenue,100,90\n"},
        {"monthly": "month,gas_rate,loss,revenue\n2025-01,0.5,2,100\n2025-02,0.6,2,90\nTotal,0.55,2,190\n"},
        {"monthly": "month,schedule,gas_rate,loss,revenue\n2025-01,1,0.5,2,100\n2025-01,2,0.5,2,100\n"},
        {"normal": "schedule,figure,2025-01,2025-02\n1,normal_therms,1000,1\n2,normal_therms,2000,1\n"},
        {"costs": ",2025-01,2025-02\nsupply,60,1\nhedges,10,1\n"},
        {
            "monthly": "",
            "normal": "month,schedule,normal_therms,gas_rate,loss,revenue\n"
            "2025-01,1,1000,0.5,,100\n2025-01,2,2000,0.50,2,100\nTotal,,3000,0.5,2,100\n",
        },
    ],
)
def test_each_layout_gives_the_same_month(book, files):
    assert january(book, **files) == JANUARY
    assert book.verify().ok


def test_a_cell_shown_as_a_percent_is_that_percent(book):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["month", "gas_rate", "revenue", "loss"])
        sheet.write_row(1, 0, ["2025-01", 0.5, 100])
        sheet.write(1, 3, 0.02, workbook.add_format({"num_format": "0.00%"}))
    assert january(book, monthly=content.getvalue()) == JANUARY


def test_rates_are_exact_and_may_be_negative_or_large(book):
    monthly = "month,gas_rate,loss,revenue\n2025-01,-0.000015000001,9900,0\n"
    assert january(book, monthly=monthly) == [D("68.50")]  # 1,000 * -0.000015 * 100 + 70
    assert "kept to 12 places" in notes(give(book, more="month,gas_rate\n2025-02,0.333333333333333\n"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("month,revenue\n2025-01,1.005\n", "fraction of a cent"),
        ("month,gas_rate\n2025-01,5%\n", "is a percent"),
        ("month,revenue\n2025-01,1\n2025-01,1\n", "monthly figures for 2025-01 is given twice"),
        ("month,revenue\n2025-01,1\n2025-02,2\nTotal,4\n", "the rows add up to 3.00"),
        ("month,gas_rat\n2025-01,1\n", "is nearly gas_rate"),
        ("month,schedule,billed_therms,normal_therm\n2025-02,1,1,1\n", "is nearly normal_therms"),
        ("month,category,amount\n2025-01,hedge,1\n", "Did you mean hedges"),
        ("month,schedule,billed_therms,revenue\n2025-02,1,5,10\n2025-02,2,5,11\n", "one figure for 2025-02"),
        ("month,gas_rate,hedges\n2025-01,0.5,10\n", "declares it by invoice"),
        ("month,schedule,forecast_therms,gas_rate\n2025-01,1,5,0.5\n", "forecast and monthly figures together"),
        ("month,gas_rate,status\n2025-01,0.5,Actual\n2025-02,0.6,Budget\n", '"Budget"'),
        ("month,revenue,Dr/Cr\n2025-01,5,Cr\n", "debit or a credit"),
        ("month,revenue,full_rate_revenue\n2025-01,1,2\n", "holds capacity releases"),
    ],
)
def test_what_is_in_doubt_is_refused(book, text, words):
    assert words in refusal(book, give, book, file=text)


def test_control_totals_leave_out_rates(book):
    totals = as_json(give(book, monthly=FILES["monthly"]))["control_totals"]
    assert [(each["column"], each["total"]) for each in totals] == [("revenue", "100.00")]


def test_one_figure_is_replaced_and_the_others_stand(book):
    give(book, **FILES)
    new = "month,gas_rate\n2025-01,1\n"
    assert "gas_rate is 0.5 in the book and 1 here" in refusal(book, give, book, new=new)
    give(book, new=new, sales="month,schedule,billed_therms\n2025-01,1,5\n", replace=True)
    book.close("2025-01")
    assert deferred(book) == [1020 + 70 - 100]


def test_a_heading_is_mapped_to_a_declared_name_and_a_new_mapping_is_noticed(book):
    mapping = '\n[import]\ncolumns = { PGA = "gas_rate" }\ncategories = { Gas = "supply" }\n'
    write(book, "book.toml", (book.path / "book.toml").read_text() + mapping)
    files = {
        "monthly": "month,PGA,Other,loss,revenue\n2025-01,0.5,1,2,100\n",
        "costs": "month,category,amount\n2025-01,Gas,70",
    }
    give(book, **FILES | files)
    edit(book, "PGA =", "Other =")
    assert "monthly.csv gives other figures" in refusal(book, book.close, "2025-01")
    edit(book, "Other =", "PGA =")
    book.close("2025-01")
    assert deferred(book) == JANUARY


@pytest.mark.parametrize("name", ["therms", "balance", "interest", "amount", "annual_percent"])
@pytest.mark.parametrize("by", ["month", "schedule"])
def test_a_name_of_another_table_holds_what_the_book_says(tmp_path, name, by):
    parts = {"inputs": f'{name} = {{ by = "{by}", unit = "number" }}', "monthly": f'deferred = "{name} * 1000"'}
    figures = f"month,schedule,{name}\n2025-01,1,-100.125\n2025-01,2,-100.125\n"
    book = new_book(
        tmp_path, formula_toml(**parts), figures=figures, sales="month,schedule,billed_therms\n2025-01,1,1\n2025-01,2,1"
    )
    book.close("2025-01")
    assert deferred(book) == [-100_125]


def test_mechanisms_share_a_column_and_a_category(book):
    add_mechanism(book, 'gas_rate = { by = "month", unit = "rate" }, supply.by = "invoice"', "supply * gas_rate")
    result = give(book, **FILES)
    assert "counts for m and for n" in notes(result)
    assert {"file": "costs.csv", "table": "gas costs", "column": "amount", "total": "70.00"} in as_json(result)[
        "control_totals"
    ]
    assert (january(book), balances(book)["n.all.deferral"]) == (JANUARY, 35)


def test_a_category_of_one_mechanism_is_zero_in_a_month_with_other_costs(book):
    add_mechanism(book, 'propane.by = "invoice"', "propane + 1")
    assert january(book) == JANUARY


def test_lines_given_to_one_mechanism_are_not_taken_for_zero_in_another(book):
    add_mechanism(book, 'supply.by = "invoice"', "supply")
    give(book, **FILES | {"costs": "month,category,amount,mechanism\n2025-01,supply,70,m\n"})
    assert "no lines for n in 2025-01" in refusal(book, book.close, "2025-01")


def test_a_replaced_month_names_the_lines_that_another_mechanism_keeps(book):
    add_mechanism(book, 'propane.by = "invoice"', "propane")
    give(book, costs=FILES["costs"] + "2025-01,propane,5\n")
    assert "no gas costs of n for 2025-01" in " ".join(give(book, costs=FILES["costs"], replace=True).warnings)


@pytest.mark.parametrize("other", ['{ by = "schedule", unit = "rate" }', '{ by = "month" }', '{ by = "invoice" }'])
def test_declaring_a_column_two_ways_is_a_mistake(book, other):
    add_mechanism(book, f"gas_rate = {other}", "gas_rate")
    with pytest.raises(Refused, match=r"mechanisms\.n\.inputs\.gas_rate has by"):
        book.check()


def test_an_input_that_no_formula_reads_is_named(book):
    edit(book, MONTHLY, 'deferred = "gas_rate + loss"')
    said = notes(give(book, **FILES))
    assert all(f"change no balance: {name}." in said for name in ("normal_therms", "revenue", "supply"))


def test_a_category_that_is_no_longer_declared_stops_the_close(book):
    give(book, **FILES)
    edit(book, 'supply = { by = "invoice" }', "")
    edit(book, "+ supply", "")
    assert "supply of m has figures for 2025-01" in refusal(book, book.close, "2025-01")


def test_a_column_that_is_no_longer_declared_draws_a_warning(book):
    give(book, **FILES)
    edit(book, 'revenue = { by = "month" }', "")
    edit(book, "- revenue", "")
    assert "revenue has figures for 2025-01" in " ".join(book.close("2025-01").warnings)


def test_a_slip_in_a_steady_figure_draws_a_warning(book):
    rows = "2025-01,0.5,8.25,0\n2025-02,0.6,8.25,1\n2025-03,0.7,8.25,0\n2025-04,70,0.0825,900\n"
    warnings = give(book, monthly=f"month,gas_rate,loss,revenue\n{rows}").warnings
    assert [each.split(" is ")[0] for each in warnings] == [
        f"monthly figures, 2025-04: {n}" for n in ("gas_rate", "loss")
    ]


def test_a_new_books_blank_sheets_have_the_declared_columns():
    sheets = {sheet.name: sheet for sheet in _sheets(Tariff.read(formula_toml(inputs=INPUTS, monthly=MONTHLY)))}
    assert list(sheets["sales"].kinds) == ["month", "schedule", "billed_therms", "normal_therms"]
    assert sheets["monthly figures"].kinds == {
        "month": "month",
        "gas_rate": "rate",
        "loss": "percent",
        "revenue": "money",
    }
    assert sheets["gas costs"].choices == {"category": ["supply", "hedges"]}

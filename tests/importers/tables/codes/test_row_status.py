"""Columns that say whether a row counts, and those that do not. The figures are illustrative."""

import pytest


def costs(heading, first, second, amount="2"):
    return f"month,category,amount,{heading}\n2026-03,supply,9,{first}\n2026-03,supply,{amount},{second}\n"


@pytest.mark.parametrize(
    ("heading", "first", "second", "when", "amounts"),
    [
        ("Status", "Posted", "Void", "do not count", ["9"]),
        ("Status", "Posted", "Parked", "as they stand", ["9", "2"]),
        ("Estado", "Contabilizado", "Borrador", '"Borrador" does not', ["9"]),
        ("Doc type", "Invoice", "Credit Memo", "other sign", ["9", "-2"]),
        ("Document Type", "KR", "KG", '"KG" takes away', ["9", "-2"]),
        ("Kind", "Accrual", "Reversal", "other sign", ["9", "-2"]),
        ("Ledger", "Actual", "FY26 Budget", "do not count", ["9"]),
        ("Scenario", "Ist", "Vorschau", '"Vorschau" does not', ["9"]),
        ("Company code", "1000", "2000", 'only "1000"', ["9"]),
        ("CoCd", "1000", "2000", 'only "1000"', ["9"]),
        ("BUSINESS_UNIT", "10000", "20000", 'only "10000"', ["9"]),
        ("Jurisdiction", "OR", "WA", 'only "OR"', ["9"]),
        ("Company", "Oregon Gas", "Idaho Gas", 'only "Oregon Gas"', ["9"]),
        ("Company", "Acme Gas Supply", "Acme Pipeline", 'only "Acme Gas Supply"', ["9"]),
        ("BSEG_STAT_FLG", "50", "60", '"60" does not', ["9"]),
        ("CAN_RSN_CD", "", "MISREAD", "do not count", ["9"]),
        ("Sign", "A1", "B2", '"B2" do not count', ["9"]),
        ("D/C", "DR", "STAT", '"STAT" do not count', ["9"]),
        ("Service", "Gas", "Electric", "do not count", ["9"]),
        ("Posted", "Yes", "No", "do not count", ["9"]),
        ("Is credit", "FALSE", "TRUE", "other sign", ["9", "-2"]),
        ("Line type", "Invoice", "Credit memo", "other sign", ["9", "-2"]),
        ("Trade", "Purchase", "Sale", "other sign", ["9", "-2"]),
        ("Division", "Gas", "Electric", "do not count", ["9"]),
        ("Scenario", "Actual", "Estimate", '"Estimate" does not', ["9"]),
        ("Entered by", "DB", "CR", "never changes", ["9", "2"]),
        ("Voided", "N", "Y", "do not count", ["9"]),
        ("Note", "", "void", "do not count", ["9"]),
    ],
)
def test_a_question_and_its_answer(reader, heading, first, second, when, amounts):
    text = costs(heading, first, second)
    reader.answer(text, when)
    assert reader.values(text) == amounts
    assert ("1 row with" in reader.notices) == (len(amounts) == 1)


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Vendor", "BP", "Portland General Electric"),
        ("Vendor", "BP", "TC"),
        ("Cost centre", "40", "50"),
        ("Note", "ok", "over budget"),
        ("Status", "Paid", "Open"),
        ("Doc type", "Invoice", "Accrual"),
        ("Company", "1000", "1000"),
        ("Company", "Shell Energy", "Northwest Pipeline"),
        ("Business Unit", "ORGAS", "ORGAS"),
        ("VENDOR_CD", "1000", "2000"),
        ("AUTOPAY_FLG", "Y", "N"),
        ("State", "OR", "WA"),
        ("Basis", "Sumas", "AECO"),
        ("Hedged", "Y", "N"),
        ("Payment status", "Paid", "Pending"),
        ("Credit terms", "30", "60"),
        ("Fee", "10", "20"),
        ("Currency", "USD", "usd"),
        ("UOM", "DTH", "MCF"),
    ],
)
def test_an_ordinary_column_is_passed_over(reader, heading, first, second):
    assert reader.values(costs(heading, first, second)) == ["9", "2"]


@pytest.mark.parametrize(("heading", "first", "second"), [("Doc type", "KR", "KG"), ("Type", "Invoice", "Credit memo")])
def test_a_credit_memo_that_has_its_sign(reader, heading, first, second):
    assert reader.values(costs(heading, first, second, "-2")) == ["9", "-2"]
    assert reader.values(costs(f"{heading},D/C", f"{first},DR", f"{second},CR")) == ["9", "-2"]
    reader.answer(costs(heading, first, second), "other sign" if heading == "Type" else '"KG" takes')
    assert reader.values(f"{costs(heading, first, second)}2026-03,pipeline_refund,4,{second}\n") == ["9", "-2", "4"]
    reader.mapping = {"codes": {heading: {first: "count", second: "other sign"}}}
    assert "negative already" in reader.question(costs(heading, first, second, "-2"))


def test_a_void_credit_is_asked_about_unless_it_undoes_a_row(reader):
    assert reader.values(costs("Status", "Posted", "Void", "-9")) == ["9", "-9"]
    reader.answer(costs("Status", "Posted", "Void", "-2"), "do not count")
    assert reader.values(costs("Status", "Posted", "Void", "-2")) == ["9"]


def test_a_file_that_is_all_budget(reader):
    assert "Budget" in reader.question(costs("Version", "Budget", "Budget"))
    assert reader.values("month,schedule,forecast_therms,Version\n2026-03,101,5,Budget\n", "forecast_therms") == ["5"]


def test_rows_left_out_raise_no_other_question(reader):
    reader.mapping = {"codes": {"Company": {"US": "count", "BC": "leave out"}}}
    text = costs("Currency,Company", "USD,US", "CAD,BC")
    assert reader.values(f"{text}Total,,11,,\n") == reader.values(f"{text}Total,,9,,\n") == ["9"]


def test_a_void_row_among_many_notes(reader):
    rows = "".join(f"2026-03,supply,{number * 7 + 1000},note {number}\n" for number in range(1, 200))
    assert reader.question(f"{costs('Remark', 'fine', 'VOID')}{rows}").cells.rows == (3,)


def test_a_budget_row_with_months_across(reader):
    reader.mapping = {"codes": {"Scenario": {"Actual": "count", "Budget": "leave out"}}}
    text = "schedule,figure,Scenario,Mar-26\n101,billed_therms,Budget,8\n101,billed_therms,Actual,9\n"
    assert reader.values(text, "billed_therms") == ["9"]


@pytest.mark.parametrize(("heading", "first", "second"), [("Est", "", "*"), ("Bill Type", "Regular", "Opening")])
def test_what_is_ordinary_only_among_bills(reader, heading, first, second):
    bill = "503,2026-09-05,2026-10-05"
    text = f"account,schedule,start,end,therms,{heading}\n1,{bill},80,{first}\n2,{bill},67,{second}\n"
    assert reader.values(text, "therms") == ["80", "67"]
    assert f'"{second}"' in reader.question(costs(heading, first, second))


def test_rows_in_an_unknown_unit_may_be_left_out(reader):
    text = "month,schedule,billed_therms,UOM\n2026-03,101,9,THM\n2026-03,102,2,LAMP\n"
    reader.answer(text, "do not count")
    assert reader.values(text, "billed_therms") == ["9"]

"""Sections that are titled for different companies. The figures are illustrative."""

import pytest

HEADINGS = "month,category,amount\n"


def report(first, second, headings=HEADINGS):
    return f"{first}\n{HEADINGS}2026-03,supply,9\n\n{second}\n{headings}2026-03,fuel,2\n"


@pytest.mark.parametrize("headings", [HEADINGS, ""])
@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Company: 01 Oregon Gas", "Company: 02 Idaho Electric"),
        ("Company Code 2000 Oregon Gas", "Company Code 2010 Oregon Gas"),
        ("Business Unit: ORGAS Page 1", "Business Unit: WAGAS Page 2"),
    ],
)
def test_one_question_settles_whose_rows_count(reader, first, second, headings):
    text = report(first, second, headings)
    for when, amounts in ((f'only "{first}', ["9"]), (f'only "{second}', ["2"]), ("all count", ["9", "2"])):
        reader.mapping = {}
        reader.answer(text, when)
        assert reader.values(text) == amounts


def test_a_new_company_is_asked_about(reader):
    reader.answer(report("Company: 01", "Company: 02"), 'only "Company: 01')
    reader.answer(report("Company: 01", "Company: 03"), "do not count")
    assert reader.mapping["codes"] == {"Company": {"01": "count", "02": "leave out", "03": "leave out"}}


@pytest.mark.parametrize("second", ["Company: Oregon Gas (continued)", "Company: OREGON GAS Page 2", "Vendor: BP"])
def test_one_company_raises_no_question(reader, second):
    assert reader.values(report("Company: Oregon Gas", second)) == ["9", "2"]

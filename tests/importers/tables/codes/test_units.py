"""Currencies and units in a column of their own. The figures are illustrative."""

import pytest

from importers.tables.known import ENTRIES
from tests.support.columns import sample


def sales(*units, heading="billed_therms"):
    return f"month,schedule,{heading},UOM\n" + "".join(f"2026-03,{n},4.5,{unit}\n" for n, unit in enumerate(units, 101))


@pytest.mark.parametrize("currency", ["CAD", "C$", "EUR", "€", "NOK"])
def test_another_currency_is_refused_with_its_row(reader, currency):
    problem = reader.question(sample("currency-costs.csv").replace("CAD", currency))
    assert problem.startswith(f'file.csv, row 3, column currency: "{currency}" is not US dollars.')


def test_a_currency_under_any_heading_and_in_an_entry(reader):
    assert "not US dollars" in reader.question(sample("currency-costs.csv").replace("currency", ""))
    reader.tables = [ENTRIES]
    assert reader.question(sample("currency-entry.csv")).cells.rows == (2,)


def test_the_invoices_currency_beside_dollars(reader):
    reader.answer(sample("currency-costs.csv"), "US dollars already")
    assert reader.values(sample("currency-costs.csv")) == ["2000000", "900000"]


@pytest.mark.parametrize(("unit", "said"), [("$/Dth", "a price"), ("kUSD", "whole dollars")])
def test_a_price_or_thousands_is_no_amount(reader, unit, said):
    assert said in reader.question(f"month,category,amount,Unit\n2026-03,supply,3.25,{unit}\n")


def test_heat_units_are_converted(reader):
    assert reader.values(sales("THM", "DTH", "MMBtu", "MDth"), "billed_therms") == ["4.5", "45", "45", "45000"]
    across = "schedule,figure,Unit,Mar-26\n101,billed_therms,Dth,4\n101,unbilled_therms,therms,3\n"
    assert (reader.values(across, "billed_therms"), reader.values(across, "unbilled_therms")) == (["40"], ["3"])


@pytest.mark.parametrize(
    ("unit", "said"), [("CCF", "volume"), ("Mcf", "volume"), ("GJ", "exact"), ("XY", "not a unit")]
)
def test_other_units_are_refused(reader, unit, said):
    problem = reader.question(sales("THM", unit))
    assert said in problem and problem.cells.rows == (3,)


def test_never_converted_twice(reader):
    reader.mapping = {"columns": {"Qty": {"column": "billed_therms", "unit": "dekatherms"}}}
    assert reader.values(sales("DTH", heading="Qty"), "billed_therms") == ["45"]
    reader.answer(sales("DTH", "THM", heading="Qty"), "If it is")
    assert reader.values(sales("DTH", "THM", heading="Qty"), "billed_therms") == ["45", "4.5"]


def test_the_unit_of_another_column(reader):
    assert reader.values("month,schedule,Usage,UOM,billed_therms\n2026-03,101,80,CCF,83\n", "billed_therms") == ["83"]
    assert "may be the unit" in reader.question("month,schedule,Usage,billed_therms,UOM\n2026-03,101,8,80,DTH\n")

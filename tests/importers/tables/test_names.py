"""Codes and headings as people and their systems write them."""

import pytest

from tests.support.books import edit
from tests.support.importing import SALES, read


@pytest.mark.parametrize(
    "written", ["101", "101.0", "Sch 101", "Schedule 101", "sch. 101", "Rate Schedule No. 101", '="101"', "0101"]
)
def test_codes(book, written):
    assert read(book, f"{SALES}2025-03,{written},5\n")[0][1] == "101"


def test_headings_and_names_in_any_case_order_or_spacing(book):
    sales = """\
Billed Therms , SCHEDULE,Month,unbilled-therms
5,101,2025-03,6
"""
    assert read(book, sales)[0][2] == {"billed_therms": "5", "unbilled_therms": "6"}
    costs = """\
Amount ($),Category,Month
5,Off-System Revenue,2025-03
"""
    assert read(book, costs)[1][2]["category"] == "off_system_revenue"


def test_a_companys_own_export_imports_untouched(book):
    mapping = """\
[import]
ignore_schedules = ["999"]
ignore_columns = ["Billed Therm Adj"]
schedules = { RES = "101" }
categories = { "Pipeline capacity" = "demand" }

[import.columns]
Period = "month"
"Rate Code" = "schedule"
Dth = { column = "billed_therms", unit = "dekatherms" }
"Cost type" = "category"
"""
    edit(book, "[interest.amortizing]", mapping + "[interest.amortizing]")
    sales = """\
Period,Rate Code,Dth,Billed Therm Adj
202401,res,12.5,0
202401,999,1,0
Total,,13.5,
"""
    assert read(book, sales) == [("2024-01", "101", {"billed_therms": "125"})]
    costs = """\
Period,Cost Type,Amount
202401,Pipeline Capacity,5
"""
    assert read(book, costs)[1][2]["category"] == "demand"

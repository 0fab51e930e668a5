"""What a filing does to a bill."""

from decimal import Decimal as D

from tests.support.books import edit
from tests.support.rate_sheets import charges
from tests.support.results import table


def test_bill_impact_changes_only_what_the_filing_sets(case):
    book = case("rule-21", 2)
    schedules = """\
[rate_schedules.503]
cite = "503"
basic_charge = 11.50
delivery = 0.44502
gas_cost = 0.6

[riders.594]
cite = "594"
amortizes = "decoupling"
"""
    edit(book, "[interest.ferc]", schedules + "[interest.ferc]")
    file = book.path / "filings/2025-12.toml"
    total = table(book, "bill-impact", filing=file, schedule="503", therms=100)[-1]
    assert list(total.values())[3:] == ["116.41", "120.05", "3.64", "3.13"]  # the rider goes from 0.00412 to 0.04053
    book.approve(file)
    assert table(book, "bill-impact", schedule="503", therms=100)[-1] == total
    assert charges(book.bill("503", therms=100, start="2026-05-01", end="2026-06-01"))["rider 594"] == D("4.05")


def test_bill_impact_of_a_gas_filing_spares_interruptible_service_the_capacity(case):
    found = table(case("schedule-177", 3), "bill-impact", therms=1000)
    assert {row["schedule"]: row["change"] for row in found if row["charge"] == "gas cost"} == {
        "101": "40.17",
        "104": "40.17",
        "170": "30.03",
    }

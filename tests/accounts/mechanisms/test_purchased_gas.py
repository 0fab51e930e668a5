"""Schedule 177's rate tables and its estimated cost of gas."""

from tests.support.books import write
from tests.support.results import as_json


def test_both_of_schedule_177s_rate_tables_come_out(case):
    book = case("schedule-177", 2)
    adjustment = as_json(book.filing(book.path / "filings/2024-06.toml"))["adjustment"]
    assert adjustment["wacog"] == {"present": "0.30114", "proposed": "0.33117", "change": "0.03003"}
    assert adjustment["cost_of_gas"] == {"present": "0.47576", "proposed": "0.51593", "change": "0.04017"}
    # 0.01150 and -0.00420 over 0.9702 are 0.01185 and -0.00433.
    assert adjustment["firm_service"]["present"] == "0.48328"
    assert adjustment["interruptible_service"]["present"] == "0.31299"


def test_the_estimated_cost_of_gas_holds_lost_gas_to_two_percent(case):
    book = case("schedule-177", 2)
    estimate = """
[estimate]
contracts = [{ therms = 3, price = 0.30 }, { therms = 1, price = 0.34 }]
lost_gas_percent = [2, 2, 3, 3, 2.5]
fuel_in_kind_percent = 1.5
demand_cost = 18000000
release_benefits = 500000
pipeline_refunds = 100000
"""
    found = as_json(book.filing(write(book, "f.toml", (book.path / "filings/2024-06.toml").read_text() + estimate)))
    # 0.31 × 1.035, and 17,400,000 over 87,000,000 therms
    assert (found["estimated_wacog"], found["estimated_non_commodity_cost_a_therm"]) == ("0.32085", "0.20000")
    assert "limit on lost gas binds" in found["findings"][0]

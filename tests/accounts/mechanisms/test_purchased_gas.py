"""Schedule 177's rate tables and its estimated cost of gas."""

import pytest

from tests.support.books import write
from tests.support.results import as_json, line, nodes
from tests.support.round_books import gas_book, gas_filing, said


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
    book.approve(book.path / "f.toml")
    assert "mechanisms.pga.wacog: 0.32085 from 2024-11-01" in said(book.status())


@pytest.mark.parametrize("full_rate", [60_000, -60_000])
def test_a_reversed_release_takes_back_only_its_benefit(tmp_path, full_rate):
    book = gas_book(tmp_path, through=None)
    releases = f"""\
month,revenue,full_rate_revenue,reference
2024-07,100000,60000,R1
2024-08,-100000,{full_rate},R1 reversed
"""
    book.import_files(write(book, "releases.csv", releases))
    book.close(through="2024-08")
    deferred = [line(book, month, "pga.non-commodity.deferral")["deferred"] for month in ("2024-07", "2024-08")]
    assert deferred == [-92_000, 92_000]  # 60,000, and 80% of the other 40,000


@pytest.mark.parametrize(
    ("supply", "words"),
    [(33_900, "is 9.75%, which is under the 10% threshold"), (34_000, "is 10.00%, which reaches the 10% threshold")],
)
def test_an_out_of_cycle_filing_shows_the_tariffs_conditions(tmp_path, supply, words):
    book = gas_book(tmp_path, through="2025-08", supply=supply)  # against 40,000 a month of embedded cost
    result = book.filing(gas_filing(book, "2025-08", "2026-01"))
    assert words in said(result)
    assert bool(result.warnings) == ("under" in words)
    assert "sixty days' notice of rates from 2026-01-01 is 2025-11-02." in said(result)  # 29 + 31 days


def test_leaving_out_interruptible_sales_is_the_tariffs_rule_and_no_choice_of_ours(tmp_path):
    book = gas_book(tmp_path, through=None)
    book.import_files(write(book, "more.csv", "month,category,amount\n2024-07,demand,500\n"), add=True)
    book.close("2024-07")
    tree = as_json(book.explain("pga.non-commodity", "2024-07"))["tree"]
    (embedded,) = [node for node in nodes(tree) if "embedded cost" in node["what"] and "formula" in node]
    assert embedded["cite"] == "Schedule 177"
    assert "choice" not in embedded

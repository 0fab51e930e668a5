"""Rule 21's earnings band and its work paper."""

from tests.support.books import new_book, write
from tests.support.cases import expected_rollforward
from tests.support.results import as_json, balances, rows


def test_the_rule_21_band_is_half_a_point(case):
    book = case("rule-21", 2)
    # 7.685% of 640,000,000 is 49,184,000.
    for income, excess in (("49184000.00", "0.00"), ("49184075.51", "100.00")):
        text = (book.path / "filings/2025-12.toml").read_text().replace("50176000.00", income)
        assert as_json(book.filing(write(book, "f.toml", text)))["excess_revenue"] == excess


def test_the_rule_21_work_paper_comes_with_its_filing(case):
    book = case("rule-21", 2)
    found = as_json(book.filing(book.path / "filings/2025-12.toml"))
    expected = {(row["account"], row["month"], row["stage"]): row for row in expected_rollforward(book)}
    assert len(found["deferrals"]) == len(found["recovery"]) == 24
    for row in found["deferrals"]:
        assert row["deferred"] == expected[row["account"], row["month"], "deferral"]["deferred"]
    for row in found["recovery"]:
        assert row["amortized"] == expected[row["account"], row["month"], "amortization"]["amortized"]
    sales = rows((book.path / "inputs/sales.csv").read_text())
    sold = [row for row in sales if row["month"] == "2025-01" and row["schedule"] > "504"]
    assert int(found["deferrals"][0]["customers"]) == sum(int(row["customers"]) for row in sold)


def test_a_schedule_that_leaves_its_group_has_its_last_estimate_reversed_there(tmp_path):
    toml = """
name = "Closing a schedule"
first_month = "2025-01"
[mechanisms.decoupling]
kind = "revenue-per-customer"
cite = "Rule 21"
year_ends = 12
earnings_band_percent = 0.5
[mechanisms.decoupling.groups.large]
schedules = [{ from = 2025-01-01, value = ["505", "511"] }, { from = 2025-02-01, value = ["505"] }]
authorized_margin = [1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000]
"""
    sales = """\
month,schedule,billed_therms,customers,billed_margin,unbilled_margin
2024-12,505,500000,100,100000,50000
2024-12,511,500000,100,100000,50000
2025-01,505,500000,100,100000,50000
2025-01,511,500000,100,100000,50000
2025-02,505,1000000,200,200000,100000
"""
    book = new_book(tmp_path, toml, sales=sales)
    book.close(through="2025-02")
    # February's margin is 200,000 + 100,000 - (50,000 + 50,000), which is what 200 customers are authorized.
    assert balances(book) == {}

"""Rule 21's earnings band and its work paper."""

from tests.support.books import write
from tests.support.cases import expected_rollforward
from tests.support.results import as_json, rows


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

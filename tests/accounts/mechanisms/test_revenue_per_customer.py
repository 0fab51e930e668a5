"""Rule 21's earnings band and its work paper."""

from tests.support.books import write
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
    expected = {
        (r["account"], r["month"], r["stage"]): r for r in rows((book.path / "expected/rollforward.csv").read_text())
    }
    assert len(found["deferrals"]) == len(found["recovery"]) == 24
    assert all(
        row["deferred"] == expected[row["account"], row["month"], "deferral"]["deferred"] for row in found["deferrals"]
    )
    assert all(
        row["amortized"] == expected[row["account"], row["month"], "amortization"]["amortized"]
        for row in found["recovery"]
    )
    sold = [
        r
        for r in rows((book.path / "inputs/sales.csv").read_text())
        if r["month"] == "2025-01" and r["schedule"] > "504"
    ]
    assert int(found["deferrals"][0]["customers"]) == sum(int(row["customers"]) for row in sold)

"""The Account 191 report."""

from decimal import Decimal as D

from tests.support.results import as_json, rows


def test_the_account_191_report(case):
    book = case("schedule-177")
    found = {
        (r["part"], r["line"]): D(r["amount"]) for r in as_json(book.document("account-191", end="2023-11"))["costs"]
    }
    deferred = next(
        D(r["deferred"]) for r in rows((book.path / "expected/rollforward.csv").read_text()) if r["stage"] == "deferral"
    )
    assert found["commodity", "deferred, for customers"] == deferred
    assert abs(found["commodity", "the shareholders' share"] - deferred / 9) < D("0.01")
    assert found["storage valley", "value of withdrawals"] == D("-268547.48")  # 1,561,200 × 1,032,081 / 6,000,000
    assert found["capacity releases", "kept by shareholders"] == D("1739.40")  # 20% of 8,696.98
    parts = list(found)[: list(found).index(("commodity", "actual cost"))]
    assert sum(found[part] for part in parts) == found["commodity", "actual cost"]

"""The Account 191 report."""

from decimal import Decimal as D

from tests.support.cases import expected_rollforward
from tests.support.results import as_json


def test_the_account_191_report(case):
    book = case("schedule-177")
    costs = as_json(book.document("account-191", end="2023-11"))["costs"]
    found = {(row["part"], row["line"]): D(row["amount"]) for row in costs}
    deferred = next(D(row["deferred"]) for row in expected_rollforward(book) if row["stage"] == "deferral")
    assert found["commodity", "deferred, for customers"] == deferred
    assert abs(found["commodity", "the shareholders' share"] - deferred / 9) < D("0.01")
    assert found["storage valley", "value of withdrawals"] == D("-268547.48")  # 1,561,200 × 1,032,081 / 6,000,000
    assert found["capacity releases", "kept by shareholders"] == D("1739.40")  # 20% of 8,696.98
    lines = list(found)
    above_the_total = lines[: lines.index(("commodity", "actual cost"))]
    assert sum(found[line] for line in above_the_total) == found["commodity", "actual cost"]

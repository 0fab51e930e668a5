"""The roll-forward."""

from decimal import Decimal as D

import pytest

from tests.support.cases import expected_rollforward


@pytest.mark.parametrize(
    ("by", "period", "first", "last"),
    [("quarter", "2024Q3", "2024-07", "2024-09"), ("year", "2024", "2024-01", "2024-12")],
)
def test_the_rollforward_sums_by_quarter_or_year(case, by, period, first, last):
    book = case("schedule-177")
    monthly = [
        row
        for row in expected_rollforward(book)
        if first <= row["month"] <= last and (row["account"], row["stage"]) == ("pga.commodity", "deferral")
    ]
    frame = book.report("rollforward", by=by, account="pga.commodity.deferral").set_index("month")
    assert frame.loc[period, "opening"] == D(monthly[0]["opening"])
    assert frame.loc[period, "closing"] == D(monthly[-1]["closing"])
    assert frame.loc[period, "interest"] == sum(D(row["interest"]) for row in monthly)
    assert {type(value) for value in frame["deferred"]} == {D}

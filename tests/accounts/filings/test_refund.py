"""Excess earnings, set against a surcharge or refunded."""

from decimal import Decimal as D

import pytest

from tests.support.books import edit, write
from tests.support.filings import figures, ties
from tests.support.results import balances, line, refusal, table


def test_excess_earnings_go_against_a_surcharge_or_back_as_a_refund(case):
    book = case("rule-21", 2)
    with_an_offset = """\
[earnings_refund]
[groups.small]
earnings_offset = 1000000"""
    result = book.approve(edit(book, "[groups.small]", with_an_offset, name="filings/2025-12.toml"))
    assert figures(result, "requested", group="small") == [D("12273506.70")]
    # 313,733.28 over 221,913,467 + 29,561,286 therms
    assert figures(result, "to_amortize", "rate", group="earnings") == [D("-313733.28"), D("-0.00125")]
    book.close(through="2026-05")
    assert line(book, "2026-05", "decoupling.earnings.pending")["closing"] == 0
    assert line(book, "2026-05", "decoupling.earnings.amortization")["amortized"] > 0
    assert {row["difference"] for row in table(book, "earnings-test")} == {"", "0.00"}


def test_a_later_order_refunds_the_earnings_liability(case):
    book = case("rule-21", 3)
    book.close(through="2026-06")
    owed = balances(book)["decoupling.earnings.pending"]
    refund = """\
mechanism = "decoupling"
balance_as_of = "2026-06"
effective = "2026-07"
recovery_months = 6
[earnings_refund]
"""
    assert "Lower them" in refusal(book, book.approve, write(book, "r.toml", refund + "amount = 9000000"))
    book.approve(write(book, "r.toml", refund))
    book.close("2026-07")
    assert line(book, "2026-07", "decoupling.earnings.amortization")["transferred"] == owed


@pytest.mark.parametrize("as_of", ["2025-12", "2026-01"])
def test_a_refund_order_stands_apart_from_the_annual_filings(case, as_of):
    book = case("rule-21", 2)
    annual = book.path / "filings/2025-12.toml"
    refund = f"""\
mechanism = "decoupling"
balance_as_of = "{as_of}"
effective = "2026-03"
[earnings_refund]
"""
    book.accrue(annual)
    book.close("2026-01")
    book.approve(write(book, "refund.toml", refund))
    book.close(through="2026-03")
    # Only a balance that has the accrual in it has anything to refund.
    is_refunded = line(book, "2026-03", "decoupling.earnings.pending")["closing"] == 0
    assert is_refunded == (as_of == "2026-01")
    assert figures(book.approve(annual), "rate", group="small") == [D("0.04053")]
    book.close(through="2026-05")
    assert balances(book)["496"] <= D("1313733.28") and ties(book) == {"0.00"}

"""Excess earnings, set against a surcharge or refunded."""

from decimal import Decimal as D

import pytest

from tests.support.books import edit, write
from tests.support.filings import figures, ties
from tests.support.results import balances, line, refusal, table
from tests.support.round_books import per_customer_book, refund_order, said, true_up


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


def test_the_next_annual_filing_resets_a_refund_that_is_still_running(tmp_path):
    book = per_customer_book(tmp_path, deferred=0)
    book.approve(true_up(book, excess=60_000, more="[earnings_refund]"))
    book.close(through="2026-12")
    result = book.approve(true_up(book, "2026-12", "2027-03"))
    # Ten months at 5,000 leave 10,000, which January and February return.
    assert figures(result, "present_rate", "residual", "rate", group="earnings") == [D("-0.05"), 0, 0]
    book.close(through="2027-12")
    assert balances(book) == {}


@pytest.mark.parametrize(
    ("settings", "rate", "words"),
    [
        # The group's rate of 0.03 may go up by 3% of 1.00.
        ("", "0.06", "from -0.02000 to 0.06000 a therm, a change of 0.08000. The cap does not count the refund"),
        # With the refund of 0.05 that is ending, the rider stands at -0.02, and may go up by as much.
        ("cap_counts_refund = true", "0.01", "a change of 0.03000. The cap counts the refund"),
    ],
)
def test_the_cap_counts_the_refund_only_if_the_book_says_so(tmp_path, settings, rate, words):
    book = per_customer_book(tmp_path)
    book.approve(true_up(book, excess=60_000, overall_rate=1, more="[earnings_refund]"))
    book.close(through="2026-12")
    edit(book, "cap_percent", f"{settings}\ncap_percent")
    result = book.filing(true_up(book, "2026-12", "2027-03", overall_rate=1))
    assert figures(result, "rate") == [D(rate)]
    assert words in said(result)


def test_an_accrual_is_not_withdrawn_while_a_refund_draws_on_it(tmp_path):
    book = per_customer_book(tmp_path, deferred=0)
    annual = true_up(book, effective="2026-11", excess=60_000)
    book.accrue(annual)
    book.close(through="2026-02")
    refund = refund_order(book, "2026-02", "2026-05")
    book.approve(refund)
    assert "would be 60,000.00 short" in refusal(book, book.withdraw, annual)
    book.withdraw(refund)
    book.withdraw(annual)
    book.close(through="2026-05")
    assert balances(book) == {}


def test_a_refund_is_reset_although_an_older_one_runs_on_beside_it(tmp_path):
    book = per_customer_book(tmp_path, deferred=0)
    # 0.02 a therm for thirty months, and then 0.05 beside it for twelve.
    book.approve(true_up(book, excess=60_000, more="[earnings_refund]\nordered = { until = 2028-08-31 }"))
    book.close(through="2026-12")
    book.approve(true_up(book, "2026-12", "2027-03", excess=60_000, more="[earnings_refund]"))
    book.close(through="2027-12")
    book.approve(true_up(book, "2027-12", "2028-03"))
    book.close(through="2028-09")
    assert balances(book) == {}


@pytest.mark.parametrize("ordered", ["to_amortize = {}30000", "rate = {}0.05"])
def test_a_refund_that_is_ordered_with_the_sign_of_a_charge_draws_a_warning(tmp_path, ordered):
    book = per_customer_book(tmp_path, deferred=0)

    def warnings(sign):
        more = f"[earnings_refund]\nordered = {{ {ordered.format(sign)} }}"
        return book.filing(true_up(book, excess=60_000, more=more)).warnings

    assert warnings("-") == []
    (warning,) = warnings("")
    assert "which charges customers, but 60,000.00 is owed to them" in warning

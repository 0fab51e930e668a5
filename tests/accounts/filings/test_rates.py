"""The cap and the rate, on the small book of tests/support/filings.py."""

from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support import capped_books
from tests.support.books import new_book
from tests.support.filings import BOOK, figures, filing, small_book
from tests.support.results import refusal
from tests.support.round_books import held, per_customer_book, said, true_up


@pytest.mark.parametrize(
    ("revenue", "to_amortize", "rate", "said"),
    [
        ("2700000", "54000", "0.04500", "exactly at it"),
        ("2699999.50", "53999.99", "0.04499", "holds back 0.01"),  # 0.04500 would collect a cent too much
        ("2700000.50", "54000", "0.04500", "0.01 under"),
    ],
)
def test_a_request_at_the_cap(year, revenue, to_amortize, rate, said):
    result = year.filing(filing(year, revenue=revenue))
    assert figures(result, "to_amortize", "carried_over", "rate") == [D(to_amortize), 54_000 - D(to_amortize), D(rate)]
    assert said in str(result)


@pytest.mark.parametrize(("revenue", "cap"), [(1_000_000, 8_000), (500_000, 0)])
def test_a_surcharge_after_a_rebate_counts_from_the_rebate(tmp_path, revenue, cap):
    rebate = """\
amortization_rate = -0.01
opening.amortization = -16000
"""
    book = small_book(tmp_path, BOOK + rebate)
    # The present rate is worth -12,000 a year, and 2% of revenue is added to that.
    assert figures(book.filing(filing(book, revenue=revenue)), "residual", "cap", "to_amortize") == [0, cap, cap]


def test_the_gross_up_keeps_the_billed_rate_within_the_cap(tmp_path):
    book = small_book(tmp_path, BOOK.replace("cap_percent", "revenue_sensitive_percent = 4\ncap_percent"))
    result = book.filing(filing(book, revenue=1_200_000))
    assert figures(result, "cap", "rate", "billed_rate") == [23_040, D("0.0192"), D("0.02")]


def test_a_zero_forecast_is_refused(tmp_path):
    book = small_book(tmp_path, forecast=0)
    assert "add up to zero" in refusal(book, book.approve, filing(book))


@pytest.mark.parametrize(("months", "to_amortize"), [(6, 12_000), (12, 24_000), (24, 48_000)])
def test_the_cap_on_annual_revenue_gives_the_same_rate_over_any_period(year, months, to_amortize):
    result = year.filing(filing(year, revenue=1_200_000, top=f"recovery_months = {months}"))
    # 2% of 1,200,000, over a year's 1,200,000 therms
    assert figures(result, "rate", "to_amortize") == [D("0.02"), to_amortize]


def test_the_recovery_period_ends_at_the_ordered_last_day(tmp_path):
    book = per_customer_book(tmp_path)
    with_its_rate = true_up(book, more="ordered = { rate = 0.15, until = 2026-08-31 }")
    assert "brings in 90,000.00 against 120,000.00" in said(book.filing(with_its_rate))  # on 600,000 therms
    book.approve(true_up(book, more="ordered = { until = 2026-08-31 }"))
    book.close(through="2026-09")
    assert held(book, "decoupling.all", "2026-03")["amortization"] == 100_000  # 120,000 / 600,000 is 0.20 a therm
    assert held(book, "decoupling.all") == {"deferral": 90_000}


@pytest.mark.parametrize(("replace", "rate"), [("false", "0.10"), ("true", "0.15")])
def test_a_rate_ordered_until_a_later_day_runs_on_unless_it_is_replaced(tmp_path, replace, rate):
    book = per_customer_book(tmp_path)
    book.approve(true_up(book, more="ordered = { until = 2028-02-29 }"))  # 120,000 over two years: 0.05
    book.close(through="2026-12")
    result = book.approve(true_up(book, "2026-12", "2027-03", more=f"replace_rate = {replace}"))
    # The new year's 120,000; and if the old rate ends, the 60,000 that it has yet to collect.
    assert figures(result, "rate") == [D(rate)]
    is_listed = "The rate of 0.05000 from the Decoupling filing for 2025-12 runs on until 2028-02-29" in said(result)
    assert is_listed == (replace == "false")
    book.close(through="2028-02")
    assert held(book, "decoupling.all", "2027-03")["amortization"] == 180_000 - 15_000
    assert "amortization" not in held(book, "decoupling.all")


@pytest.mark.parametrize(("moves", "is_warned_of"), [("2026-03-01", True), ("2026-02-01", False)])
def test_the_cap_warns_of_a_schedule_that_leaves_another_rate_behind(tmp_path, moves, is_warned_of):
    def dated(before, after):
        return f"schedules = [{{ value = {before} }}, {{ from = {moves}, value = {after} }}]"

    toml = capped_books.BOOK.replace('schedules = ["1"]', dated([1], [1, 2]))
    toml += f"[mechanisms.d.groups.other]\n{dated([2, 3], [3])}\n"
    toml += f"authorized_margin = {[9] * 12}\namortization_rate = 0.02"
    rows = [f"{month},{code},100000" for month in Month("2025-01").through(Month("2027-02")) for code in "123"]
    sales = "month,schedule,billed_therms,customers,billed_margin\n"
    sales += "".join(f"{row},10000,90000\n" for row in rows[:36])
    book = new_book(tmp_path, toml, sales=sales, forecast="month,schedule,forecast_therms\n" + "\n".join(rows[36:]))
    book.close(through="2025-12")
    result = book.filing(capped_books.capped_filing(book, more="[groups.other]\noverall_rate = 1"))
    assert "72,000.00" in said(result)  # 0.03 on 2,400,000 therms
    assert said(result).count("schedule 2 joins this group") == said(result).count("pays 0.02000") == is_warned_of

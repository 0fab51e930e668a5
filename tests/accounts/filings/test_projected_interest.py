"""A rate with its interest, closed for real with sales as forecast. The figures are illustrative.

Rates have eight places, so that a fault of a few cents shows.
"""

import random
from decimal import Decimal as D
from fractions import Fraction
from itertools import product

import pytest

from tests.support.books import edit, write
from tests.support.formula_books import MONTHS, filed, filing, formula_book
from tests.support.results import as_json, balances, refusal
from tests.support.round_books import WITH_INTEREST, held, per_customer_book, post, refund_order, said, true_up
from trueup import Refused

PROJECTED = f"{WITH_INTEREST}\nproject_interest = true\nrate_places = 8\n"
THERMS = [9000, 8000, 6000, 4000, 2000, 1000, 700, 600, 900, 3000, 6000, 9000]
ROWS = "".join(f"{month},{schedule},{THERMS[month.number - 1]}\n" for month in MONTHS for schedule in (1, 2))
# Small has a surcharge, and a running rate that leaves a residual. Large is owed a rebate.
SMALL = (
    "amortization_rate = 0.1\nopening = { deferral = 50000, pending = 4000, amortization = 9000, "
    "uncompounded = { deferral = 700, pending = 300, amortization = 200 } }"
)
USUAL = {
    "first_month": "2025-11",
    "sales": "month,schedule,billed_therms\n" + ROWS,
    "forecast": "month,schedule,forecast_therms\n" + ROWS,
    "small": SMALL,
    "large": "opening = { deferral = -80000 }",
}
COMPOUNDINGS = ('"monthly"', '"quarterly"', '"none"')


def projecting(folder, settings="", through="2025-12", **parts):
    return formula_book(folder, through, settings=PROJECTED + settings, **USUAL | parts)


def assert_left_at_zero(book, last):
    """Each month rounds its amortization and its interest, by up to half a cent each."""
    book.close(through=last)
    left = {code: amount for code, amount in balances(book).items() if code.endswith(".amortization")}
    assert all(abs(amount) <= D("0.10") for amount in left.values()), left


def test_the_rate_is_that_of_an_annuity(tmp_path):
    parts = {"first_month": "2026-01", "small": "opening = { deferral = 12000 }"}
    book = formula_book(tmp_path, settings=PROJECTED, **parts)
    payment = 12000 * Fraction(1, 100) / (1 - Fraction(100, 101) ** 12)
    result = book.filing(filing(book))
    assert filed(result, "to_amortize", "rate") == [12000, D("1.06618546")]
    assert abs(Fraction(filed(result, "projected_interest")[0]) - (12 * payment - 12000)) < Fraction(1, 10**6)


def settings_tried():
    chance = random.Random("projected interest")
    bases = ["twelfths", "actual/365", "actual/360", "actual/actual"]
    more = ["", "net_of_tax_percent = 21", "factor_places = 4", "credit_annual_percent = 3\nat_least_percent = 4"]
    for at, (balance, compounding) in enumerate(product(("opening", "average", "closing"), COMPOUNDINGS)):
        terms = {"balance": balance, "compounding": compounding, "basis": bases[at % 4], "interest": more[at // 2 % 4]}
        yield terms, chance.choice(["01", "02", "03", "05"])


@pytest.mark.parametrize(("terms", "effective"), list(settings_tried()))
def test_amortization_ends_at_zero_under_any_terms(tmp_path, terms, effective):
    book = projecting(tmp_path, **terms)
    book.approve(filing(book, "recovery_months = 7", effective=f"2026-{effective}"))
    assert_left_at_zero(book, f"2026-{int(effective) + 6:02}")


@pytest.mark.parametrize(
    ("parts", "more", "last"),
    [
        ({"settings": "months = [11, 12, 1, 2, 3, 4]"}, "", "2027-02"),
        ({"settings": "months = [1, 2, 3, 4]"}, "recovery_months = 6", "2026-08"),
        ({"settings": 'residual = "as-booked"'}, "recovery_months = 4", "2026-06"),
        ({"annual": 'cap = "30000"\nfloor = "-20000"'}, "recovery_months = 4", "2026-06"),
        ({"annual": 'written_off = "900"\nshared = "5000"'}, "recovery_months = 4", "2026-06"),
        ({"year_ends": [1, 12]}, "recovery_months = 4", "2026-06"),
        ({"percent": 0, "interest": "credit_annual_percent = 9"}, "recovery_months = 4", "2026-06"),
        ({"interest": "credit_annual_percent = 2", "balance": "closing"}, "recovery_months = 4", "2026-06"),
        ({"percent": "[{ value = 12 }, { from = 2026-05-01, value = 3 }]"}, "recovery_months = 4", "2026-06"),
        ({}, "recovery_months = 2\n[groups.small]\nordered = { until = 2026-04-30, disallowed = 7000 }", "2026-04"),
        ({}, "recovery_months = 2\n[groups.small]\nordered = { disallowed = 60000 }", "2026-04"),
        ({}, "recovery_months = 2\n[groups.small]\nordered = { to_amortize = 20000 }", "2026-04"),
        ({}, "[groups.small]\nordered.until = 2026-05-10\n[groups.large]\nordered.until = 2026-05-31", "2026-05"),
    ],
)
def test_amortization_ends_at_zero_whatever_the_filing(tmp_path, parts, more, last):
    for compounding in COMPOUNDINGS[1:]:
        book = projecting(tmp_path / compounding.strip('"'), compounding=compounding, **parts)
        book.approve(filing(book, more, effective="2026-03"))
        assert_left_at_zero(book, last)


def test_an_accrual_a_manual_entry_and_closed_months_before_the_rate(tmp_path):
    book = projecting(tmp_path, through="2025-11", annual='written_off = "900"\nshared = "5000"')
    path = filing(book, "recovery_months = 3", effective="2026-05")
    book.accrue(path)
    book.close(through="2026-01")
    post(book, "2026-02-10", "m.small.pending", "495", 800)
    book.close("2026-02")
    book.approve(path)
    assert_left_at_zero(book, "2026-07")
    assert book.verify().ok


@pytest.mark.parametrize("compounding", COMPOUNDINGS)
def test_out_of_cycle_beside_a_rate_that_runs_on_and_was_not_yet_in_effect(tmp_path, compounding):
    book = projecting(tmp_path, through="2026-01", compounding=compounding)
    book.approve(filing(book, "[groups.small]\nordered.until = 2026-06-30", effective="2026-03"))
    book.approve(filing(book, "recovery_months = 4", "2026-01", "2026-05", "balance_as_of"))
    assert_left_at_zero(book, "2026-08")


def test_a_rate_of_interest_that_is_not_known_is_the_latest_that_is(tmp_path):
    rates = []
    for name, percent in {"ferc": '"ferc"', "ended": "[{ until = 2027-12-31, value = 5.5 }]", "flat": 5.5}.items():
        book = projecting(tmp_path / name, through=None, first_month="2028-01", percent=percent)
        book.import_files(write(book, "ferc.csv", "quarter,annual_percent\n2027Q3,5.5\n"))
        rates += filed(book.filing(filing(book, year="2027-12", effective="2028-01")), "rate")
    assert rates[0] == rates[1] == rates[2]


@pytest.mark.parametrize("ordered", ["", "ordered = { disallowed = 1000, until = 2026-05-31 }"])
def test_the_rate_keeps_to_cap_percent_with_its_interest(tmp_path, ordered):
    book = projecting(tmp_path, "cap_percent = 3")
    more = f"recovery_months = 4\n[groups.small]\noverall_rate = 10\n{ordered}"
    figures = as_json(book.approve(filing(book, more, effective="2026-03")))["groups"]["small"]
    assert D(figures["to_amortize"]) < D(figures["cap"]) == D("0.4") * 13000
    assert D("0.399999") < D(figures.get("ordered", figures)["rate"]) <= D("0.4")
    book.close(through="2026-05" if ordered else "2026-06")
    assert abs(held(book, "m.small").get("amortization", 0)) <= D("0.06")


def test_the_interest_before_the_rate_waits_where_only_that_would_pass_the_cap(tmp_path):
    # 12,000 alone needs 1.06619 a therm, and with two months' interest 1.08762.
    parts = {"first_month": "2026-01", "small": "opening = { deferral = 12000 }"}
    book = formula_book(tmp_path, settings=PROJECTED + "cap_percent = 10", **parts)

    def under(overall_rate):
        path = filing(book, f"[groups.small]\noverall_rate = {overall_rate}", effective="2026-03")
        return filed(book.filing(path), "carried_over", "rate")

    assert under(10.8) == [D("0.01"), D("1.06618458")]
    assert under(10.9) == [0, D("1.08761579")]


@pytest.mark.parametrize("since", ["booking", "year-end"])
def test_a_refund_beside_an_offset_and_then_reset(tmp_path, since):
    book = per_customer_book(tmp_path, settings=f'{PROJECTED}earnings_interest_from = "{since}"')
    more = "earnings_offset = 20000\n[earnings_refund]"
    book.approve(true_up(book, excess=50_000, more=more))
    assert_left_at_zero(book, "2027-02")
    book.approve(true_up(book, "2026-12", "2027-05", top="recovery_months = 2"))
    assert_left_at_zero(book, "2027-06")


def test_a_refund_of_its_own(tmp_path):
    opening = "[mechanisms.decoupling.earnings]\nopening = { pending = -60000 }"
    book = per_customer_book(tmp_path, "2025-02", settings=PROJECTED, more=opening)
    result = book.approve(refund_order(book, "2025-02", "2025-05", "amount = 40000\nordered.until = 2025-08-31"))
    assert "Projected interest" in said(result)
    assert_left_at_zero(book, "2025-08")


def test_the_key_restates_no_month_and_cannot_stand_beside_a_rate_step(tmp_path):
    book = formula_book(tmp_path, "2025-01", settings=WITH_INTEREST)
    edit(book, "year_ends = 12", "year_ends = 12\nproject_interest = true")
    book.close("2025-02")
    edit(book, "[mechanisms.m.annual]", '[mechanisms.m.annual]\nrate = "0.5"')
    with pytest.raises(Refused, match=r"annual\.rate is already given by project_interest"):
        book.close("2025-03")
    edit(book, "project_interest = true", "project_interest = false")
    book.close("2025-03")


def test_a_missing_forecast_is_still_named(tmp_path):
    forecast = USUAL["forecast"].replace("2026-02,1,8000\n", "")
    book = projecting(tmp_path, 'residual = "as-booked"', forecast=forecast)
    assert "no row for schedule 1 in 2026-02" in refusal(book, book.filing, filing(book, effective="2026-03"))

"""Rechecking Trueup's own roll-forward, where a month holds interest of earlier ones. All is at 1% a month."""

import csv
from decimal import Decimal as D

import pytest

from tests.support.books import FEE_BOOK, new_book
from tests.support.built_once import built_once
from tests.support.results import as_json, table
from tests.support.round_books import gas_book, gas_filing, grown, per_customer_book, post, said, true_up
from trueup import Book


def rechecked(book, folder, wrong=None):
    """`wrong` is a month, a stage, and an amount to add to its interest and to every balance after that."""
    rows = [row | {"annual_percent": 12} for row in table(book, "rollforward")]
    for row in rows:
        if wrong and row["stage"] == wrong[1] and row["month"] >= wrong[0]:
            for column in ("interest" if row["month"] == wrong[0] else "opening", "closing"):
                row[column] = D(row[column]) + D(wrong[2])
    return recheck_of(rows, folder)


def recheck_of(rows, folder):
    with (folder / "own.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return Book.recheck(folder / "own.csv")


def differences(result):
    return {row["month"]: row["difference"] for row in as_json(result)["rows"] if D(row["difference"])}


@built_once
def with_a_disallowance(folder):
    book = gas_book(folder, "2025-09", supply=93_000)
    book.approve(gas_filing(book, commodity="ordered = { disallowed = 100000 }"))
    book.close(through="2026-03")
    return book


def with_a_reversal(folder, balance="opening", compounding="monthly", year_ends=""):
    toml = FEE_BOOK.replace('"opening"', f'"{balance}"').replace('"monthly"', f'"{compounding}"')
    toml = toml.replace("deferral_interest", f"{year_ends}\ndeferral_interest")
    amounts = "month,account,deferred\n" + "".join(f"2025-{at:02},fee.all,{at * 731}\n" for at in range(1, 13))
    book = new_book(folder, toml, amounts=amounts)
    book.close(through="2025-01")
    entry = post(book, "2025-02-10", "fee.all.deferral", "407.4", 50_000)
    book.close(through="2025-07")
    book.reverse(entry, reason="In error")
    return book


@pytest.mark.parametrize(
    ("terms", "taken_back"),
    [
        (("opening", "monthly"), grown(50_000, 5) - 50_000),
        (("closing", "none"), D("3000.00")),
        # February's 250 and March's 500 compound in April, and the quarter's 3 × 507.50 in July, as the year moves on.
        (("average", "quarterly", "year_ends = 6"), 750 + 3 * D("507.50") + D("522.73")),
    ],
)
def test_the_interest_that_a_reversal_takes_back_is_recomputed(tmp_path, terms, taken_back):
    book = with_a_reversal(tmp_path, *terms)
    book.close(through="2025-12")
    result = rechecked(book, tmp_path)
    assert result.ok, str(result)
    (line,) = as_json(result)["earlier_interest"]
    stated = D(line.partition("and (")[2].partition(")")[0].replace(",", ""))
    assert abs(stated - taken_back) <= D("0.02")  # each month rounds the whole balance's interest
    assert "for 2025-02 to 2025-07 on the (50,000.00) that undoes the entry of 2025-02" in said(result)

    off = rechecked(book, tmp_path, ("2025-08", "pending" if terms[2:] else "deferral", "0.01"))
    assert not off.ok and not as_json(off)["earlier_interest"]
    assert differences(off) == {"2025-08": "0.01"}
    assert "leave 0.01 unexplained" in said(off) and "month's entries" not in said(off)


@pytest.mark.parametrize("wrong", [("2025-03", "deferral", "0.01"), ("2025-08", "pending", "-0.01")])
def test_a_cent_that_is_carried_on_does_not_fail_a_later_filings_row(tmp_path, wrong):
    """The first stays behind at the year's end, and the second is in a month that the filing's interest is for."""
    result = rechecked(with_a_disallowance(tmp_path), tmp_path, wrong)
    assert not result.ok and differences(result) == {wrong[0]: wrong[2]}
    assert "(4,060.40) for 2025-07 to 2025-10" in said(result)


def test_what_is_left_after_an_earlier_difference_says_that_it_may_follow(tmp_path):
    book = with_a_disallowance(tmp_path)
    rows = [row | {"annual_percent": 12} for row in table(book, "rollforward")]
    for row in rows:
        if row["stage"] == "pending" and row["month"] in ("2025-08", "2025-11"):
            row["interest"] = D(row["interest"]) + D("0.01")
    assert "leave 0.01, which may follow from the difference in 2025-08" in said(recheck_of(rows, tmp_path))


def test_earlier_interest_that_explains_little_is_not_claimed(tmp_path):
    result = rechecked(with_a_disallowance(tmp_path), tmp_path, ("2025-11", "pending", "2000"))
    # 2,000.00, less the 4,060.40 and the month's 1% on that.
    assert differences(result)["2025-11"] == "-2101.00" and "Both were recomputed" not in said(result)


def test_a_reversal_beside_another_entry_differs_and_says_why(tmp_path):
    book = with_a_reversal(tmp_path, "average", "quarterly")
    post(book, "2025-08-20", "fee.all.deferral", "407.4", 7_000, memo="Another")
    book.close(through="2025-12")
    result = rechecked(book, tmp_path)
    august, september = as_json(result)["reasons"]
    assert not result.ok and "explaining balance" not in said(result)
    assert august.startswith("2025-08 of fee.all.deferral has a reversal, a correction or a manual entry.")
    assert september.startswith("2025-09 of fee.all.deferral rests on the interest not yet compounded")


def test_the_interest_on_a_disallowance_is_recomputed_from_the_end_of_its_year(tmp_path):
    result = rechecked(with_a_disallowance(tmp_path), tmp_path)
    assert result.ok and "(4,060.40) for 2025-07 to 2025-10 on the (100,000.00)" in said(result)  # 1.01⁴ - 1


def test_tests_accrued_on_a_years_last_day_earn_nothing_in_that_month(tmp_path):
    settings = 'deferral_interest = "flat"\nearnings_interest_from = "year-end"'
    book = per_customer_book(tmp_path, "2025-11", settings=settings)
    book.accrue(true_up(book, effective="2026-11", excess=40_000))
    book.close(through="2026-04")
    assert rechecked(book, tmp_path).ok


@pytest.mark.parametrize("estimate", ["10000", "10000.49", "7333.17"])
def test_a_disallowance_is_recomputed_over_the_month_of_a_reversal(tmp_path, estimate):
    book = gas_book(tmp_path, "2025-05", supply=93_000)
    entry = post(book, "2025-06-20", "805.1", "pga.commodity.deferral", D(estimate))
    book.close(through="2025-08")
    book.reverse(entry, reason="An estimate")
    book.close("2025-09")
    book.approve(gas_filing(book, commodity="ordered = { disallowed = 100000 }"))
    book.close(through="2025-12")
    result = rechecked(book, tmp_path)
    assert result.ok and "(4,060.40) for 2025-07 to 2025-10" in said(result)  # 1.01⁴ - 1
    assert differences(rechecked(book, tmp_path, ("2025-11", "pending", "0.01")))["2025-11"] == "0.01"


@pytest.mark.parametrize(("to", "agrees"), [("pga.non-commodity.deferral", True), ("pga.commodity.pending", False)])
def test_a_transfer_within_the_month_agrees_or_is_given_as_the_reason(tmp_path, to, agrees):
    book = gas_book(tmp_path, "2025-03", supply=93_000)
    post(book, "2025-04-20", to, "pga.commodity.deferral", 20_000)
    book.close(through="2025-06")
    result = rechecked(book, tmp_path)
    assert result.ok == agrees and ("may be a manual entry within the month" in said(result)) != agrees
    assert all(row["recomputed"] is not None for row in as_json(result)["rows"])

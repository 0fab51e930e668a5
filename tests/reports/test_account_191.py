"""The Account 191 report."""

from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import edit, entries_file, new_book, write
from tests.support.cases import expected_rollforward
from tests.support.results import as_json, table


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


# Each month 100,000 therms embed 30,000 of commodity cost, and the gas costs 40,000.
BOOK = """
name = "Gas"
first_month = "2024-07"

[mechanisms.pga]
kind = "purchased-gas"
cite = "Schedule 177"
year_ends = 6
wacog = 0.30
non_commodity_rate = 0.10
commodity_percent = 90
non_commodity_percent = 100
release_excess_percent = 80
last_deferral_month = "2024-09"

[mechanisms.pga.groups.commodity]
schedules = ["101"]
amortization_rate = 0.01

[mechanisms.pga.groups.non-commodity]
schedules = ["101"]
"""
MONTHS = Month("2024-07").through(Month("2024-12"))


@pytest.fixture
def book(tmp_path):
    sales = "month,schedule,billed_therms\n" + "".join(f"{month},101,100000\n" for month in MONTHS)
    costs = "month,category,amount\n" + "".join(f"{month},supply,40000\n{month},demand,10000\n" for month in MONTHS)
    book = new_book(tmp_path, BOOK, sales=sales, costs=costs)
    book.close(through="2024-08")
    return book


def late(book, row):
    book.import_files(write(book, "late.csv", f"month,category,amount,reference\n{row}\n"), add=True, reason="Late")


def commodity(book, start, end):
    """Its cost, what was deferred, and the shareholders' share."""
    costs = as_json(book.document("account-191", start=start, end=end))["costs"]
    return [
        sum(D(row["amount"]) for row in costs if (row["part"], row["line"]) == ("commodity", line))
        for line in ("actual cost", "deferred, for customers", "the shareholders' share")
    ]


def test_a_late_invoice_is_in_the_cost_and_the_share_of_the_month_that_posts_it(book):
    late(book, "2024-07,supply,50000,A")
    book.close("2024-09")
    assert commodity(book, "2024-07", "2024-09") == [170_000, 72_000, 8_000]
    assert "170,000.00" in str(book.document("account-191", start="2024-07"))
    september = as_json(book.document("account-191"))
    assert [(row["line"], D(row["amount"])) for row in september["costs"] if row["corrects"] == "2024-07"] == [
        ("supply", 50_000),
        ("actual cost", 50_000),
        ("actual less embedded", 50_000),
        ("deferred, for customers", 45_000),
        ("the shareholders' share", 5_000),
    ]
    assert [(row["kind"], row["adjustment"]) for row in september["adjustments"]] == [
        ("deferral correction", "45000.00")
    ]
    assert commodity(book, "2024-07", "2024-08") == [80_000, 18_000, 2_000]
    assert (
        "2024-07 were corrected after 2024-08"
        in book.document("account-191", start="2024-07", end="2024-08").warnings[0]
    )


def test_a_second_correction_of_a_month_shows_only_what_it_adds_even_after_deferral_has_ended(book):
    late(book, "2024-07,supply,50000,A")
    book.close("2024-09")
    late(book, "2024-07,off_system_revenue,1000,B")
    book.close("2024-10")
    assert commodity(book, "2024-10", "2024-10") == [-1_000, -900, -100]


@pytest.mark.parametrize(
    ("old", "new", "correction"),
    [
        ("commodity_percent = 90", "commodity_percent = 80", [0, -3_000, 3_000]),
        ('"2024-09"', '"2024-08"', [-40_000, -9_000, -1_000]),
    ],
)
def test_a_restatement_is_shown_by_line(book, old, new, correction):
    book.close("2024-09")
    edit(book, old, new)
    book.close("2024-10", restate="Misread")
    assert commodity(book, "2024-10", "2024-10") == correction


def test_the_rollforward_goes_on_after_the_last_deferral(book):
    book.close("2024-09")
    book.post(entries_file(book, "2024-10-10", ("805.1", 25), ("pga.commodity.deferral", -25)))
    book.close("2024-10")
    report = book.document("account-191")
    found = as_json(report)
    assert found["costs"] == [] and found["rollforward"] == table(book, "rollforward", start="2024-10")
    assert [(row["kind"], row["adjustment"]) for row in found["adjustments"]] == [("manual", "-25.00")]
    assert "(4,000.00)" in str(report)


def test_new_csv_columns_come_after_those_of_the_first_release(book):
    assert (
        book.document("account-191")
        .render("csv")
        .startswith(
            b"section,month,mechanism,part,line,amount,account,stage,opening,deferred,amortized,interest,transferred,"
            b"written_off,adjusted,closing,"
        )
    )

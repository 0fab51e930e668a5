"""Form 2's pages of regulatory assets and liabilities."""

import json
from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import FEE_BOOK, NO_INTEREST, entries_file, new_book, write
from tests.support.results import table


def test_form_2_follows_an_account_that_changes_side(tmp_path):
    amounts = """\
month,account,deferred,amortized
2025-01,fee.all,200,-1500
2026-01,fee.all,,100
"""
    book = new_book(tmp_path, FEE_BOOK.replace('deferral_interest = "flat"', ""), amounts=amounts)
    book.close(through="2026-01")
    columns = (
        "page",
        "opening",
        "debits",
        "credits",
        "reclassified",
        "closing",
        "recovered_or_refunded",
        "account_charged",
    )
    assert [tuple(row[name] for name in columns) for row in table(book, "form-2", end="2025-12")] == [
        ("232", "1000.00", "200.00", "1500.00", "300.00", "0.00", "1500.00", "407.3"),
        ("278", "0.00", "0.00", "0.00", "300.00", "300.00", "0.00", ""),
    ]
    assert [tuple(row[name] for name in columns) for row in table(book, "form-2")] == [
        ("278", "300.00", "100.00", "0.00", "0.00", "200.00", "100.00", "407.3")
    ]


def test_form_2_shows_what_was_written_off(case):
    book = case("schedule-159")
    (row,) = table(book, "form-2", end="2010-12")
    filing = json.loads((book.path / "expected/filing-2010-06.json").read_text())
    assert row["unrecoverable"] == filing["groups"]["general"]["written_off"]
    assert (row["amortization_period"], row["citation"]) == ("2010-11 to 2011-10", "Avista Washington, Schedule 159")


EXPIRING = """
name = "Riders"
first_month = "2026-01"

[mechanisms.fee]
kind = "deferred-cost"
cite = "Schedule 555"

[mechanisms.fee.groups.all]
schedules = ["503"]
opening = { amortization = 30000.00 }
amortization_rate = [{ from = 2024-05-01, until = 2027-02-28, value = 0.01 }]

[mechanisms.covid]
kind = "deferred-cost"
cite = "Schedule 556"
first_month = "2027-04"

[mechanisms.covid.groups.all]
opening = { pending = 500000.00 }
"""


def lettered(book, **months):
    """Each row's account, page and lettered columns, from the opening balance on."""
    return [
        (
            row["account"],
            row["page"],
            *(row[f"column_{each}"] for each in ("defghi" if row["page"] == "232" else "bcdefg")),
        )
        for row in table(book, "form-2", **months)
    ]


def test_form_2_has_a_manual_write_off_and_a_joining_balance_where_they_belong(tmp_path):
    sold = "".join(f"{month},503,100000\n" for month in Month("2026-01").through(Month("2027-12")))
    book = new_book(tmp_path, EXPIRING, sales="month,schedule,billed_therms\n" + sold)
    book.close(through="2027-02")
    book.post(entries_file(book, "2027-03-31", ("426.5", 16000), ("fee.all.amortization", -16000)))
    book.close(through="2027-12")
    assert lettered(book) == [
        ("fee.all", "232", "18000.00", "0.00", "407.3, 426.5", "2000.00", "16000.00", "0.00"),
        ("covid.all", "232", "500000.00", "0.00", "", "0.00", "0.00", "500000.00"),
    ]
    assert [(row["opening"], row["debits"], row["unrecoverable"]) for row in table(book, "form-2")] == [
        ("18000.00", "0.00", "16000.00"),
        ("500000.00", "0.00", "0.00"),
    ]
    assert "(h) Deemed" in str(book.document("form-2"))


def test_the_lettered_columns_foot_on_both_pages_when_an_account_changes_side(tmp_path):
    amounts = "month,account,deferred,amortized\n2025-01,fee.all,200,-1500\n2026-01,fee.all,-40,100\n"
    book = new_book(tmp_path, NO_INTEREST, amounts=amounts)
    book.close(through="2026-01")
    assert lettered(book, end="2025-12") == [
        ("fee.all", "232", "1000.00", "500.00", "407.3", "1500.00", "0.00", "0.00"),
        ("fee.all", "278", "0.00", "", "0.00", "0.00", "300.00", "300.00"),
    ]
    assert lettered(book) == [("fee.all", "278", "300.00", "407.3", "100.00", "0.00", "40.00", "240.00")]


def test_a_liability_that_comes_and_goes_within_the_year_is_on_page_278(tmp_path):
    amounts = "month,account,deferred,amortized\n2025-01,fee.all,-70,\n2025-02,fee.all,,70\n"
    book = new_book(tmp_path, NO_INTEREST.replace("1000.00", "0"), amounts=amounts)
    book.close(through="2025-02")
    assert lettered(book) == [("fee.all", "278", "0.00", "407.3", "70.00", "0.00", "70.00", "0.00")]


def test_a_correction_counts_as_what_it_corrects(tmp_path):
    book = new_book(tmp_path, NO_INTEREST, amounts="month,account,deferred,amortized\n2025-01,fee.all,200,-100\n")
    book.close("2025-01")
    right = write(book, "right.csv", "month,account,deferred,amortized\n2025-01,fee.all,250,-130\n")
    book.import_files(right, replace=True, reason="Miskeyed")
    book.close("2025-02")
    assert lettered(book) == [("fee.all", "232", "1000.00", "250.00", "407.3", "130.00", "0.00", "1120.00")]


@pytest.mark.parametrize(
    ("lines", "unrecoverable"),
    [
        ([("426.5", 100), ("fee.all.deferral", -60), ("fee.other.deferral", -40)], [60, 40]),
        ([("426.5", 70), ("fee.all.deferral", -100), ("fee.other.deferral", 30)], [100, -30]),
        ([("426.5", 100), ("419", 5), ("fee.all.deferral", -105)], [100, 0]),
        ([("426.5", 100), ("232", -40), ("fee.all.deferral", -60)], [60, 0]),
        ([("426.5", "0.01"), ("928", "1.99"), ("fee.all.deferral", -1), ("fee.other.deferral", -1)], ["0.01", 0]),
        ([("928", 100), ("fee.all.deferral", -100)], [0, 0]),
        ([("fee.other.deferral", 100), ("fee.all.deferral", -100)], [0, 0]),
    ],
)
def test_only_what_stands_against_a_loss_is_unrecoverable_until_it_is_reversed(tmp_path, lines, unrecoverable):
    book = new_book(tmp_path, NO_INTEREST + "[mechanisms.fee.groups.other]\nopening = { deferral = 500.00 }\n")
    book.post(entries_file(book, "2025-01-15", *lines))
    book.close("2025-01")
    assert [D(row["column_h"]) for row in table(book, "form-2")] == list(map(D, unrecoverable))
    book.reverse(1, reason="Allowed on rehearing")
    book.close("2025-02")
    assert [(row["column_e"], row["column_h"]) for row in table(book, "form-2")] == [("0.00", "0.00")] * 2


@pytest.mark.parametrize(
    ("sign", "rows"),
    [
        (
            1,
            [
                ("232", "0.00", "700.00", "407.3", "700.00", "0.00", "0.00"),
                ("278", "0.00", "", "0.00", "0.00", "200.00", "200.00"),
            ],
        ),
        (
            -1,
            [
                ("232", "0.00", "200.00", "", "0.00", "0.00", "200.00"),
                ("278", "0.00", "407.3", "700.00", "0.00", "700.00", "0.00"),
            ],
        ),
    ],
)
def test_an_account_that_is_moved_in_begins_on_the_side_of_what_it_brings(tmp_path, sign, rows):
    """1,000 comes from 186, 700 is amortized and 500 is deferred the other way, which leaves 200 on the other side."""
    accounts = 'accounts.balancing = [{ value = "186" }, { from = 2025-02-01, value = "182.3" }]\ncite ='
    toml = NO_INTEREST.replace("cite =", accounts).replace("1000.00", f"{sign * 1000}")
    amounts = f"month,account,deferred,amortized\n2025-03,fee.all,{sign * -500},{sign * -700}\n"
    book = new_book(tmp_path, toml, amounts=amounts)
    book.close(through="2025-03")
    assert lettered(book) == [("fee.all", *row) for row in rows]

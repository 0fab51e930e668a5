"""What a filing does to a bill."""

from decimal import Decimal as D

from tests.support.books import edit, write
from tests.support.rate_sheets import charges
from tests.support.results import table
from tests.support.round_books import per_customer_book, said, true_up


def test_bill_impact_changes_only_what_the_filing_sets(case):
    book = case("rule-21", 2)
    schedules = """\
[rate_schedules.503]
cite = "503"
basic_charge = 11.50
delivery = 0.44502
gas_cost = 0.6

[riders.594]
cite = "594"
amortizes = "decoupling"
"""
    edit(book, "[interest.ferc]", schedules + "[interest.ferc]")
    file = book.path / "filings/2025-12.toml"
    total = table(book, "bill-impact", filing=file, schedule="503", therms=100)[-1]
    assert list(total.values())[3:] == ["116.41", "120.05", "3.64", "3.13"]  # the rider goes from 0.00412 to 0.04053
    book.approve(file)
    assert table(book, "bill-impact", schedule="503", therms=100)[-1] == total
    assert charges(book.bill("503", therms=100, start="2026-05-01", end="2026-06-01"))["rider 594"] == D("4.05")


def test_bill_impact_of_a_gas_filing_spares_interruptible_service_the_capacity(case):
    found = table(case("schedule-177", 3), "bill-impact", therms=1000)
    assert {row["schedule"]: row["change"] for row in found if row["charge"] == "gas cost"} == {
        "101": "40.17",
        "104": "40.17",
        "170": "30.03",
    }


def test_a_rider_is_billed_to_the_places_of_its_filing(tmp_path):
    book = per_customer_book(tmp_path, settings="rate_places = 3\nrevenue_sensitive_percent = 3")
    book.approve(true_up(book))
    # 0.100 / 0.97 is 0.10309, which the tariff rounds to 0.103.
    assert table(book, "bill-impact", therms=1000)[-1]["proposed"] == "103.00"


def test_bill_impact_names_its_filing_and_warns_of_another_on_the_same_day(tmp_path):
    fee = '[mechanisms.fee]\nkind = "deferred-cost"\ncite = "Fee"\nyear_ends = 12\ngroups.all.schedules = ["503"]'
    book = per_customer_book(tmp_path, through=None, more=fee)
    amounts = "".join(f"2025-{month:02},fee.all,1000\n" for month in range(1, 13))
    book.import_files(write(book, "amounts.csv", f"month,account,deferred\n{amounts}"))
    book.close(through="2025-12")
    book.approve(true_up(book))
    assert not book.document("bill-impact", therms=100).warnings
    book.approve(write(book, "fee.toml", 'mechanism = "fee"\nyear_ended = "2025-12"\neffective = "2026-03"\n'))
    words = said(book.document("bill-impact", therms=100))
    assert "Fee filing for 2025-12" in words
    assert "The decoupling filing for 2025-12 also changes these bills in 2026-03" in words
    assert table(book, "bill-impact", therms=100, account="decoupling")[-1]["change"] == "10.00"

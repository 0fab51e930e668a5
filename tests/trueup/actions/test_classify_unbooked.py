"""What a classification says of all that its month's ledger lacks: corrections, and filings' entries."""

from decimal import Decimal as D

import pytest

from tests.support import formula_books
from tests.support.books import edit, write
from tests.support.capped_books import BOOK, capped_book, capped_filing
from tests.support.results import as_json
from tests.support.round_books import WITH_INTEREST, per_customer_book, true_up


def rebill(book, month, margin):
    sales = f"month,schedule,billed_therms,customers,billed_margin\n{month},1,100000,10000,{margin}\n"
    book.import_files(write(book, f"{month}-{margin}.csv", sales), replace=True, reason="Rebilled")


def corrections(book, month, **options):
    found = as_json(book.document("classification", end=month, **options))["corrections"]
    return [(D(each["correction"]), D(each["as_corrected"]), each["posted_in"]) for each in found]


@pytest.mark.parametrize("wrong", ["an input", "a tariff value"])
def test_a_correction_is_given_with_its_amount_while_it_waits_and_once_it_is_posted(tmp_path, wrong):
    """Either takes 24,000 off January's deferral. The filing is then on 96,000."""
    book = capped_book(tmp_path, "2025-12")
    if wrong == "an input":
        rebill(book, "2025-01", 114_000)
    else:
        edit(book, "margin = [10,", "margin = [7.6,")
    waiting = book.document("classification", filing=capped_filing(book))
    assert "the close of 2026-01 will correct this balance from 120,000.00 to 96,000.00" in waiting.warnings[-1]
    assert "24,000.00 of it will never be collected" in waiting.warnings[-1]
    assert corrections(book, "2025-12", filing=capped_filing(book)) == [(-24_000, 96_000, "2026-01 (open)")]
    book.close("2026-01", restate="Misread")
    book.approve(capped_filing(book))
    posted = book.document("classification", end="2025-12")
    assert as_json(posted)["rows"] == as_json(waiting)["rows"]
    assert "the close of 2026-01 has corrected this balance from 120,000.00 to 96,000.00" in posted.warnings[-1]
    assert corrections(book, "2025-06") == [(-24_000, 36_000, "2026-01")]
    assert corrections(book, "2026-01") == []


def test_only_the_corrections_of_that_months_balance_count(tmp_path):
    book = capped_book(tmp_path, "2025-06", toml=BOOK.replace("cap_percent = 3", "rates_change = 3"))
    first = book.document("classification")
    rebill(book, "2025-03", 91_000)
    book.close("2025-07")
    rebill(book, "2025-05", 85_000)
    assert corrections(book, "2025-02") == [] == book.document("classification", end="2025-02").warnings
    assert corrections(book, "2025-04") == [(-1_000, 39_000, "2025-07")]
    assert corrections(book, "2025-06") == [(4_000, 64_000, "2025-07, 2025-08 (open)")]
    assert corrections(book, "2025-07") == [(5_000, 74_000, "2025-08 (open)")]
    assert "never be collected" not in book.document("classification").warnings[-1]
    again = book.document("classification", seal=first.seal)
    assert as_json(again)["corrections"] == []
    assert "since that seal, the close of 2025-07 has corrected this balance from 60,000.00 to 59" in again.warnings[-1]


@pytest.mark.parametrize(
    ("deferred", "shared", "disallowed", "reserved", "said"),
    [
        (-1000, -60_000, 0, 0, "debit it with 60,000.00, for a reward that customers pay"),
        (1000, -500, 0, 0, "debit it with 500.00, for a reward that customers pay"),
        (-1000, 0, 4000, 0, "credit it with 4,000.00, for a disallowance, by 2026-03. That adds to what customers are"),
        (1000, 20_000, 0, -12_000, "No reserve holds 8,000.00 of it"),
        (1000, -500, 2000, -1500, "credit it with 1,500.00, which is 2,000.00 for a disallowance, less 500.00"),
    ],
)
def test_a_filings_entries_are_in_the_ledgers_sign(tmp_path, deferred, shared, disallowed, reserved, said):
    book = formula_books.book_of_2025(tmp_path, monthly=f'deferred = "{deferred}"', annual=f'shared = "{shared}"')
    more = f"groups.small.ordered.disallowed = {disallowed}" if disallowed else ""
    book.approve(formula_books.filing(book, more, effective="2026-03"))
    edit(book, "rates_change", "alternative_revenue = true\nrates_change")
    result = book.document("classification", account="m.small")
    (row,) = as_json(result)["not_yet_booked"]
    figures = [D(row[name]) for name in ("shared", "disallowed", "amount", "reserved")]
    assert figures == [-shared, -disallowed, -shared - disallowed, reserved]
    assert said in result.warnings[-1]
    assert sum(D(each["amount"]) for each in as_json(result)["years"]) == max(12 * deferred, 0)


@pytest.mark.parametrize(("setting", "interest"), [("booking", 0), ("year-end", -201)])
def test_excess_earnings_that_are_not_booked_yet_are_given(tmp_path, setting, interest):
    """From the year's end, 10,000 earns 100 and then 101."""
    book = per_customer_book(tmp_path, "2026-02", settings=f'{WITH_INTEREST}\nearnings_interest_from = "{setting}"')
    book.approve(true_up(book, excess=10_000))
    result = book.document("classification")
    (row,) = as_json(result)["not_yet_booked"]
    assert (row["account"], D(row["excess_earnings"]), D(row["interest"])) == ("decoupling.earnings", -10_000, interest)
    assert f"credit it with {10_000 - interest:,}.00, for excess earnings" in result.warnings[0]
    assert result.render("xlsx")
    assert as_json(book.document("classification", end="2025-11"))["not_yet_booked"] == []


@pytest.mark.parametrize(
    ("deferred", "more", "when"),
    [
        # 12,003.60 over 1,200,000 therms is 0.01000, which collects 12,000. No rate is small enough for the rest.
        ("1000.30", "", "2027-02, but for 3.60 that the rate's rounding leaves"),
        # This rate leaves 1,203.60, of which the next, 0.00100, collects 1,200.
        ("1000.30", "groups.small.ordered.rate = 0.009", "2028-02, but for 3.60 that the rate's rounding leaves"),
        ("1000.70", "", "2027-02"),  # 0.01001 collects 12,012
    ],
)
def test_what_rounding_leaves_does_not_put_off_the_month_of_collection(tmp_path, deferred, more, when):
    forecast = formula_books.FORECAST.replace(",1,1000", ",1,100000")
    settings = "rates_change = 3\nalternative_revenue = true"
    book = formula_books.book_of_2025(
        tmp_path, settings=settings, forecast=forecast, monthly=f'deferred = "{deferred}"'
    )
    book.approve(formula_books.filing(book, more, effective="2026-03"))
    (year,) = as_json(book.document("classification", account="m.small"))["years"]
    assert year["collected_in"] == when

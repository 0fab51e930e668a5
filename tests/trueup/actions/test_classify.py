"""The classification, on the book of capped_books.py."""

from decimal import Decimal as D

import pytest

from tests.support.books import edit, write
from tests.support.capped_books import BOOK, MONTHS, capped_book, capped_filing
from tests.support.command import run
from tests.support.filings import BOOK as LOST_MARGIN
from tests.support.filings import filing, small_book
from tests.support.results import as_json, refusal, table
from tests.support.round_books import WITH_INTEREST, per_customer_book, true_up


def classified(book, month, **options):
    (row,) = table(book, "classification", end=month, **options)
    return [D(row[name]) for name in ("balance", "current", "non_current", "reserve", "deferred_tax")]


def years(book, month):
    found = as_json(book.document("classification", end=month))["years"]
    return [(each["year_ended"], D(each["amount"]), D(each["reserve"]), each["collected_in"]) for each in found]


def test_current_reserve_and_tax(tmp_path):
    book = capped_book(tmp_path, "2025-12")
    # Ten months at 3,000 are current. Twelve of those and ten at 6,000 are in time.
    assert classified(book, "2025-12", filing=capped_filing(book)) == [120_000, 30_000, 90_000, -24_000, -20_160]
    book.approve(capped_filing(book))
    assert classified(book, "2025-12") == [120_000, 30_000, 90_000, -24_000, -20_160]
    # February 2028 leaves 12,000, which the next rate collects over twelve months.
    assert years(book, "2025-12") == [("2025-12", 120_000, -24_000, "2029-02")]


def test_a_reserve_is_released_as_its_collection_comes_within_reach(tmp_path):
    book = capped_book(tmp_path, "2025-12")
    book.approve(capped_filing(book))
    book.close(through="2026-12")
    # 2 x 3,000 and 10 x 6,000 are current; 2 x 6,000 and 10 x 9,000 follow in 2028.
    assert classified(book, "2026-12")[:4] == [210_000, 66_000, 144_000, -42_000]
    assert years(book, "2026-12") == [("2025-12", 90_000, 0, "2028-04"), ("2026-12", 120_000, -42_000, "2030-02")]
    assert classified(book, "2025-12")[:4] == [120_000, 30_000, 90_000, -24_000]


def test_a_filing_on_later_balances_gives_its_rate_and_not_its_deferrals(tmp_path):
    book = capped_book(tmp_path, "2025-12")
    book.approve(capped_filing(book, more="ordered.rate = 0.05"))
    # At the end of June, March to June collect 5,000 each.
    assert classified(book, "2025-06")[:3] == [60_000, 20_000, 40_000]


def test_a_credit_has_no_reserve_and_is_presented_under_254(tmp_path):
    book = capped_book(tmp_path, "2025-12", margin=101_000)
    (row,) = table(book, "classification", filing=capped_filing(book))
    assert list(row.values()) == ["d.all", "254", "-12000.00", "-10000.00", "-2000.00", "0.00", "2520.00"]


@pytest.mark.parametrize(
    ("old", "new", "reserve"),
    [
        ("cap_percent = 3", "cap_percent = 3\nalternative_revenue = false", 0),
        # By June 2028, 108,000 and four months of the last 12,000.
        ("income_tax", "fiscal_year_ends = 6\nincome_tax", -8_000),
    ],
)
def test_the_deadline_follows_the_mechanism_and_the_fiscal_year(tmp_path, old, new, reserve):
    book = capped_book(tmp_path, "2025-12", toml=BOOK.replace(old, new))
    assert classified(book, "2025-12", filing=[capped_filing(book)])[3] == reserve


def test_its_seal_gives_the_same_report_later(tmp_path):
    book = capped_book(tmp_path, "2025-12")
    book.approve(capped_filing(book))
    first = book.document("classification", end="2025-12")
    forecast = "month,schedule,forecast_therms\n" + "".join(f"{each},1,50000\n" for each in MONTHS[12:])
    book.import_files(write(book, "new.csv", forecast), replace=True)
    edit(book, "income_tax_percent = 21", "income_tax_percent = 25")
    book.close(through="2026-04")
    assert classified(book, "2025-12")[1] == 15_000
    assert str(book.document("classification", end="2025-12", seal=first.seal[:12])) == str(first)
    assert "has the seal" in refusal(book, book.document, "classification", seal="0" * 64)


def test_without_a_rate_of_tax_it_is_empty_and_not_zero(tmp_path):
    book = capped_book(tmp_path, "2025-12", toml=BOOK.replace("income_tax_percent = 21", ""))
    capped_filing(book)
    printed = run(book, "report classification --month 2025-12 --format csv --filing 2025.toml")
    assert printed.stdout.splitlines()[1] == "d.all,182.3,120000.00,30000.00,90000.00,-24000.00,"
    assert "no income_tax_percent" in printed.stderr


def test_it_is_refused_without_the_cap_or_for_an_open_month(tmp_path):
    book = capped_book(tmp_path, "2025-12", toml=BOOK.replace("cap_percent", "rates_change = 3\ncap_percent"))
    assert "overall_rate is missing" in refusal(book, book.document, "classification")
    assert "2026-01 is not one" in refusal(book, book.document, "classification", end="2026-01")


def test_a_run_off_says_each_assumption_once(tmp_path):
    book = capped_book(tmp_path, "2025-12")
    book.approve(capped_filing(book))
    assumed = [each["assumption"] for each in as_json(book.document("classification"))["assumptions"]]
    assert [each for each in assumed if "defer" in each] == ["There are no new deferrals in 2026-01 to 2030-12."]
    assert [each for each in assumed if "filing" in each] == [
        "d: a filing is assumed to change its rates in 2027-03, 2028-03, 2029-03, 2030-03, one period after the last. "
        "The cap is on the figures of the filing for 2025-12."
    ]


@pytest.mark.parametrize(
    ("disallowed", "years"), [(54_000, {"2025-12": 22_500}), (27_000, {"2024-12": 13_500, "2025-12": 36_000})]
)
def test_what_an_order_takes_comes_off_the_years_that_deferred_it(tmp_path, disallowed, years):
    """4,500 is deferred each month from July 2024, and the year to June 2025 is ruled on in November."""
    book = small_book(tmp_path)
    book.approve(filing(book, more=f"ordered = {{ disallowed = {disallowed}, rate = 0 }}"))
    book.close(through="2025-11")
    found = as_json(book.document("classification"))
    assert {row["year_ended"]: D(row["amount"]) for row in found["years"]} == years


def test_a_file_on_later_balances_counts_as_it_does_once_approved(tmp_path):
    """Half of the year's 54,000 is disallowed, so the rate is 0.02250. It is billed in November and December."""
    book = small_book(tmp_path)
    file = filing(book, more="ordered.disallowed = 27000")
    assert table(book, "classification", end="2024-12", filing=file)[0]["current"] == "4500.00"
    book.approve(file)
    assert table(book, "classification", end="2024-12")[0]["current"] == "4500.00"
    edit(book, "cap_percent", "alternative_revenue = false\ncap_percent")
    said = book.document("classification").warnings[-1]
    assert "credit it with 27,000.00, for a disallowance" in said and "No reserve holds it." in said


def test_a_disallowance_that_is_not_booked_yet_stands_apart_in_the_reserve(tmp_path):
    book = capped_book(tmp_path, "2025-12")
    book.approve(capped_filing(book, more="ordered.disallowed = 24000"))
    # Of the 96,000 that is allowed, 12 x 3,000 leaves 60,000. Ten of the next twelve 5,000 are in time.
    assert classified(book, "2025-12") == [120_000, 30_000, 90_000, -34_000, -18_060]
    assert years(book, "2025-12") == [
        ("2025-12", 96_000, -10_000, "2028-02"),
        (None, 24_000, -24_000, "never: disallowed"),
    ]
    assert "for a disallowance, by 2026-03. The reserve holds it" in book.document("classification").warnings[0]
    book.close(through="2026-03")
    assert as_json(book.document("classification"))["not_yet_booked"] == []


@pytest.mark.parametrize(("month", "interest"), [("2025-12", 0), ("2026-01", 20), ("2026-02", D("40.20"))])
def test_later_interest_on_the_rest_does_not_collect_what_is_disallowed(tmp_path, month, interest):
    """2,000 is disallowed at December, and earns 1% a month until March. All the rest is collected in time."""
    book = per_customer_book(tmp_path, settings=WITH_INTEREST)
    book.approve(true_up(book, more="ordered.disallowed = 2000"))
    book.close(through="2026-03")
    found = as_json(book.document("classification", end=month))
    (coming,) = found["not_yet_booked"]
    assert (coming["booked_in"], D(coming["disallowed"]), D(coming["interest"])) == ("2026-03", -2000, -interest)
    assert D(found["rows"][0]["reserve"]) == -2000 - interest == sum(D(each["reserve"]) for each in found["years"])
    assert sum(D(each["amount"]) for each in found["years"]) == D(found["rows"][0]["balance"])


def test_only_what_an_accrual_has_not_booked_is_still_to_come(tmp_path):
    """Savings of 90% keep 35% of 120,000, so 12,000 is accrued. The order is on 80%, which keeps 25%."""
    book = small_book(tmp_path)
    book.accrue(filing(book, achieved=900))
    book.close("2025-07")
    book.approve(filing(book, achieved=800))
    (coming,) = as_json(book.document("classification"))["not_yet_booked"]
    assert (D(coming["written_off"]), D(coming["reserved"]), coming["booked_in"]) == (-12_000, -12_000, "2025-11")


def test_what_a_filing_shares_is_never_collected_either(tmp_path):
    """The 54,000 of July to June is collected in time, but for the 6,000 that is shared."""
    book = small_book(tmp_path, f'{LOST_MARGIN}[mechanisms.decoupling.annual]\nshared = "6000"')
    book.approve(filing(book))
    *in_time, never = years(book, "2025-06")
    assert [each[:3] for each in in_time] == [("2024-12", 27_000 - 3_000, 0), ("2025-12", 27_000 - 3_000, 0)]
    assert never == (None, 6_000, -6_000, "never: shared")


@pytest.mark.parametrize("wrong", ["an input", "a tariff value"])
def test_a_correction_belongs_to_the_month_that_posts_it(tmp_path, wrong):
    """With no cap, March to December collect ten twelfths of the 120,000 that December's ledger holds."""
    book = capped_book(tmp_path, "2025-12", toml=BOOK.replace("cap_percent = 3", "rates_change = 3"))
    if wrong == "an input":
        sales = "month,schedule,billed_therms,customers,billed_margin\n2025-01,1,100000,10000,150000\n"
        book.import_files(write(book, "late.csv", sales), replace=True, reason="Rebilled")
    else:
        edit(book, "margin = [10,", "margin = [4,")
    assert classified(book, "2025-12") == [120_000, 100_000, 20_000, 0, -25_200]
    assert "the close of 2026-01 will correct" in book.document("classification").warnings[-1]
    book.close("2026-01", restate="Misread")
    assert classified(book, "2025-12") == [120_000, 100_000, 20_000, 0, -25_200]
    # January takes 60,000 off last year's balance, and defers 10,000 or, on the new margin, returns 50,000.
    assert classified(book, "2026-01")[0] == (70_000 if wrong == "an input" else 10_000)

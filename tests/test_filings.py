"""The annual filing, on a book small enough to work by hand.

Each month 10,000 therms are lost at $1: 120,000 of lost margin a year, of which 45%, 54,000, is deferred.
The forecast is 1,200,000 therms a year. There is no interest.
"""

from datetime import date
from decimal import Decimal as D

import pytest

from accounts.filings.reminders import reminders
from ledger.months import Month
from tests.helpers import as_json, balances, edit, line, new_book, refusal, rows, run, table, write
from trueup.folder import Folder

BOOK = """
name = "Small"
first_month = "2024-07"

[mechanisms.decoupling]
kind = "lost-margin"
cite = "Schedule 159"
year_ends = 6
cap_percent = 2
deferral_percent = 45
dsm_bands = [{ at_least = 70, percent = 15 }, { at_least = 80, percent = 25 }, { at_least = 90, percent = 35 }, { at_least = 100, percent = 45 }]

[mechanisms.decoupling.groups.all]
schedules = ["101"]
margin_rate = 1
base_therms = [110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000]
"""
FILING = """
mechanism = "decoupling"
{period} = "{year}"
effective = "{effective}"
{top}
[earnings]
rate_base = {rate_base}
net_operating_income = {income}
authorized_return_percent = {allowed}
conversion_factor = 0.5
[dsm]
achieved_therms = {achieved}
target_therms = {target}
[groups.all]
normalized_revenue = {revenue}
{more}
"""
MONTHS = Month("2024-07").through(Month("2028-06"))


def small_book(folder, toml=BOOK, sold=100_000, through="2025-06", forecast=100_000):
    sales = "month,schedule,billed_therms\n" + "".join(f"{month},101,{sold}\n" for month in MONTHS)
    ahead = "month,schedule,forecast_therms\n" + "".join(f"{month},101,{forecast}\n" for month in MONTHS)
    book = new_book(folder, toml, sales=sales, forecast=ahead)
    if through:
        book.close(through=through)
    return book


def filing(book, **changes):
    usual = {
        "period": "year_ended",
        "year": "2025-06",
        "effective": "2025-11",
        "top": "",
        "rate_base": 1_000_000,
        "income": 70_000,
        "allowed": 8,
        "achieved": 1000,
        "target": 1000,
        "revenue": 10_000_000,
        "more": "",
    }
    return write(book, "filing.toml", FILING.format(**usual | changes))


def figures(result, *names, group="all"):
    return [D(as_json(result)["groups"][group][name]) for name in names]


@pytest.fixture(scope="module")
def year(tmp_path_factory):
    """For tests that store nothing."""
    return small_book(tmp_path_factory.mktemp("year"))


@pytest.mark.parametrize(
    ("achieved", "limit"),
    [
        (0, 0),
        ("699.99", 0),
        (700, 18_000),
        ("799.99", 18_000),
        (800, 30_000),
        (899, 30_000),
        (900, 42_000),
        (999, 42_000),
        (1000, 54_000),
    ],
)
def test_dsm_savings_on_a_boundary_take_the_higher_band(year, achieved, limit):
    assert figures(year.filing(filing(year, achieved=achieved)), "dsm_limit", "written_off") == [limit, 54_000 - limit]


@pytest.mark.parametrize(
    ("income", "excess"), [("79999.99", "0"), ("80000.00", "0"), ("80000.01", "0.02"), ("200000", "240000")]
)
def test_a_return_at_the_threshold_holds_nothing_back(year, income, excess):
    result = year.filing(filing(year, income=income))
    assert D(as_json(result)["excess_revenue"]) == D(excess)
    assert figures(result, "written_off") == [min(D(excess), 54_000)]


def test_each_test_stands_alone_and_the_lower_is_used(year):
    result = year.filing(filing(year, income=85_000, achieved=900))
    assert figures(result, "earnings_limit", "dsm_limit", "written_off") == [44_000, 42_000, 12_000]
    assert "The DSM test binds: it holds back 12,000.00" in str(result)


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


def test_a_rebate_goes_back_whole(tmp_path):
    book = small_book(tmp_path, sold=120_000)
    result = book.filing(filing(book, income=500_000, achieved=0, revenue=1))
    assert figures(result, "written_off", "to_amortize", "rate") == [0, -54_000, D("-0.045")]


@pytest.mark.parametrize(("revenue", "cap"), [(1_000_000, 8_000), (500_000, 0)])
def test_a_surcharge_after_a_rebate_counts_from_the_rebate(tmp_path, revenue, cap):
    book = small_book(tmp_path, BOOK + "amortization_rate = -0.01\nopening.amortization = -16000\n")
    # The present rate is worth -12,000 a year, and 2% of revenue is added to that.
    assert figures(book.filing(filing(book, revenue=revenue)), "residual", "cap", "to_amortize") == [0, cap, cap]


def test_the_gross_up_keeps_the_billed_rate_within_the_cap(tmp_path):
    book = small_book(tmp_path, BOOK.replace("cap_percent", "revenue_sensitive_percent = 4\ncap_percent"))
    assert figures(book.filing(filing(book, revenue=1_200_000)), "cap", "rate", "billed_rate") == [
        23_040,
        D("0.0192"),
        D("0.02"),
    ]


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"year": "2026-06", "effective": "2026-11"}, "2026-06, which is not closed"),
        ({"year": "2025-05"}, "ends its years in June"),
        ({"effective": "2025-06"}, "already closed"),
        ({"effective": "2026-07"}, "one of the twelve months"),
        ({"top": "recovery_months = 40"}, "no row for schedule 101 in 2028-07 to 2029-02"),
        ({"rate_base": 0}, "earnings.rate_base: 0 is not allowed"),
        ({"target": 0}, "dsm.target_therms: 0 is not allowed"),
        ({"allowed": "0.0825"}, "such as 8.25 for 8.25%"),
        ({"more": "year_balance = 1"}, "but the book has 54,000.00"),
        ({"more": "overall_rate = 1"}, "does not apply to a lost-margin mechanism"),
    ],
)
def test_a_bad_filing_is_refused(year, changes, said):
    assert said in refusal(year, year.approve, filing(year, **changes))


def test_a_zero_forecast_is_refused(tmp_path):
    book = small_book(tmp_path, forecast=0)
    assert "add up to zero" in refusal(book, book.approve, filing(book))


def test_an_approval_is_replaced_or_withdrawn_but_never_applied_twice(tmp_path):
    book = small_book(tmp_path)
    book.approve(filing(book))
    assert "already approved" in refusal(book, book.approve, filing(book))
    book.withdraw(filing(book))
    assert "nothing to withdraw" in refusal(book, book.withdraw, filing(book))
    book.approve(filing(book))
    book.approve(filing(book, achieved=700), replace=True)
    book.close(through="2025-11")
    assert [line(book, "2025-11", "decoupling.all.pending")[name] for name in ("written_off", "transferred")] == [
        -36_000,
        -18_000,
    ]
    assert line(book, "2025-11", "decoupling.all.amortization")["amortized"] == -1_500
    assert "cannot be withdrawn" in refusal(book, book.withdraw, filing(book))
    assert "never applied twice" in refusal(book, book.approve, filing(book), replace=True)


def test_a_replacement_does_not_count_on_the_rate_that_it_replaces(tmp_path):
    book = small_book(tmp_path)
    book.approve(filing(book, effective="2025-09"))
    assert figures(book.approve(filing(book), replace=True), "present_rate", "residual") == [0, 0]


def test_an_accrual_posts_early_and_the_approval_posts_only_what_differs(tmp_path):
    book = small_book(tmp_path)
    book.accrue(filing(book, achieved=800))
    book.close(through="2025-08")
    book.approve(filing(book, achieved=900))
    book.close(through="2025-11")
    assert [
        line(book, month, "decoupling.all.pending")["written_off"] for month in ("2025-07", "2025-08", "2025-11")
    ] == [-24_000, 0, 12_000]
    ties = [row for row in table(book, "earnings-test") if row["ledger"]]
    assert [(row["ledger"], row["difference"]) for row in ties] == [
        ("54000.00", "0.00"),
        ("-12000.00", "0.00"),
        ("42000.00", "0.00"),
    ]


def test_a_withdrawn_accrual_is_reversed(tmp_path):
    book = small_book(tmp_path)
    book.accrue(filing(book, achieved=800))
    book.close("2025-07")
    book.withdraw(filing(book))
    book.close("2025-08")
    assert balances(book)["decoupling.all.pending"] == 54_000


def test_the_order_is_booked_and_the_computed_figures_stay_beside_it(tmp_path):
    book = small_book(tmp_path)
    ordered = "ordered = { rate = 0.03, to_amortize = 36000, disallowed = 4000, until = 2025-12-31 }"
    group = as_json(book.approve(filing(book, more=ordered)))["groups"]["all"]
    assert (group["rate"], group["ordered"]["rate"], group["ordered"]["carried_over"]) == (
        "0.04500",
        "0.03000",
        "14000.00",
    )
    book.close(through="2026-01")
    held = balances(book)
    assert [held[account] for account in ("426.5", "decoupling.all.pending", "decoupling.all.amortization")] == [
        4_000,
        14_000,
        30_000,
    ]
    assert {row["difference"] for row in table(book, "earnings-test")} == {"", "0.00"}


def test_what_the_cap_carries_over_is_not_tested_again_and_no_year_is_skipped(tmp_path):
    book = small_book(tmp_path)
    book.approve(filing(book, revenue=1_200_000))
    book.close(through="2027-06")
    assert "2026-06 has no approved filing" in refusal(
        book, book.approve, filing(book, year="2027-06", effective="2027-11")
    )
    late = filing(book, period="balance_as_of", year="2026-06", effective="2027-07", achieved=0)
    assert figures(book.filing(late), "carried_in", "written_off") == [30_000, 54_000]


def test_an_out_of_cycle_filing_takes_any_closed_month(tmp_path):
    book = small_book(tmp_path, through="2024-12")
    result = book.approve(
        filing(book, period="balance_as_of", year="2024-12", effective="2025-02", top="recovery_months = 6")
    )
    assert figures(result, "year_balance", "forecast_therms", "rate") == [27_000, 600_000, D("0.045")]
    book.close(through="2025-06")
    assert line(book, "2025-02", "decoupling.all.deferral")["transferred"] == -27_000
    assert figures(book.filing(filing(book, achieved=700)), "year_balance", "lost_margin", "dsm_limit") == [
        27_000,
        60_000,
        9_000,
    ]


def test_a_book_that_starts_late_takes_from_the_file_what_it_lacks(tmp_path):
    book = small_book(tmp_path, BOOK.replace("2024-07", "2025-01") + "opening.deferral = 27000\n")
    assert "groups.all.lost_margin is missing" in refusal(book, book.filing, filing(book, achieved=700))
    assert figures(
        book.filing(filing(book, achieved=700, more="lost_margin = 120000")), "year_balance", "dsm_limit"
    ) == [54_000, 18_000]


def test_a_filing_for_a_year_before_the_book(tmp_path):
    book = small_book(
        tmp_path, BOOK.replace("2024-07", "2025-09") + "opening = { deferral = 9000, pending = 54000 }\n", through=None
    )
    assert "groups.all.year_balance is missing" in refusal(book, book.approve, filing(book))
    book.approve(filing(book, achieved=900, more="year_balance = 54000\ncarried_in = 0\nlost_margin = 120000"))
    book.close(through="2025-11")
    assert line(book, "2025-11", "decoupling.all.amortization")["transferred"] == 42_000


def test_a_correction_cannot_slip_past_the_tests_and_an_approved_filing_keeps_its_figures(tmp_path):
    book = small_book(tmp_path)
    book.import_files(
        write(book, "fix.csv", "month,schedule,billed_therms\n2025-03,101,90000\n"), replace=True, reason="Meter"
    )
    assert figures(book.approve(filing(book, achieved=700)), "year_balance", "written_off") == [58_500, 39_000]
    book.close(through="2025-11")
    book.import_files(
        write(book, "fix.csv", "month,schedule,billed_therms\n2025-03,101,100000\n"), replace=True, reason="Back"
    )
    assert "a write-off of 36,000.00, not 39,000.00: a difference of 3,000.00" in " ".join(
        book.close("2025-12").warnings
    )
    assert book.verify().ok


def test_the_rule_21_band_is_half_a_point(case):
    book = case("rule-21", 2)
    # 7.685% of 640,000,000 is 49,184,000.
    for income, excess in (("49184000.00", "0.00"), ("49184075.51", "100.00")):
        text = (book.path / "filings/2025-12.toml").read_text().replace("50176000.00", income)
        assert as_json(book.filing(write(book, "f.toml", text)))["excess_revenue"] == excess


def test_excess_earnings_go_against_a_surcharge_or_back_as_a_refund(case):
    book = case("rule-21", 2)
    file = edit(
        book, "[groups.small]", "[earnings_refund]\n[groups.small]\nearnings_offset = 1000000", "filings/2025-12.toml"
    )
    result = book.approve(file)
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
    text = (
        'mechanism = "decoupling"\nbalance_as_of = "2026-06"\neffective = "2026-07"\nrecovery_months = '
        "6\n[earnings_refund]\n"
    )
    assert "Lower them" in refusal(book, book.approve, write(book, "r.toml", text + "amount = 9000000"))
    book.approve(write(book, "r.toml", text))
    book.close("2026-07")
    assert line(book, "2026-07", "decoupling.earnings.amortization")["transferred"] == owed


def ties(book):
    return {row["difference"] for row in table(book, "earnings-test")} - {""}


@pytest.mark.parametrize("as_of", ["2025-12", "2026-01"])
def test_a_refund_order_stands_apart_from_the_annual_filings(case, as_of):
    book = case("rule-21", 2)
    annual, refund = (
        book.path / "filings/2025-12.toml",
        'mechanism = "decoupling"\nbalance_as_of = "{}"\neffective = "2026-03"\n[earnings_refund]\n',
    )
    book.accrue(annual)
    book.close("2026-01")
    book.approve(write(book, "refund.toml", refund.format(as_of)))
    book.close(through="2026-03")
    # Only a balance that has the accrual in it has anything to refund.
    assert (line(book, "2026-03", "decoupling.earnings.pending")["closing"] == 0) == (as_of == "2026-01")
    assert figures(book.approve(annual), "rate", group="small") == [D("0.04053")]
    book.close(through="2026-05")
    assert balances(book)["496"] <= D("1313733.28") and ties(book) == {"0.00"}


def test_overlapping_filings_take_each_dollar_once(case):
    book = case("schedule-177", 3)
    book.close(through="2024-09")
    deferred = balances(book)["pga.commodity.deferral"]
    second = write(book, "f.toml", 'mechanism = "pga"\nbalance_as_of = "2024-09"\neffective = "2025-01"\n')
    assert figures(book.approve(second), "year_balance", group="commodity") == [deferred]
    book.import_files(write(book, "late.csv", "month,category,amount\n2024-03,supply,10000\n"), add=True, reason="Late")
    book.close(through="2025-01")
    assert "pga.commodity.pending" not in balances(book) and ties(book) == {"0.00"}


def test_only_a_whole_year_is_accrued(tmp_path):
    book = small_book(tmp_path, through="2025-03")
    assert "whole year" in refusal(book, book.accrue, filing(book, period="balance_as_of", year="2025-03"))


def test_an_ended_year_in_the_opening_pending_does_not_slip_past_the_tests(tmp_path):
    book = small_book(tmp_path, BOOK.replace("2024-07", "2025-07") + "opening.pending = 54000\n", through=None)
    assert "year_balance is missing" in refusal(book, book.approve, filing(book, achieved=700))
    book.approve(filing(book, achieved=700, more="year_balance = 54000\nlost_margin = 120000"))
    book.close(through="2025-11")
    assert line(book, "2025-11", "decoupling.all.pending")["written_off"] == -36_000 and ties(book) == {"0.00"}


def test_a_mechanism_that_has_ended_recovers_its_carry_over_without_tests(tmp_path):
    book = small_book(tmp_path, BOOK.replace("cap_percent", 'last_deferral_month = "2025-06"\ncap_percent'))
    book.approve(filing(book, revenue=1_200_000))
    book.close(through="2026-06")
    assert "30,000.00 is pending" in run(book, "status").stdout
    text = 'mechanism = "decoupling"\nyear_ended = "2026-06"\neffective = "2026-11"\ngroups.all.normalized_revenue = 1200000\n'
    assert figures(book.approve(write(book, "f.toml", text)), "to_amortize") == [30_000]


def test_the_rule_21_work_paper_comes_with_its_filing(case):
    book = case("rule-21", 2)
    found = as_json(book.filing(book.path / "filings/2025-12.toml"))
    expected = {
        (r["account"], r["month"], r["stage"]): r for r in rows((book.path / "expected/rollforward.csv").read_text())
    }
    assert len(found["deferrals"]) == len(found["recovery"]) == 24
    assert all(
        row["deferred"] == expected[row["account"], row["month"], "deferral"]["deferred"] for row in found["deferrals"]
    )
    assert all(
        row["amortized"] == expected[row["account"], row["month"], "amortization"]["amortized"]
        for row in found["recovery"]
    )
    sold = [
        r
        for r in rows((book.path / "inputs/sales.csv").read_text())
        if r["month"] == "2025-01" and r["schedule"] > "504"
    ]
    assert int(found["deferrals"][0]["customers"]) == sum(int(row["customers"]) for row in sold)


def test_both_of_schedule_177s_rate_tables_come_out(case):
    book = case("schedule-177", 2)
    adjustment = as_json(book.filing(book.path / "filings/2024-06.toml"))["adjustment"]
    assert adjustment["wacog"] == {"present": "0.30114", "proposed": "0.33117", "change": "0.03003"}
    assert adjustment["cost_of_gas"] == {"present": "0.47576", "proposed": "0.51593", "change": "0.04017"}
    # 0.01150 and -0.00420 over 0.9702 are 0.01185 and -0.00433.
    assert [adjustment[service]["present"] for service in ("firm_service", "interruptible_service")] == [
        "0.48328",
        "0.31299",
    ]


def test_the_estimated_cost_of_gas_holds_lost_gas_to_two_percent(case):
    book = case("schedule-177", 2)
    estimate = """
[estimate]
contracts = [{ therms = 3, price = 0.30 }, { therms = 1, price = 0.34 }]
lost_gas_percent = [2, 2, 3, 3, 2.5]
fuel_in_kind_percent = 1.5
demand_cost = 18000000
release_benefits = 500000
pipeline_refunds = 100000
"""
    found = as_json(book.filing(write(book, "f.toml", (book.path / "filings/2024-06.toml").read_text() + estimate)))
    # 0.31 × 1.035, and 17,400,000 over 87,000,000 therms
    assert (found["estimated_wacog"], found["estimated_non_commodity_cost_a_therm"]) == ("0.32085", "0.20000")
    assert "limit on lost gas binds" in found["findings"][0]


def coming(book, today):
    folder = Folder(book.path, None)
    with folder.reading() as reader:
        return "\n".join(reminders(folder.history(reader), today))


def test_status_says_what_is_coming(case, tmp_path):
    book = small_book(tmp_path / "small", BOOK + "amortization_rate = 0.01\nopening.amortization = 5000\n")
    said = coming(book, date(2025, 8, 22))
    for reminder in (
        "due by 2025-09-01, in 10 day(s)",
        "past its 12-month recovery period",
        "amortized through zero, to (7,000.00)",
    ):
        assert reminder in said
    assert "due by 2024-09-02" in coming(case("schedule-177", 2, "gas"), date(2024, 7, 1))
    assert "expires after 2027-02-28" in run(case("riders", 1, "riders"), "status").stdout


@pytest.mark.parametrize(("cost", "said"), [("1099.99", "opens at 10%"), ("1100.00", "reaches the 10% threshold")])
def test_the_out_of_cycle_threshold(tmp_path, cost, said):
    months = Month("2025-01").through(Month("2025-12"))
    toml = (
        'name = "Gas"\nfirst_month = "2025-01"\n[mechanisms.pga]\nkind = "purchased-gas"\ncite = "177"\nyear_ends = '
        "6\nwacog = 0.6\n"
        "non_commodity_rate = 0.4\ncommodity_percent = 90\nnon_commodity_percent = 100\nrelease_excess_percent = 80\n"
        'groups.commodity.schedules = ["1"]\ngroups.non-commodity.schedules = ["1"]\n'
    )
    sales = "month,schedule,billed_therms\n" + "".join(f"{month},1,1000\n" for month in months)
    book = new_book(
        tmp_path,
        toml,
        sales=sales,
        costs="month,category,amount\n" + "".join(f"{month},supply,{cost}\n" for month in months),
    )
    book.close(through="2025-12")
    assert said in coming(book, date(2026, 1, 5))

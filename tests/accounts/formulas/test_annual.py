"""Annual steps, on the books of formula_books.py: a year defers 12,000 and 36,000, on as many therms."""

from decimal import Decimal as D

import pytest

from tests.support import filings as lost_margin
from tests.support.books import edit, write
from tests.support.filings import ties
from tests.support.formula_books import close_next, filed, filing, formula_book
from tests.support.results import as_json, balances, refusal, table

SHARING = {
    "inputs": 'excess = { by = "filing" }',
    "values": "share = 50",
    "annual": 'shared = "excess * share% * YTD(billed_therms) / ALL_GROUPS(YTD(billed_therms))"',
}
EXCESS = "[figures]\nexcess = 8000"
INTEREST = 'deferral_interest = "flat"'


def said(result):
    return " ".join(as_json(result)["findings"])


def test_what_is_shared_is_credited_to_pending_against_496_and_cuts_the_rate(tmp_path):
    book = formula_book(tmp_path, "2025-12", **SHARING)
    result = book.approve(filing(book, EXCESS))
    assert filed(result, "shared", "requested", "rate") == [1000, 11000, D("0.91667")]
    assert filed(result, "shared", group="large") == [3000]
    close_next(book)
    held = balances(book)
    assert (held["496"], held["m.small.amortization"]) == (4000, 11000 - D("916.67"))
    assert "m.small.pending" not in held
    assert ties(book) == {"0.00"}
    lines = {(row["part"], row["line"]): row for row in table(book, "earnings-test") if row["account"] == "m.small"}
    assert lines["annual steps", "shared"]["amount"] == "1000.00"
    assert lines["tie to the ledger", "shared"]["ledger"] == "-1000.00"
    assert lines["into rates", "went into rates"]["amount"] == "11000.00"


@pytest.mark.parametrize("accrued_in", ["2025-12", "2026-02", None])
def test_with_interest_from_the_years_end_it_does_not_matter_when_sharing_is_booked(tmp_path, accrued_in):
    settings = f'{INTEREST}\nearnings_interest_from = "year-end"'
    parts = SHARING | {"monthly": "", "settings": settings}
    book = formula_book(tmp_path, {"2025-12": "2025-11", "2026-02": "2026-01"}.get(accrued_in, "2025-12"), **parts)
    path = filing(book, EXCESS, effective="2026-04")
    if accrued_in:
        book.accrue(path)
    book.close(through="2026-03")
    book.approve(path)
    close_next(book)
    # 1,000 earns 1% for three months, and April returns 1,000 therms at 1,000 / 12,000.
    assert balances(book)["m.small.amortization"] == -D("1030.30") + D("83.33")
    assert ties(book) == {"0.00"}


def test_sharing_that_waits_for_booking_says_what_that_costs_customers(tmp_path):
    book = formula_book(tmp_path, "2025-12", **SHARING | {"monthly": "", "settings": INTEREST})
    assert "costs customers 30.30 by 2026-03-31" in said(book.filing(filing(book, EXCESS, effective="2026-04")))


@pytest.mark.parametrize(("since", "grown"), [("booking", "1000.00"), ("year-end", "1030.30")])
def test_a_reward_earns_interest_from_when_a_credit_would(tmp_path, since, grown):
    settings = f'{INTEREST}\nearnings_interest_from = "{since}"'
    book = formula_book(tmp_path, "2025-12", **SHARING | {"monthly": "", "settings": settings})
    book.approve(filing(book, "[figures]\nexcess = -8000", effective="2026-04"))
    book.close(through="2026-04")
    assert balances(book)["m.small.amortization"] == D(grown) - D("83.33")


def test_what_is_written_off_is_lost_and_a_cap_carries_the_rest_over(tmp_path):
    annual = 'written_off = "year_balance * 25%"\ncap = "MIN(requested, 0.5 * forecast_therms)"'
    book = formula_book(tmp_path, "2025-12", annual=annual)
    result = book.approve(filing(book))
    assert filed(result, "written_off", "requested", "to_amortize", "carried_over") == [3000, 9000, 6000, 3000]
    book.close(through="2026-12")
    assert balances(book)["m.small.pending"] == 3000
    assert ties(book) == {"0.00"}
    second = book.filing(filing(book, year="2026-12", effective="2027-01"))
    assert filed(second, "carried_in", "residual", "requested") == [3000, 0, 12000]


def test_a_floor_holds_back_a_rebate_and_rounding_never_passes_it(tmp_path):
    book = formula_book(tmp_path, "2025-12", monthly='deferred = "-billed_therms"', annual='floor = "-2000"')
    result = book.filing(filing(book))
    assert filed(result, "to_amortize", "carried_over", "rate") == [-2000, -10000, D("-0.16666")]
    assert "The floor binds: it holds back 10,000.00" in said(result)


def test_a_floor_above_the_cap_is_refused(tmp_path):
    book = formula_book(tmp_path, "2025-12", annual='cap = "1"\nfloor = "2"')
    assert "above its cap of 1.00" in refusal(book, book.filing, filing(book))


def test_one_rate_for_all_groups_follows_an_order_on_one_of_them(tmp_path):
    annual = 'rate = "ALL_GROUPS(to_amortize) / ALL_GROUPS(forecast_therms)"'
    book = formula_book(tmp_path, "2025-12", monthly='deferred = "customers * 100"', annual=annual)
    assert filed(book.filing(filing(book)), "rate") == [D("0.75")]
    book.approve(filing(book, "[groups.large.ordered]\ndisallowed = 12000"))
    close_next(book)
    # 24,000 over 48,000 therms.
    held = balances(book)
    assert (held["m.small.amortization"], held["m.large.amortization"]) == (12000 - 500, 12000 - 1500)


def test_a_cap_is_worked_again_over_the_ordered_period(tmp_path):
    book = formula_book(tmp_path, "2025-12", annual='cap = "0.5 * forecast_therms"')
    result = book.filing(filing(book, "[groups.small.ordered]\nuntil = 2026-06-30"))
    ordered = as_json(result)["groups"]["small"]["ordered"]
    assert (ordered["to_amortize"], ordered["rate"]) == ("3000.00", "0.50000")


def test_annual_therms_are_twelve_months_whatever_the_recovery(tmp_path):
    book = formula_book(tmp_path, "2025-12", annual='cap = "3% * 100000 / annual_therms * forecast_therms"')
    assert filed(book.filing(filing(book, "recovery_months = 6")), "cap", "rate") == [1500, D("0.25")]


def test_prior_is_the_last_approved_filings_as_it_was_ordered(tmp_path):
    annual = 'bank = "PRIOR(bank, 100) + excess"\nwas = "PRIOR(excess + to_amortize, -1)"\ncap = "1e6 + bank + was"'
    book = formula_book(tmp_path, "2025-12", inputs='excess = { by = "filing" }', annual=annual)
    first = book.approve(filing(book, f"{EXCESS}\n[groups.small.ordered]\nto_amortize = 7"))
    assert filed(first, "bank", "was") == [8100, -1]
    book.close(through="2026-12")
    second = book.filing(filing(book, "[figures]\nexcess = 5", year="2026-12", effective="2027-01"))
    assert filed(second, "bank", "was") == [8105, 8007]


def test_a_groups_own_figure_comes_first_and_is_taken_exactly(tmp_path):
    book = formula_book(tmp_path, "2025-12", inputs='part = { by = "filing" }', annual='cap = "part * 1000"')
    result = book.filing(filing(book, "[figures]\npart = 0.123456\n[groups.large.figures]\nPart = 2"))
    assert filed(result, "cap") + filed(result, "cap", group="large") == [D("123.46"), 2000]


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("", "excess is not given for small. The step shared needs it."),
        ("[figures]\nexcess = 1\n[groups.small.figures]\nexces = 2", "Did you mean excess?"),
        (f"{EXCESS}\n[earnings_refund]", "m defers no earnings"),
    ],
)
def test_a_figure_that_is_missing_or_would_not_be_used_is_refused(tmp_path, more, cause):
    book = formula_book(tmp_path, "2025-12", **SHARING)
    assert cause in refusal(book, book.filing, filing(book, more))


def test_a_value_is_that_of_the_balance_date_and_a_change_to_it_restates_no_month(tmp_path):
    book = formula_book(tmp_path, "2025-12", **SHARING)
    edit(book, "share = 50", "share = [{ from = 2025-01-01, value = 25 }, { from = 2026-01-01, value = 75 }]")
    result = book.approve(filing(book, EXCESS))
    assert filed(result, "shared") == [500]
    assert any("values.share changes between 2025-12 and 2026-01" in warning for warning in result.warnings)


def test_a_year_with_tests_cannot_be_skipped(tmp_path):
    book = formula_book(tmp_path, "2026-12", **SHARING)
    path = filing(book, EXCESS, year="2026-12", effective="2027-01")
    assert "The year ended 2025-12 has no approved filing" in refusal(book, book.filing, path)


def test_a_corrected_year_is_written_off_and_shared_again(tmp_path):
    parts = SHARING | {"annual": SHARING["annual"] + '\nwritten_off = "year_balance * 10%"'}
    book = formula_book(tmp_path, "2025-12", **parts)
    book.approve(filing(book, EXCESS))
    book.close(through="2026-06")
    late = write(book, "late.csv", "month,schedule,billed_therms,customers\n2025-03,1,25000,10\n")
    book.import_files(late, replace=True, reason="Rebilled")
    book.close(through="2026-12")
    second = book.approve(filing(book, "[figures]\nexcess = 0", year="2026-12", effective="2027-01"))
    # Both groups then sold 36,000 therms, so each should have had 2,000.
    names = ("written_off_for_corrected_years", "shared_for_corrected_years")
    assert filed(second, *names) == [2400, 1000]
    assert filed(second, names[1], group="large") == [-1000]
    close_next(book)
    assert balances(book)["496"] == 4000
    assert not [account for account in balances(book) if account.endswith("pending")]
    assert ties(book) == {"0.00"}
    assert as_json(book.verify())["verified"]


def test_status_says_when_a_corrected_year_cannot_be_tested_again(tmp_path, monkeypatch):
    monkeypatch.setattr("trueup.actions.filing.tariff_to_keep", lambda *_: {})  # as release 1.0 recorded one
    book = formula_book(tmp_path, "2025-12", **SHARING)
    book.approve(filing(book, EXCESS))
    write(book, "book.toml", (book.path / "book.toml").read_text().replace("excess", "surplus"))
    book.close(through="2026-02")
    assert "corrected" not in str(book.status())
    late = write(book, "late.csv", "month,schedule,billed_therms,customers\n2025-03,1,25000,10\n")
    book.import_files(late, replace=True, reason="Rebilled")
    status = as_json(book.status())
    assert "is not known" in status["reminders"][-1] and "figures.excess is not an input" in status["reminders"][-1]
    assert status["lacks"] == []


def test_annual_steps_work_on_a_built_in_kind(tmp_path):
    annual = '[mechanisms.decoupling.annual]\nshared = "YTD(deferred) * 10% + YTD(calendar_therms) / 1000"'
    book = lost_margin.small_book(tmp_path, lost_margin.BOOK + annual)
    result = book.filing(lost_margin.filing(book))
    assert lost_margin.figures(result, "shared", "requested") == [5400 + 1200, 54000 - 6600]


def test_excess_earnings_may_be_deferred_by_a_formula_and_refunded(tmp_path):
    book = formula_book(tmp_path, "2025-12", inputs='excess = { by = "filing" }', annual='earnings_deferred = "excess"')
    result = book.approve(filing(book, "[figures]\nexcess = 4800\n[earnings_refund]"))
    assert filed(result, "rate", group="earnings") == [D("-0.1")]
    close_next(book)
    assert balances(book)["m.earnings.amortization"] == -4800 + 400
    assert ties(book) == {"0.00"}


def test_a_step_for_each_earlier_filing_keeps_a_moving_window(tmp_path):
    annual = (
        'last_year = "PRIOR(excess, 0)"\nyear_before = "PRIOR(last_year, 0)"\ncap = "excess + last_year + year_before"'
    )
    book, caps = formula_book(tmp_path, year_ends=[1, 2, 3, 4], annual=annual, inputs=SHARING["inputs"]), []
    for n in range(1, 5):
        book.close(f"2025-0{n}")
        caps += filed(book.approve(filing(book, f"figures.excess = {10**n}", f"2025-0{n}", f"2025-0{n + 1}")), "cap")
    assert caps == [10, 110, 1110, 11100]


def test_a_rebate_under_a_cap_reads_plainly_and_cites_only_the_tariffs_own_clauses(tmp_path):
    annual = 'cap = { formula = "5000", cite = "Sheet 4" }'
    book = formula_book(tmp_path, "2025-12", monthly='deferred = "-billed_therms"', annual=annual)
    lines = [" ".join(line.split()) for line in str(book.filing(filing(book))).splitlines()]
    assert "Rate (1.00000) the same as “Rounded rate”" in lines
    assert any(line.endswith("Sheet 4") for line in lines) and not any("annual filing" in line for line in lines)

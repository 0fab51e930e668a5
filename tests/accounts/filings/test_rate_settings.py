"""How a rate is set, and in which months it runs, on the books of formula_books.py."""

from decimal import Decimal as D

from tests.support.books import edit, new_book, write
from tests.support.formula_books import deferred, filed, filing, formula_book
from tests.support.results import as_json, balances, refusal
from tests.support.round_books import PER_CUSTOMER

RUNNING = "amortization_rate = 0.1\nopening = { amortization = 2000 }"


def test_a_rate_has_the_places_that_are_given_and_stays_under_its_cap(tmp_path):
    book = formula_book(tmp_path, "2025-12", monthly='deferred = "customers * 66.66"', settings="rate_places = 2")
    assert as_json(book.filing(filing(book)))["groups"]["small"]["billed_rate"] == "0.67000"
    edit(book, "[mechanisms.m.annual]", '[mechanisms.m.annual]\ncap = "7999.20"')
    assert filed(book.filing(filing(book)), "rate") == [D("0.66")]


def test_a_residual_as_booked_is_not_projected(tmp_path):
    book = formula_book(tmp_path, "2025-12", small=RUNNING)
    path = filing(book, effective="2026-04")
    assert filed(book.filing(path), "residual") == [2000 - 1200 - 300]
    edit(book, "year_ends = 12", 'year_ends = 12\nresidual = "as-booked"')
    assert filed(book.approve(path), "residual", "requested") == [800, 12800]
    book.close(through="2026-04")
    assert balances(book)["m.small.amortization"] == 12800 - 300 - D("1066.67")


def test_a_rate_on_the_last_twelve_months_needs_no_forecast(tmp_path):
    sales = "month,schedule,billed_therms\n" + "".join(
        f"2025-{month:02},{schedule},{month * 100}\n" for month in range(1, 13) for schedule in (1, 2)
    )
    settings = 'rate_volumes = "last-twelve-months"'
    book = formula_book(tmp_path, "2025-12", sales, None, settings=settings, small=RUNNING)
    result = book.filing(filing(book, effective="2026-03"))
    # The present rate has collected 780, and is expected to collect 10 and 20 in January and February.
    assert filed(result, "forecast_therms", "residual") == [7800, 2000 - 780 - 30]
    assert filed(book.filing(filing(book, "recovery_months = 2", effective="2026-03")), "forecast_therms") == [700]


def test_months_that_the_last_twelve_lack_are_not_taken_for_zero(tmp_path):
    sales = "month,schedule,billed_therms\n2025-12,1,5\n2025-12,2,5\n"
    settings = 'rate_volumes = "last-twelve-months"'
    book = formula_book(tmp_path, "2025-12", sales, first_month="2025-12", settings=settings)
    assert "no billed_therms for schedule 1 in 2025-01" in refusal(book, book.filing, filing(book))


def test_a_season_defers_and_amortizes_only_in_its_months_and_earns_interest_all_year(tmp_path):
    settings = 'months = [11, 12, 1, 2]\namortization_interest = "flat"'
    book = formula_book(tmp_path, "2025-04", settings=settings, year_ends=2, small=RUNNING)
    assert deferred(book) == [1000, 1000, 0]
    assert deferred(book, column="amortized", stage="amortization") == [-100, -100, 0, 0]
    assert deferred(book, column="interest", stage="amortization") == [20, D("19.20"), D("18.39"), D("18.58")]
    result = book.filing(filing(book, year="2025-02", effective="2025-11"))
    assert filed(result, "forecast_therms", "present_rate", "residual") == [4000, D("0.1"), D("1839.20")]


def test_half_years_each_move_to_pending_and_have_a_filing(tmp_path):
    book = formula_book(tmp_path, "2025-05", year_ends=[10, 4])
    assert "ends its years in April and October" in refusal(book, book.filing, filing(book, "", "2025-05", "2025-06"))
    book.approve(filing(book, "recovery_months = 6", "2025-04", "2025-06"))
    book.close(through="2025-11")
    held = balances(book)
    assert (held["m.small.deferral"], held["m.small.pending"]) == (1000, 6000)
    assert held["m.small.amortization"] == D("-0.02")  # six months at 0.66667


def test_revenue_per_customer_has_no_earnings_test_without_its_band(tmp_path):
    toml = PER_CUSTOMER.format(interest="", settings="", more="").replace("earnings_band_percent = 0.5\n", "")
    months = [f"{year}-{month:02}" for year in (2025, 2026) for month in range(1, 13)]
    sales = "month,schedule,billed_therms,customers,billed_margin\n" + "".join(f"{m},503,100,10,90\n" for m in months)
    forecast = "month,schedule,forecast_therms\n" + "".join(f"{m},503,100\n" for m in months)
    book = new_book(tmp_path, toml.replace("cap_percent = 3\n", ""), sales=sales, forecast=forecast)
    book.close(through="2025-12")
    text = 'mechanism = "decoupling"\nyear_ended = "2025-12"\neffective = "2026-01"\n'
    assert filed(book.filing(write(book, "f.toml", text)), "rate", group="all") == [D("0.1")]
    earnings = (
        "[earnings]\nrate_base = 1\nnet_operating_income = 1\nauthorized_return_percent = 8\nconversion_factor = 1"
    )
    assert "has no earnings test" in refusal(book, book.filing, write(book, "f.toml", text + earnings))

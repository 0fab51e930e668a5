"""Projections, on the books of formula_books.py: each month with inputs defers 1,000 and 3,000."""

import hashlib
from decimal import Decimal as D

import pytest

from tests.support import filings as lost_margin
from tests.support.books import edit, new_book, write
from tests.support.formula_books import CHANGES, book_of_2025, filing, formula_book
from tests.support.registers import register_book, ten_bills
from tests.support.results import as_json, refusal, rows
from tests.support.round_books import gas_book, per_customer_book, true_up


def column(result, name, stage="deferral", account="m.small"):
    lines = rows(result.render("csv").decode())
    return {line["month"]: D(line[name]) for line in lines if (line["account"], line["stage"]) == (account, stage)}


def coming(result, *names, account="m.small"):
    return [tuple(each[name] for name in names) for each in as_json(result)["filings"] if each["account"] == account]


def assumed(result):
    return " ".join(each["assumption"] for each in as_json(result)["assumptions"])


def test_a_month_with_no_inputs_defers_nothing_and_amortizes_on_the_forecast(tmp_path):
    book = book_of_2025(tmp_path)
    before = hashlib.sha256((tmp_path / "book.db").read_bytes()).digest()
    result = book.project(through="2026-04")
    assert column(result, "closing", "amortization") == {"2026-03": 11000, "2026-04": 10000}
    assert coming(result, "effective", "source", "rate") == [("2026-03", "assumed", "1.00000")]
    assert "m has no inputs for 2026-01 to 2026-04, and defers nothing then." in assumed(result)
    assert result.render("csv").splitlines()[0] == book.document("rollforward").render("csv").splitlines()[0]
    assert hashlib.sha256((tmp_path / "book.db").read_bytes()).digest() == before


def test_last_years_inputs_repeat_year_after_year(tmp_path):
    result = book_of_2025(tmp_path).project(through="2027-02", assume="last-year")
    assert list(column(result, "deferred").values()) == [1000] * 14
    assert coming(result, "balances_of", "effective", "requested") == [
        ("2025-12", "2026-03", "12000.00"),
        ("2026-12", "2027-03", "12000.00"),
    ]


def test_files_count_as_imported_over_the_book_and_as_approved(tmp_path):
    book = book_of_2025(tmp_path, through="2025-11")
    budget = write(book, "budget.csv", "month,schedule,billed_therms,customers\n2025-12,1,13000,10\n")
    result = book.project(budget, filing(book, "[groups.small.ordered]\nrate = 1.5"), through="2026-01")
    assert coming(result, "source", "requested", "rate") == [("given", "24000.00", "1.50000")]
    assert column(result, "amortized", "amortization") == {"2026-01": -1500}


def test_later_filings_follow_the_last_with_its_cap_and_no_test(tmp_path):
    book = lost_margin.small_book(tmp_path)
    book.approve(lost_margin.filing(book, achieved=0, revenue=1_200_000))
    result = book.project(through="2027-11")
    # All of the first year is written off. Then 2% of 1,200,000 lets the rate rise by 0.02 a year.
    assert coming(result, "effective", "source", "carried_over", "rate", account="decoupling.all") == [
        ("2025-11", "approved", "0.00", "0.00000"),
        ("2026-11", "assumed", "30000.00", "0.02000"),
        ("2027-11", "assumed", "36000.00", "0.04000"),
    ]


def test_an_accrued_filing_is_taken_with_its_tests(tmp_path):
    book = lost_margin.small_book(tmp_path)
    book.accrue(lost_margin.filing(book, achieved=700))
    result = book.project(through="2025-12")
    assert coming(result, "source", "to_amortize", account="decoupling.all") == [("accrued", "18000.00")]


def test_an_assumed_filing_works_only_the_annual_steps_that_its_rate_needs(tmp_path):
    annual = 'shared = "excess"\nmost = "0.25 * forecast_therms"\ncap = "most + shared"'
    book = book_of_2025(tmp_path, inputs='excess = { by = "filing" }', annual=annual)
    assert coming(book.project(through="2026-03"), "requested", "rate") == [("12000.00", "0.25000")]


def test_an_overdue_filing_takes_effect_in_the_open_month(tmp_path):
    book = formula_book(tmp_path, "2026-05", settings=CHANGES)
    result = book.project(through="2027-03")
    assert coming(result, "effective") == [("2026-06",), ("2027-03",)]
    assert "since 2026-03 is past" in assumed(result)


def test_each_half_year_has_its_own_month_of_rates_change(tmp_path):
    book = book_of_2025(tmp_path, through="2025-03", settings="rates_change = [1, 6]", year_ends="[4, 10]")
    assert coming(book.project(through="2026-06"), "effective") == [("2025-06",), ("2026-01",), ("2026-06",)]


def test_it_says_what_it_lacks(tmp_path):
    book = book_of_2025(tmp_path / "no filing", settings="")
    assert "rates_change = 11" in refusal(book, book.project, through="2026-06")
    book = book_of_2025(tmp_path / "capped", settings=f"{CHANGES}\ncap_percent = 3")
    assert "overall_rate is missing" in refusal(book, book.project, through="2026-06")
    book = book_of_2025(tmp_path / "no forecast", forecast=None, small="amortization_rate = 0.1")
    assert "forecast: there is none for schedule 1 in 2026-01" in refusal(book, book.project, through="2026-01")
    book = book_of_2025(tmp_path / "part of a month")
    part = write(book, "part.csv", "month,schedule,billed_therms\n2026-01,1,5\n")
    assert "no row for schedule 2 in 2026-01" in refusal(book, book.project, part, through="2026-01")
    assert column(book.project(part, through="2026-01", assume="last-year"), "deferred") == {"2026-01": 5}


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"through": "2025-12"}, "2025-12 is not a coming month"),
        ({"through": "2046-01"}, "at most 240 months"),
        ({"through": "2026-01", "volumes_percent": "-101"}, "from -100 to 1000"),
        ({"through": "2026-01", "interest_percent": 7.5}, "is a float"),
        ({"through": "2026-01", "assume": "the best"}, "Give last-year"),
    ],
)
def test_what_cannot_be_asked_is_refused(tmp_path, options, said):
    book = book_of_2025(tmp_path)
    assert said in refusal(book, book.project, **options)


def test_the_forecasts_last_twelve_months_repeat(tmp_path):
    forecast = "month,schedule,forecast_therms\n" + "".join(
        f"2026-{month:02},{schedule},{month * 100}\n" for month in range(1, 13) for schedule in (1, 2)
    )
    book = book_of_2025(tmp_path, forecast=forecast, small="amortization_rate = 0.1", settings="rates_change = 12")
    result = book.project(through="2027-02")
    # 12,000, less the 0.1 that was collected on 12,000 therms and is expected on 6,600, over 7,800.
    assert coming(result, "rate")[0] == ("1.30000",)
    assert list(column(result, "amortized", "amortization").values())[-2:] == [-130, -260]
    assert "The forecast ends in 2026-12" in assumed(result)


@pytest.mark.parametrize("known", ['"ferc"', "[{ value = 6, until = 2026-03-31 }]"])
def test_an_unknown_rate_of_interest_is_the_last_known(tmp_path, known):
    book = book_of_2025(tmp_path, through=None, settings='rates_change = 12\ndeferral_interest = "flat"')
    edit(book, "annual_percent = 12", f"annual_percent = {known}")
    book.import_files(write(book, "ferc.csv", "quarter,annual_percent\n2027Q1,6\n"))
    result = book.project(through="2027-06", assume="last-year")
    assert column(result, "interest")["2027-04"] == (column(result, "opening")["2027-04"] / 200).quantize(D("0.01"))
    assert "is taken as the last known, 6" in assumed(result)


def test_a_what_if_stands_beside_the_projection_without_it(tmp_path):
    book = book_of_2025(tmp_path, settings=f'{CHANGES}\namortization_interest = "flat"')
    result = book.project(through="2026-03", assume="last-year", volumes_percent=-8, interest_percent="6")
    assert column(result, "deferred") == dict.fromkeys(["2026-01", "2026-02", "2026-03"], 920)
    assert column(result, "interest", "amortization") == {"2026-03": 60}
    (small,) = (each for each in as_json(result)["what_if_balances"] if each["account"] == "m.small")
    assert (D(small["without"]), D(small["what_if"])) == (3000 + 12000 - 1000 + 120, 2760 + 12000 - 920 + 60)


def test_gas_costs_change_by_their_percent(case):
    book = case("schedule-177")
    plain, dearer = (book.project(through="2026-01", assume="last-year", gas_cost_percent=n) for n in (None, 20))
    lines = rows((book.path / "inputs/gas-costs.csv").read_text())
    signs = {"demand": 1, "embedded_demand": 1, "pipeline_surcharge": 1, "pipeline_refund": -1}
    fixed = sum(signs.get(line["category"], 0) * D(line["amount"]) for line in lines if line["month"] == "2025-01")
    was, now = (column(each, "deferred", account="pga.non-commodity")["2026-01"] for each in (plain, dearer))
    assert fixed > 0
    assert now - was == pytest.approx(fixed / 5, abs=D("0.02"))


def test_storage_keeps_its_inventory_over_a_month_with_no_inputs_and_follows_the_cost_of_gas(tmp_path):
    toml = gas_book(tmp_path / "plain", through=None).path.joinpath("book.toml").read_text()
    toml = toml.replace("year_ends = 6", "year_ends = 6\nstorage.main = { therms = 1000, cost = 100 }")
    stored = "month,facility,injected_therms,injected_gas_cost,injection_charges,withdrawn_therms,withdrawal_charges"
    book = new_book(
        tmp_path / "stored",
        toml,
        sales="month,schedule,billed_therms\n2024-07,101,0\n2024-09,101,0",
        forecast="month,schedule,forecast_therms\n2024-08,101,0",
        costs="month,category,amount\n2024-07,supply,500\n2024-09,supply,0",
        storage=f"{stored}\n2024-07,main,1000,500,0,0,0\n2024-09,main,0,0,0,1000,0",
    )
    # All of July's gas is stored. September takes half of 600, or of 700, and 90% is deferred.
    for percent, deferred in ((None, 270), (20, 315)):
        result = book.project(through="2024-09", gas_cost_percent=percent)
        assert column(result, "deferred", account="pga.commodity") == {"2024-09": deferred}


def test_prior_passes_over_a_month_with_no_inputs(tmp_path):
    book = book_of_2025(tmp_path, monthly='count = "PRIOR(count, 0) + 1"\ndeferred = "count + 0 * billed_therms"')
    budget = write(book, "budget.csv", "month,schedule,billed_therms\n2026-02,1,5\n2026-02,2,5\n")
    assert column(book.project(budget, through="2026-02"), "deferred") == {"2026-01": 0, "2026-02": 13}


def test_a_register_counts_as_imported_and_repeats_a_year_later(tmp_path):
    forecast = "month,schedule,forecast_therms\n" + "".join(f"2026-{month:02},503,1000\n" for month in range(1, 13))
    book = register_book(tmp_path, forecast=forecast)
    edit(book, "year_ends", f"{CHANGES}\nyear_ends")
    register = write(book, "register.csv", ten_bills("2026-01-01", "2026-01-31"))
    result = book.project(register, through="2027-01", assume="last-year", volumes_percent=-10)
    # Ten customers are allowed 500, and 900 therms bring 360.
    deferred = column(result, "deferred", account="dec.small")
    assert (deferred["2026-01"], deferred["2026-06"], deferred["2027-01"]) == (140, 0, 140)


def test_a_refund_that_is_running_goes_on(tmp_path):
    book = per_customer_book(tmp_path)
    book.approve(true_up(book, excess=24_000, more="[earnings_refund]"))
    book.close(through="2026-04")
    returned = column(book.project(through="2027-06"), "amortized", "amortization", "decoupling.earnings")
    assert [month for month, amount in returned.items() if amount == 2_000][-1] == "2027-02"
    assert sum(returned.values()) == 20_000


def test_warnings_are_few(tmp_path):
    settings = 'rates_change = [2, 5, 8, 11]\nresidual = "as-booked"'
    book = book_of_2025(tmp_path, through="2025-07", year_ends="[3, 6, 9, 12]", settings=settings)
    small, large, idle = book.project(through="2026-06", gas_cost_percent=5).warnings
    assert small.startswith("m.small") and large.endswith("It happens 1 more time.")
    assert "changes no balance" in idle


def test_a_budget_of_supply_alone_keeps_last_years_demand_charges_or_says_that_it_has_none(tmp_path):
    """The book's inputs end in June 2029. Rates hold 10,000 of demand charges a month, and that is what they cost."""
    book = gas_book(tmp_path, through=None)
    edit(book, 'kind = "purchased-gas"', 'kind = "purchased-gas"\nrates_change = 11')
    book.close(through="2029-06")
    costs = write(book, "budget.csv", "month,category,amount\n2029-07,supply,30000\n")
    sales = write(book, "sold.csv", "month,schedule,billed_therms\n2029-07,101,100000\n")
    with_last_year = book.project(costs, through="2029-07", assume="last-year")
    assert column(with_last_year, "deferred", account="pga.non-commodity").get("2029-07", 0) == 0
    alone = book.project(costs, sales, through="2029-07")
    assert column(alone, "deferred", account="pga.non-commodity") == {"2029-07": -10_000}
    assert any("demand had lines in each of the last 3 months" in each for each in alone.warnings)

"""Monthly steps, on the books of formula_books.py."""

from decimal import Decimal as D

import pytest

from tests.support.books import edit, write
from tests.support.formula_books import SALES, close_next, deferred, formula_book
from tests.support.results import as_json, balances, nodes, refusal

TWELVE = "use = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]"


@pytest.mark.parametrize(
    ("formula", "small"),
    [
        ("2 + 3 * 4 - 6 / 4", "12.50"),
        ("-50% * -billed_therms", "500.00"),
        ("100 / 3 * 3", "100.00"),
        ("1 / 200", "0.01"),
        ("-1 / 200", "-0.01"),
        ("ROUND(1250, -2) + ROUND(-0.5, 0)", "1299.00"),
        ("(customers > 5) * 7 + (customers = 5) * 100", "7.00"),
        ("IF(AND(customers >= 10, OR(0, customers <> 11)), ABS(-3), 4)", "3.00"),
        ("IF(customers < 10, 1)", "0.00"),
        ("MIN(3, 2, 5) + max(-1, -2)", "1.00"),
        ("900 * billed_therms / ALL_GROUPS(billed_therms)", "225.00"),
        ("IF(customers = 10, 1, 1 / (customers - 10))", "1.00"),
        ("IF(customers > 0, 2, billed_margin + YTD(calendar_margin))", "2.00"),
    ],
)
def test_a_formula_gives_the_deferral_to_the_cent(tmp_path, formula, small):
    book = formula_book(tmp_path, "2025-01", monthly=f'deferred = "{formula}"', small="opening = { deferral = 1 }")
    assert deferred(book) == [D(small)]


def test_the_accounts_are_182_3_and_495(tmp_path):
    book = formula_book(tmp_path, "2025-02")
    assert balances(book) == {"m.small.deferral": 2000, "m.large.deferral": 6000, "495": -8000}


def test_values_are_plain_dated_or_twelve_and_a_groups_own_come_first(tmp_path):
    values = f"{TWELVE}\nprice = [{{ from = 2025-01-01, value = 10 }}, {{ from = 2025-02-15, value = 20 }}]"
    book = formula_book(
        tmp_path, "2025-03", values=values, monthly='deferred = "USE * price"', large="values = { Price = -1 }"
    )
    # February has fourteen days at each price.
    assert deferred(book) == [10, 30, 60]
    assert deferred(book, "large") == [-1, -2, -3]


def test_sums_start_again_each_deferral_year(tmp_path):
    monthly = 'x = "use * customers"\ndeferred = "YTD(x) + YTD_BEFORE(customers) / 100"'
    book = formula_book(tmp_path, "2025-05", values=TWELVE, monthly=monthly, year_ends=[3, 12])
    assert deferred(book) == [10, D("30.10"), D("60.20"), 40, D("90.10")]


def test_a_step_that_names_itself_catches_up_its_own_rounding(tmp_path):
    book = formula_book(tmp_path, "2025-03", monthly='deferred = "YTD(customers / 3) - YTD_BEFORE(deferred)"')
    assert deferred(book) == [D("3.33"), D("3.34"), D("3.33")]


def test_prior_runs_across_the_years_end(tmp_path):
    monthly = 'deferred = "PRIOR(count, 0) + PRIOR(PRIOR(count, 0), 0) / 100"\ncount = "PRIOR(count, customers) + 1"'
    book = formula_book(tmp_path, "2025-04", monthly=monthly, year_ends=[2, 12])
    # January defers nothing, and so has no row.
    assert deferred(book) == [11, D("12.11"), D("13.12")]


def test_prior_reads_an_input_of_the_month_before_the_book_where_there_is_one(tmp_path):
    sales = SALES + "2024-12,1,700,10\n"
    book = formula_book(tmp_path, "2025-01", sales, monthly='deferred = "PRIOR(billed_therms, 5)"')
    assert (deferred(book), deferred(book, "large")) == ([700], [5])


def test_a_dated_step_changes_from_its_date_and_restates_nothing(tmp_path):
    book = formula_book(tmp_path, "2025-02")
    dated = '[{ formula = "= BILLED_THERMS" }, { from = 2025-03-01, formula = "YTD(price * customers)" }]'
    edit(book, '"billed_therms"', dated)
    edit(book, "[mechanisms.m.values]", "[mechanisms.m.values]\nprice = 2")
    close_next(book)
    assert deferred(book) == [1000, 1000, 60]
    edit(book, "price = 2", "price = [{ value = 3 }, { from = 2025-03-01, value = 2 }]")
    assert "values.price in 2025-01 was 2 and is now 3" in refusal(book, close_next, book)


def test_changing_a_formula_of_closed_months_is_a_restatement(tmp_path):
    book = formula_book(tmp_path, "2025-02")
    edit(book, '"billed_therms"', '"billed_therms * 90%"')
    assert 'deferred was "billed_therms" and is now "billed_therms * 90%"' in refusal(book, close_next, book)
    close_next(book, restate="The tariff defers 90%")
    assert balances(book)["m.small.deferral"] == 2700
    assert as_json(book.verify())["verified"]


def test_a_correction_reaches_the_later_months_and_other_groups_that_rest_on_it(tmp_path):
    book = formula_book(tmp_path, "2025-03", monthly='deferred = "ALL_GROUPS(YTD_BEFORE(billed_therms)) / customers"')
    late = write(book, "late.csv", "month,schedule,billed_therms,customers\n2025-01,2,5000,20\n")
    book.import_files(late, replace=True, reason="Rebilled")
    close_next(book)
    # 6,000, then 10,000 and 14,000 therms before February, March and April, over ten customers.
    assert balances(book)["m.small.deferral"] == 600 + 1000 + 1400
    assert as_json(book.verify())["verified"]


def test_division_by_zero_stops_the_close_and_names_only_its_step(tmp_path):
    book = formula_book(tmp_path, monthly='each = "1 / (customers - 20)"\ndeferred = "2 / each"')
    said = refusal(book, close_next, book)
    assert "mechanisms.m.monthly.each: for m.large in 2025-01, it divides by (customers-20), which is zero" in said
    assert said.count("divides") == 1


def test_a_missing_input_is_named_with_its_step_and_is_no_division_by_zero(tmp_path):
    book = formula_book(tmp_path, monthly='each = "1 / billed_margin + weather_adjustment_therms"\ndeferred = "each"')
    said = refusal(book, close_next, book)
    assert "billed_margin is not given. The step each needs it." in said
    assert "weather_adjustment_therms is not given" in said
    assert "divides" not in said
    assert "billed_margin is not given" in book.status().render("table").decode()


def test_a_year_that_began_before_the_book_needs_its_sum_so_far(tmp_path):
    monthly, opening = 'deferred = "YTD(billed_therms) / 100"', "opening = { deferral = 5 }"
    book = formula_book(tmp_path, first_month="2025-04", monthly=monthly, small=opening)
    assert 'year_so_far = { "billed_therms" = ... }' in refusal(book, close_next, book)
    edit(book, opening, f'{opening}\nyear_so_far = {{ "billed_therms" = 2500 }}')
    closed = book.close(through="2026-01")
    assert deferred(book)[:2] + deferred(book)[-1:] == [35, 45, 10]
    assert deferred(book, "large")[0] == 30
    assert any("m.large reaches back" in warning for warning in closed.warnings)


def test_one_amount_for_every_group_draws_a_warning(tmp_path):
    book = formula_book(tmp_path, monthly='deferred = "ALL_GROUPS(customers)"')
    assert any("is posted 2 times" in warning for warning in close_next(book).warnings)


def test_steps_may_have_the_names_of_the_stages(tmp_path):
    monthly = 'pending = "7"\ndeferral = "pending + customers"\ndeferred = "deferral"'
    book = formula_book(tmp_path, "2025-01", monthly=monthly)
    assert balances(book) == {"m.small.deferral": 17, "m.large.deferral": 27, "495": -44}


@pytest.mark.parametrize(
    ("monthly", "said"),
    [
        ('s0 = "1 / 7"\n' + "".join(f's{n + 1} = "s{n} * s{n}"\n' for n in range(40)), "past 3,000 digits"),
        ('s0 = "7"\n' + "".join(f's{n + 1} = "s{n} * s{n}"\n' for n in range(40)), "more than 18 digits"),
        ('s40 = "1e13"\n', "which is too large"),
        ('s40 = "ROUND(1, 1e9)"\n', "more than 15 places"),
    ],
)
def test_no_figure_grows_without_end(tmp_path, monthly, said):
    book = formula_book(tmp_path, monthly=monthly + 'deferred = "s40"')
    assert said in refusal(book, close_next, book)


def test_the_work_of_a_month_is_limited(tmp_path):
    steps = 's0 = "1 / 7"\n' + "".join(f's{n + 1} = "s{n} * s{n}"\n' for n in range(11))
    steps += "".join(f't{n} = "MAX({",".join(["s11"] * 250)})"\n' for n in range(80))
    book = formula_book(tmp_path, monthly=steps + 'deferred = "1"')
    assert "take more than 50,000 operations" in refusal(book, close_next, book)


def test_a_value_that_changes_daily_is_weighted_once_however_often_it_is_read(tmp_path):
    daily = ", ".join(f"{{ from = 2025-01-{day:02}, value = {day} }}" for day in range(1, 32))
    monthly = f'deferred = "YTD(MAX({",".join(["price"] * 250)}))"'
    book = formula_book(tmp_path, "2025-01", monthly=monthly, values=f"price = [{daily}]")
    assert deferred(book) == [16]
    assert (book.path / "book.db").stat().st_size < 500_000
    assert "M, small: price (2025-01)" in str(book.explain("m.small.deferral", "2025-01"))


def test_explain_shows_the_analysts_names_and_citations(tmp_path):
    monthly = 'Allowed_Use = { formula = "customers * use", unit = "therms", cite = "Sheet 1-A" }\n'
    monthly += 'deferred = "IF(allowed_use > 0, allowed_use * margin_rate, 0)"'
    values = f'{TWELVE}\nmargin_rate = [{{ from = 2025-01-01, value = 0.41, cite = "Sheet 1-B" }}]'
    book = formula_book(tmp_path, "2025-02", monthly=monthly, values=values)
    tree = list(nodes(as_json(book.explain("m.small.deferral", "2025-02"))["tree"]))
    by_what = {node["what"]: node for node in tree}
    step = by_what["m.small: deferral (2025-02)"]
    assert step["formula"] == "round(Allowed Use × margin rate) if Allowed Use is over 0; otherwise 0"
    assert by_what["m.small: Allowed_Use (2025-02)"]["cite"] == "Sheet 1-A"
    assert by_what["mechanisms.m.values.margin_rate"]["cite"] == "Sheet 1-B"
    assert by_what["sales, 2025-02, 1: customers"]["row"] == "4"


def test_the_longest_chain_of_steps_can_be_explained(tmp_path):
    steps = 's0 = "customers"\n' + "".join(f's{n + 1} = "ALL_GROUPS(s{n}) / 2"\n' for n in range(50))
    steps += "".join(f's{n + 1} = "s{n}{" + 1" * 60}"\n' for n in range(50, 98))
    book = formula_book(tmp_path, "2025-01", monthly=steps + 'deferred = "s98"')
    explained = book.explain("m.small.deferral", "2025-01")
    assert as_json(explained)["tree"]["value"] == f"{15 + 48 * 60}.00"
    assert "customers" in explained.render("table").decode()


@pytest.mark.parametrize(("unit", "formula"), [("rate", "p * billed_therms"), ("percent", "p% * billed_therms * 100")])
def test_a_rate_by_schedule_is_not_added_up(tmp_path, unit, formula):
    parts = {"inputs": f'p = {{ by = "schedule", unit = "{unit}" }}', "monthly": f'deferred = "{formula}"'}
    book = formula_book(tmp_path, **parts)
    edit(book, 'schedules = ["1"]', 'schedules = ["1", "3"]')
    rows = (
        "month,schedule,p\n2025-01,1,0.3\n2025-01,2,0.4\n2025-01,3,0.30\n2025-02,1,0.3\n2025-02,2,0.4\n2025-02,3,0.5\n"
    )
    more = "month,schedule,billed_therms\n2025-01,3,500\n2025-02,3,500\n"
    book.import_files(write(book, "p.csv", rows), write(book, "more.csv", more))
    close_next(book)
    assert deferred(book) == [450]
    assert "p differs among the schedules of m.small in 2025-02: 0.3 for 1, 0.5 for 3" in refusal(
        book, close_next, book
    )


def test_a_row_that_two_mechanisms_lack_is_listed_once(tmp_path):
    other = '[mechanisms.n]\nkind = "formula"\ncite = "2"\nyear_ends = 12\ngroups.all.schedules = ["1"]\n'
    other += 'monthly = { base = "customers", deferred = "base" }'
    book = formula_book(tmp_path, sales="month,schedule,billed_therms\n2025-01,2,5\n", large=other)
    assert book.status().render("table").decode().count("no row for schedule 1") == 1

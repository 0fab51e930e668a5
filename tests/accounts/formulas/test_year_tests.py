"""Which months and formulas a filing tests. The small group defers 1,000 a month."""

import pytest

from tests.support.books import write
from tests.support.formula_books import filed, filing, formula_book
from tests.support.results import as_json, refusal


def after_an_interim_filing(folder, annual):
    book = formula_book(folder, "2025-06", annual=annual)
    first = book.approve(filing(book, year="2025-06", effective="2025-07", period="balance_as_of"))
    book.close(through="2025-12")
    return book, first, book.approve(filing(book))


@pytest.mark.parametrize("name", ["written_off", "shared"])
def test_no_month_is_tested_twice_and_a_cap_has_the_whole_year(tmp_path, name):
    annual = f'year = "YTD(deferred)"\n{name} = "ROUND(10% * year, 2)"\ncap = "YTD(deferred)"'
    book, first, second = after_an_interim_filing(tmp_path, annual)
    assert filed(first, name) + filed(second, name, "cap") == [600, 600, 12000]
    assert not [warning for warning in second.warnings if "earlier months" in warning]
    book.close(through="2026-02")
    late = write(book, "late.csv", "month,schedule,billed_therms,customers\n2025-03,1,3000,10\n2025-09,1,1500,10\n")
    book.import_files(late, replace=True, reason="Rebilled")
    book.close(through="2026-12")
    third = book.filing(filing(book, year="2026-12", effective="2027-01"))
    # A tenth of 2,000 and of 500.
    assert filed(third, name, f"{name}_for_corrected_years") == [1200, 250]


@pytest.mark.parametrize("formula", ["MAX(0, YTD(deferred) - 4000)", "year_balance - 4000", "customers_part"])
def test_a_yearly_amount_in_a_year_of_two_filings_draws_a_warning(tmp_path, formula):
    _, _, second = after_an_interim_filing(tmp_path, f'customers_part = "2000"\nwritten_off = "{formula}"')
    assert filed(second, "written_off") == [2000]
    assert any("the filing for 2025-06 tested this year's earlier months" in each for each in second.warnings)


def test_a_step_that_begins_after_the_year_limits_the_rate_and_tests_nothing(tmp_path):
    steps = {"part": "10% * YTD(deferred)", "written_off": "part", "most": "5000", "cap": "most - written_off"}
    annual = "".join(f'{name} = [{{ from = 2026-01-01, formula = "{text}" }}]\n' for name, text in steps.items())
    book = formula_book(tmp_path, "2025-12", annual=annual)
    result = book.approve(filing(book, effective="2026-03"))
    assert filed(result, "written_off", "requested", "to_amortize") == [0, 12000, 5000]
    said = " ".join(result.warnings)
    assert "written_off begins on 2026-01-01, after the balance date of 2025-12. This filing leaves it out." in said
    assert "cap begins on 2026-01-01, after the balance date of 2025-12. This filing applies it" in said


def test_a_year_is_not_tested_on_a_value_that_begins_after_it(tmp_path):
    values = "part = [{ from = 2026-01-01, value = 50 }]"
    book = formula_book(tmp_path, "2025-12", values=values, annual='written_off = "part% * year_balance"')
    assert "values.part has no value for 2025-12" in refusal(book, book.filing, filing(book))


def test_a_cap_that_reads_a_tests_own_sum_draws_a_warning(tmp_path):
    annual = 'year = "YTD(deferred)"\nwritten_off = "10% * year"\nhalf = "50% * year"\ncap = "half"'
    _, first, second = after_an_interim_filing(tmp_path, annual)
    assert [any("cap reads year" in each for each in filed.warnings) for filed in (first, second)] == [False, True]


def test_a_corrected_year_names_its_balance_and_what_the_next_filing_will_share(tmp_path):
    book = formula_book(tmp_path, "2025-12", annual='shared = "ROUND(10% * YTD(deferred), 2)"')
    book.approve(filing(book))
    late = write(book, "late.csv", "month,schedule,billed_therms,customers\n2025-03,1,3000,10\n")
    book.import_files(late, replace=True, reason="Rebilled")
    assert any("a year's balance of 14,000.00, not 12,000.00" in each for each in book.close("2026-01").warnings)
    assert any("share with customers 200.00 more" in each for each in as_json(book.status())["reminders"])


def test_a_figure_that_each_group_has_is_not_taken_from_the_whole_companys(tmp_path):
    inputs = 'revenue = { by = "filing", each_group = true }'
    book = formula_book(tmp_path, "2025-12", inputs=inputs, annual='cap = "3% * revenue"')
    path = filing(book)
    path.write_text(path.read_text() + "\n[figures]\nrevenue = 100000\n")
    assert "Each group has its own" in refusal(book, book.filing, path)

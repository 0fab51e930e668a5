"""Which months and formulas a filing tests. The small group defers 1,000 a month."""

import pytest

from tests.support.books import write
from tests.support.formula_books import filed, filing, formula_book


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

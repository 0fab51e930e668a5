"""book.toml changes between an import and its close. The figures are illustrative."""

import pytest

from tests.support.books import edit, new_book, write
from tests.support.results import balances, refusal
from tests.whole_product.changed_books import as_toml, first_values, tables_of

BOOK = """
name = "Fees"
first_month = "2025-01"
[import]
schedules = { RES = "101", COM = "102" }
columns = { Volume = "billed_therms", Expected = "forecast_therms" }
[mechanisms.fee]
kind = "deferred-cost"
cite = "Order 1"
[mechanisms.fee.groups.a]
schedules = ["101"]
amortization_rate = 0.01
opening.amortization = 1000
[mechanisms.fee.groups.b]
schedules = ["102"]
amortization_rate = 0.02
opening.amortization = 1000
"""
SALES = "month,schedule,Volume\n" + "".join(f"2025-0{month},RES,1000\n2025-0{month},COM,300\n" for month in (1, 2))
IN_DEKATHERMS = ('"billed_therms"', '{ column = "billed_therms", unit = "dekatherms" }')
SWAPPED = ('RES = "101", COM = "102"', 'RES = "102", COM = "101"')
UNAMORTIZED = (
    BOOK[: BOOK.index("[import]")] + '[mechanisms.fee]\nkind = "deferred-cost"\ncite = "Order 1"\ngroups.a = {}\n'
)


def amortized(book):
    return [1000 - balances(book)[f"fee.{group}.amortization"] for group in "ab"]


@pytest.mark.parametrize(("change", "expected"), [(IN_DEKATHERMS, [200, 120]), (SWAPPED, [6, 40])])
@pytest.mark.parametrize("is_january_closed", [False, True])
def test_the_close_waits_for_a_file_that_now_reads_otherwise(tmp_path, change, expected, is_january_closed):
    book = new_book(tmp_path, BOOK, sales=SALES)
    if is_january_closed:
        book.close("2025-01")
    edit(book, *change)
    assert "sales.csv gives other figures" in " ".join(book.status().render("table").decode().split())
    assert "sales.csv gives other figures" in refusal(book, book.close, through="2025-02")
    book.import_files(book.path / "sales.csv", replace=True, reason="Misread")
    assert book.close(through="2025-02").warnings == []
    assert amortized(book) == expected


def test_a_mapping_that_is_for_later_files_warns_until_the_next_close(tmp_path):
    book = new_book(tmp_path, BOOK, sales=SALES, forecast="month,schedule,Expected\n2025-06,RES,900")
    book.close("2025-01")
    edit(book, *SWAPPED)
    assert "put the old one back until that month is closed" in refusal(book, book.close, "2025-02")
    edit(book, *reversed(SWAPPED))
    book.close("2025-02")
    edit(book, *SWAPPED)
    book.import_files(write(book, "march.csv", "month,schedule,Volume\n2025-03,COM,1000\n2025-03,RES,300"))
    sales, forecast = book.close("2025-03").warnings
    assert "sales.csv gives other figures for 2025-01 to 2025-02" in sales
    assert "forecast.csv gives other figures for 2025-06" in forecast
    assert amortized(book) == [30, 18]
    assert book.status().warnings == []


def test_a_mapping_that_leaves_the_figures_alone_says_nothing(tmp_path):
    book = new_book(tmp_path, BOOK, sales=SALES)
    edit(book, 'COM = "102"', 'COM = "102", Small = "102"')
    assert book.close(through="2025-02").warnings == []


def test_a_file_that_would_now_be_refused_draws_a_warning(tmp_path):
    book = new_book(tmp_path, BOOK, sales=SALES)
    edit(book, 'RES = "101"', 'RES = "102"')
    (warning,) = book.close("2025-01").warnings
    assert "sales.csv would be refused" in warning


def test_the_close_waits_for_the_amounts_of_each_renamed_group(tmp_path):
    book = new_book(
        tmp_path, UNAMORTIZED + "groups.b = {}", amounts="month,account,deferred\n2025-01,fee.a,40\n2025-01,fee.b,7"
    )
    edit(book, "groups.a = {}\ngroups.b", "groups.c = {}\ngroups.d")
    for group, amount in (("c", 40), ("d", 7)):
        assert "fee.b has figures for 2025-01, which book.toml no longer reads" in refusal(book, book.close, "2025-01")
        book.import_files(write(book, "again.csv", f"month,account,deferred\n2025-01,fee.{group},{amount}"))
    book.close("2025-01")
    assert balances(book) == {"fee.c.deferral": 40, "fee.d.deferral": 7, "407.4": -47}


def test_a_group_is_taken_out_once_its_amounts_are_zeros(tmp_path):
    amounts = "month,account,deferred\n2025-01,fee.a,40\n2025-01,fee.b,7"
    book = new_book(tmp_path, UNAMORTIZED + "groups.b = {}", amounts=amounts)
    write(book, "book.toml", UNAMORTIZED)
    assert "first import its rows as zeros" in refusal(book, book.close, "2025-01")
    write(book, "book.toml", UNAMORTIZED + "groups.b = {}")
    book.import_files(write(book, "zeros.csv", amounts.replace(",7", ",0")), replace=True)
    write(book, "book.toml", UNAMORTIZED)
    book.close("2025-01")
    assert balances(book) == {"fee.a.deferral": 40, "407.4": -40}


def test_a_restatement_does_not_lose_the_rows_of_a_renamed_facility(tmp_path):
    toml, tables = as_toml(first_values("purchased-gas")), tables_of("purchased-gas")
    book, right = (new_book(tmp_path / name, toml, **tables) for name in ("renamed", "right"))
    book.close("2024-05")
    edit(book, "valley", "plain")
    assert "m.valley has figures for 2024-05 to 2024-06" in refusal(book, book.close, "2024-06", restate="Renamed")
    book.import_files(write(book, "again.csv", tables["storage"].replace("valley", "plain")), reason="Renamed")
    book.close(through="2024-07", restate="Renamed")
    right.close(through="2024-07")
    assert balances(book) == balances(right)


def test_the_close_waits_for_the_costs_of_a_renamed_mechanism(tmp_path):
    tables = tables_of("purchased-gas")
    tables["costs"] = "month,category,amount,reference,description\n2024-05,supply,70000,INV-1,Gas"
    book = new_book(tmp_path, as_toml(first_values("purchased-gas")), **tables)
    edit(book, '"m" =', '"gas" =')
    assert "m has figures for 2024-05" in refusal(book, book.close, "2024-05")
    book.import_files(*(book.path / f"{name}.csv" for name in ("costs", "releases", "storage")))
    book.close("2024-05")
    assert "gas.commodity.deferral" in balances(book)

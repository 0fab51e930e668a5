"""The company renumbers an account. The figures are illustrative: 4,000.00 is deferred each month."""

from tests.support.books import edit, entries_file, new_book
from tests.support.built_once import built_once
from tests.support.general_ledger import agrees, tie_out, upload, uploaded
from tests.support.release_1 import book_with_fault
from tests.support.results import balances, table

BOOK = """
name = "Fees"
first_month = "2025-01"
[mechanisms.fee]
kind = "deferred-cost"
cite = "Order 1"
[mechanisms.fee.groups.all]
[accounts]
fee = { ledger_number = "1820" }
"407.4" = { ledger_number = "4074" }
"""
MONTHS = ["2025-01", "2025-02", "2025-03", "2025-04"]
AMOUNTS = "month,account,deferred\n" + "".join(f"{month},fee.all,4000\n" for month in MONTHS)


@built_once
def through_february(folder, toml=BOOK):
    book = new_book(folder, toml, amounts=AMOUNTS)
    book.close(through="2025-02")
    return book


def renumber(book, old, new, day="2025-03-01"):
    edit(book, f'"{old}"', f'[{{ value = "{old}" }}, {{ from = {day}, value = "{new}" }}]')


def test_a_dated_number_leaves_closed_months_and_its_upload_carries_the_balance(tmp_path):
    book = through_february(tmp_path)
    renumber(book, 1820, 1899)
    assert book.status().warnings == book.close(through="2025-04").warnings == book.export_gl("2025-02").warnings == []
    assert upload(book, "2025-02") == {"1820": 4000, "4074": -4000}
    assert (
        upload(book, "2025-03") == upload(book, "2025-03", summed=True) == {"1820": -8000, "1899": 12000, "4074": -4000}
    )
    assert "8,000.00 from 1820 to 1899" in book.export_gl("2025-03").warnings[0]
    assert uploaded(book, *MONTHS) == {"1899": 16000, "4074": -16000}
    assert agrees(book, "2025-02", {"1820": 8000, "1899": 0})
    assert agrees(book, "2025-03", {"1820": 0, "1899": 12000})
    assert [table(book, "trial-balance", end=month)[0]["ledger_number"] for month in MONTHS[1:3]] == ["1820", "1899"]


def test_an_income_account_carries_only_its_fiscal_year(tmp_path):
    book = through_february(tmp_path, "fiscal_year_ends = 1" + BOOK)
    renumber(book, 4074, 4999)
    book.close("2025-03")
    assert upload(book, "2025-03") == {"1820": 4000, "4074": 4000, "4999": -8000}


def test_two_accounts_swap_numbers_and_a_manual_entry_takes_the_open_months(tmp_path):
    book = through_february(tmp_path, BOOK + '"928" = { ledger_number = "9280" }')
    edit(book, '"9280"', "[{ value = 9280 }, { from = 2025-03-01, value = 4074 }]")
    renumber(book, 4074, 9280)
    book.post(entries_file(book, "2025-03-05", ("fee.all.deferral", 30), ("4074", -30)))
    book.close("2025-03")
    assert balances(book)["928"] == -30
    assert uploaded(book, *MONTHS[:3]) == {"1820": 12030, "9280": -12000, "4074": -30}


def test_a_number_that_changes_closed_months_draws_a_warning(tmp_path):
    book = through_february(tmp_path)
    edit(book, "1820", "1899")
    for result in (book.status(), book.close("2025-03")):
        assert "closed months (2025-01 to 2025-02): 1820 becomes 1899" in result.warnings[0]
    for result in (book.export_gl("2025-02"), tie_out(book, "2025-02", {"1820": 8000})):
        assert "closed months (2025-02): 1820 becomes 1899" in result.warnings[0]
    assert agrees(book, "2025-02", {"1820": 8000})
    assert agrees(book, "2025-02", {"1899": 8000})
    assert book.status().warnings == book.export_gl("2025-03").warnings == []


def test_a_number_dated_in_a_closed_month_draws_it_too(tmp_path):
    book = through_february(tmp_path)
    renumber(book, 1820, 1899, day="2025-02-01")
    assert "closed months (2025-02): 1820 becomes 1899" in book.close("2025-03").warnings[0]
    assert uploaded(book, *MONTHS[:3]) == {"1899": 12000, "4074": -12000}


def test_a_restated_account_with_a_new_number_is_moved_once(tmp_path):
    book = through_february(tmp_path)
    edit(book, "1820", "1860")
    edit(book, '"Order 1"', '"Order 1"\naccounts.balancing = 186')
    assert book.close("2025-03", restate="No order yet").warnings == []
    assert uploaded(book, *MONTHS[:2]) == {"1820": 8000, "4074": -8000}
    assert uploaded(book, *MONTHS[:3]) == {"1860": 12000, "4074": -12000}


def test_dating_a_number_that_was_changed_under_release_1_gives_february_its_own_back(tmp_path):
    book = book_with_fault("20-new-ledger-number-rewrites-closed-months", tmp_path)
    assert "1820 becomes 1899" in book.export_gl("2025-02").warnings[0]
    edit(book, '"1899"', '[{ value = "1820" }, { from = 2025-03-01, value = "1899" }]')
    assert upload(book, "2025-02") == {"1820": 4000, "4074": -4000}
    assert uploaded(book, *MONTHS[:3]) == {"1899": 12000, "4074": -12000}
    assert book.status().warnings == []

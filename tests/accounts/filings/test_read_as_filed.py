"""A figure that PRIOR reads is corrected. The books are those of formula_books.py."""

import re

from tests.support.books import edit, write
from tests.support.formula_books import filed, filing, formula_book
from tests.support.results import balances, refusal
from tests.support.round_books import post

EXCESS = "[figures]\nexcess = 20000"


def filed_for_2025(folder, annual):
    book = formula_book(folder, "2025-12", inputs='excess = { by = "filing" }', values="share = 50", annual=annual)
    book.approve(filing(book, EXCESS))
    book.close("2026-01")
    return book


def questions(book):
    return [each for each in book.status().warnings if "book.toml differs" in each]


def follow_the_advice(book, formula, difference):
    record = re.search(r"record (\d+)", questions(book)[0])[1]
    said = refusal(book, book.note, "m", "2026-02", f"Record {record} was wrong: a slip")
    assert "as filed, through PRIOR" in said and "dated formula" in said
    dated = (
        f'{{ from = 2026-01-01, formula = "{formula} + {difference}" }}, {{ from = 2027-01-01, formula = "{formula}" }}'
    )
    edit(book, f'"{formula}"', f'[{{ formula = "{formula}" }}, {dated}]')
    book.note("m", "2026-02", f"Record {record} needs nothing more: added in 2026")
    assert not questions(book)


def approve(book, year):
    book.close(through=f"{year}-12")
    return book.approve(filing(book, EXCESS, f"{year}-12", f"{year + 1}-01"))


def test_an_edit_that_changes_only_a_bank_asks_and_the_advice_ends_right(tmp_path):
    bank = "PRIOR(bank, 0) + excess * share%"
    book = filed_for_2025(tmp_path, f'bank = "{bank}"\nshared = "MAX(0, bank - 18000)"')
    edit(book, "share = 50", "share = 80")
    (asked,) = questions(book)
    assert "bank at 16,000.00, not 10,000.00" in asked and "was wrong:" not in asked and "by hand" not in asked
    follow_the_advice(book, bank, 6000)
    assert filed(approve(book, 2026), "shared") == [2 * 16_000 - 18_000]
    assert filed(approve(book, 2027), "shared") == [3 * 16_000 - 18_000]


def test_a_lifetime_limit_is_kept(tmp_path):
    given = "PRIOR(given, 0) + PRIOR(shared, 0)"
    book = filed_for_2025(tmp_path, f'given = "{given}"\nshared = "MIN(excess * share%, 20000 - given)"')
    edit(book, "share = 50", "share = 80")
    (asked,) = questions(book)
    assert "16,000.00 shared, not 10,000.00" in asked and "post by hand" in asked and "was wrong:" not in asked
    for group in ("small", "large"):
        post(book, "2026-02-01", "496", f"m.{group}.pending", 6000)
    follow_the_advice(book, given, 6000)
    assert [filed(approve(book, year), "shared") for year in (2026, 2027)] == [[4000], [0]]
    book.close("2028-01")
    assert balances(book)["496"] == 2 * 20_000


def test_the_first_filing_after_a_sales_correction_gives_both_figures(tmp_path):
    book = filed_for_2025(tmp_path, 'last = "PRIOR(shared, 0)"\nshared = "YTD(billed_therms) * share% + 0 * excess"')
    late = write(book, "late.csv", "month,schedule,billed_therms,customers\n2025-03,1,3000,10\n")
    book.import_files(late, replace=True, reason="Rebilled")
    (warning,) = [each for each in approve(book, 2026).warnings if "PRIOR" in each]
    assert warning.startswith("m.small") and "shared at 7,000.00, not 6,000.00" in warning
    assert not [each for each in approve(book, 2027).warnings if "PRIOR" in each]

"""Rule 21's work paper reconciles what was amortized to what was billed. The figures are illustrative."""

import pytest

from tests.support.books import edit, write
from tests.support.registers import register_book, ten_bills
from tests.support.results import as_json

RIDER = '[riders.594]\ncite = "Schedule 594"\namortizes = "dec"\n'
# Half of each bill's 30 days are before the rate.
BILLS = ten_bills("2025-12-17", "2026-01-16")
SALES = "month,schedule,customers,billed_therms,billed_margin\n2026-01,503,10,1000,500\n"


def amortizing(folder, more=RIDER):
    book = register_book(folder, "0.50", more)
    rate = "amortization_rate = [{ from = 2026-01-01, value = 0.02 }]\nopening = { amortization = 900.00 }"
    edit(book, 'schedules = ["503"]', f'schedules = ["503"]\n{rate}')
    return book


def january(book, **tables):
    book.import_files(*(write(book, f"{name}.csv", text) for name, text in tables.items()))
    book.close("2026-01")
    (row,) = as_json(book.document("decoupling"))["recovery"]
    return row


def reconciled(row):
    return row["amortized"], row["recovered"], row["recovered_by"], row["not_amortized"]


def text(book):
    return " ".join(book.document("decoupling").render("table").decode().split())


def test_recovered_is_what_the_register_billed(tmp_path):
    book = amortizing(tmp_path)
    assert reconciled(january(book, register=BILLS)) == ("-20.00", "10.00", "billing register", "-10.00")
    assert "computed" not in text(book)


def test_or_what_the_amounts_table_says_was_received(tmp_path):
    row = january(amortizing(tmp_path), register=BILLS, amounts="month,account,amortized\n2026-01,dec.small,-11.25\n")
    assert reconciled(row) == ("-11.25", "11.25", "revenue received", "0.00")


@pytest.mark.parametrize(("more", "tables"), [(RIDER, {"sales": SALES}), ("", {"register": BILLS})])
def test_otherwise_the_paper_says_that_it_is_computed(tmp_path, more, tables):
    book = amortizing(tmp_path, more)
    assert reconciled(january(book, **tables)) == ("-20.00", "20.00", "rate × therms", None)
    assert "Recovered is rate × therms, since the book does not have what was billed" in text(book)


def test_a_register_of_only_some_schedules_is_not_taken_for_all(tmp_path):
    book = amortizing(tmp_path)
    edit(book, '["503"]', '["503", "504"]')
    assert january(book, register=BILLS, sales=SALES.replace("503", "504"))["recovered_by"] == "rate × therms"


def test_nor_is_one_that_was_rated_at_another_rate(tmp_path):
    book = amortizing(tmp_path)
    book.import_files(write(book, "register.csv", BILLS))
    edit(book, "value = 0.02", "value = 0.03")
    assert reconciled(january(book, sales=SALES)) == ("-30.00", "30.00", "rate × therms", None)


def test_fees_and_a_refund_under_the_same_rider_are_set_apart(tmp_path):
    refund = "[mechanisms.dec.earnings]\namortization_rate = -0.008\nopening = { amortization = -500.00 }\n"
    book = amortizing(tmp_path, RIDER + refund)
    edit(book, "year_ends = 12", "year_ends = 12\nrevenue_sensitive_percent = 20")
    row = january(book, register=ten_bills("2026-01-01", "2026-01-31"))
    # 1,000 therms at 0.02 / 0.8, and at -0.008 / 0.8
    assert (row["recovered"], row["revenue_sensitive"], row["billed_for_other_accounts"]) == ("25.00", "5.00", "-10.00")
    assert row["not_amortized"] == "0.00"

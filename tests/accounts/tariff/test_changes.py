"""Changing book.toml once months are closed."""

from decimal import Decimal as D

import pytest

from tests.support.books import FEE_BOOK, edit, new_book, write
from tests.support.results import balances, line, refusal, table
from tests.support.round_books import per_customer_book

NEW = '[mechanisms.new]\nkind = "deferred-cost"\ncite = "Order 2"\ngroups.all.opening.deferral = 50\n'


def test_changed_tariff_values_need_restate_but_later_ones_and_citations_do_not(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    write(book, "book.toml", FEE_BOOK.replace("= 12", "= 6"))
    assert "annual_percent was 12 and is now 6 (2025-01)" in refusal(book, book.close, "2025-02")
    dated = "= [{ from = 2025-01-01, value = 12.0 }, { from = 2025-02-01, value = 6 }]"
    write(book, "book.toml", FEE_BOOK.replace("= 12", dated).replace("Schedule 1", "Sheet 1"))
    book.close("2025-02")
    write(book, "book.toml", FEE_BOOK.replace("= 12", "= 6"))
    book.close("2025-03", restate="Order 7")
    assert balances(book)["fee.all.deferral"] == D("1015.08")  # 5.00, 5.03 and 5.05
    assert table(book, "log")[-1]["reason"] == "Order 7"


def test_a_mechanism_joins_a_running_book_and_ends(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    later = """\
[mechanisms.new]
kind = "deferred-cost"
cite = "Order 2"
first_month = "2025-02"
last_deferral_month = "2025-02"
groups.all.opening.deferral = 50
"""
    amounts = """\
month,account,deferred
2025-02,new.all,7
2025-03,new.all,9
"""
    write(book, "book.toml", FEE_BOOK + later)
    book.import_files(write(book, "a.csv", amounts))
    assert "after last_deferral_month" in book.close(through="2025-03").warnings[0]
    february = line(book, "2025-02", "new")
    assert (february["opening"], february["deferred"]) == (50, 7)
    assert balances(book)["new.all.deferral"] == 57
    write(book, "book.toml", FEE_BOOK)
    assert "new.all.deferral has entries" in refusal(book, book.close, "2025-04")


def test_the_first_month_cannot_move(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    edit(book, "2025-01", "2024-12")
    assert "the book began in 2025-01" in refusal(book, book.close, "2025-02")


@pytest.mark.parametrize(
    ("change", "advice", "as_advised"),
    [
        (FEE_BOOK.replace("1000.00", "1200.00"), "put the old opening back and post a manual entry", FEE_BOOK),
        (FEE_BOOK + NEW, "give it its own first_month", FEE_BOOK + NEW + 'first_month = "2025-03"'),
        (FEE_BOOK.replace("cite", 'last_deferral_month = "2025-01"\ncite'), "put last_deferral_month back", FEE_BOOK),
    ],
)
def test_a_key_that_cannot_be_dated_gets_advice_that_works(tmp_path, change, advice, as_advised):
    book = new_book(tmp_path)
    book.close(through="2025-02")
    write(book, "book.toml", change)
    refused = refusal(book, book.close, "2025-03")
    assert advice in refused and "date the new ones" not in refused
    write(book, "book.toml", as_advised)
    book.close("2025-03")
    assert balances(book)["fee.all.deferral"] == D("1030.30")  # 10.00, 10.10 and 10.20


def test_a_key_that_had_its_default_is_not_said_to_have_been_unset(tmp_path):
    book = per_customer_book(tmp_path, through="2025-01", settings='earnings_interest_from = "booking"')
    edit(book, '"booking"', '"year-end"')
    assert "earnings_interest_from was booking and is now year-end" in refusal(book, book.close, "2025-02")

"""Posting and reversing manual entries."""

from decimal import Decimal as D

import pytest

from tests.support.books import FEE_BOOK, entries_file, new_book, write
from tests.support.results import balances, line, refusal
from tests.support.round_books import WITH_INTEREST, per_customer_book, post, true_up


def test_manual_entries_show_as_adjusted_or_transferred_and_earn_interest(tmp_path):
    numbers = """\
[accounts]
"928" = { ledger_number = "60-100" }
"""
    book = new_book(tmp_path, FEE_BOOK.replace('"opening"', '"average"') + numbers)
    book.post(entries_file(book, "2025-01-10", ("fee.all.deferral", "200"), ("60-100", "-200")))
    book.post(entries_file(book, "2025-01-10", ("fee.all.deferral", "-50"), ("fee.all.pending", "50"), label="JE-2"))
    book.close("2025-01")
    row = line(book, "2025-01", "fee.all.deferral")
    assert [row[name] for name in ("adjusted", "transferred", "interest")] == [200, -50, D("10.75")]  # 1,075 × 1%
    assert balances(book)["928"] == -200


def test_a_file_is_held_against_each_earlier_file_of_its_month(tmp_path, database):
    book = new_book(tmp_path)

    def posted(*entries):
        lines = (
            f"{label},2025-01-{day},928,5,{memo}\n{label},2025-01-{day},232,-5,{memo}\n" for label, day, memo in entries
        )
        return book.post(write(book, "e.csv", "entry,date,account,amount,memo\n" + "".join(lines))).warnings

    assert not posted(("A", "31", "Fee"), ("B", "10", "Fee"))
    assert not posted(("A", "10", "Fee"), ("C", "01", "Fee"))
    repeated, reused = posted(("A", "31", "Fee"), ("B", "10", "Dues"), ("D", "10", "Fee"), ("C", "01", "Fee"))
    assert "passed over: entry 1, 4." in repeated
    assert "the same label and date as B was" in reused


def test_only_a_manual_entry_is_reversed_and_only_once(tmp_path):
    book = new_book(tmp_path)
    file = entries_file(book, "2025-01-10", ("fee.all.pending", "200"), ("928", "-200"))
    book.post(file)
    assert "Already posted" in book.post(file).warnings[0]
    book.close("2025-01")
    book.reverse(1, reason="Wrong account")
    assert line(book, "2025-02", "fee.all.pending")["adjusted"] == -200
    assert "already reversed" in refusal(book, book.reverse, 1, reason="Again")
    assert "not a manual entry" in refusal(book, book.reverse, 2, reason="No")
    assert "no entry 99" in refusal(book, book.reverse, 99, reason="No")


@pytest.mark.parametrize(
    ("through", "stage"), [("2025-08", "deferral"), ("2025-12", "pending"), ("2026-03", "amortization")]
)
def test_a_reversal_goes_to_the_stage_where_the_balance_stands_and_takes_back_its_interest(tmp_path, through, stage):
    book = per_customer_book(tmp_path, through="2025-05", deferred=0, settings=WITH_INTEREST)
    entry = post(book, "2025-06-15", "decoupling.all.deferral", "495", 12_000)
    book.close(through=min(through, "2025-12"))
    if through > "2025-12":
        book.approve(true_up(book, more="ordered = { rate = 0 }"))
        book.close(through=through)
    assert f"Decoupling: {stage}" in str(book.reverse(entry, reason="Posted in error"))
    book.close(through="2026-04")
    assert balances(book) == {}
    assert book.verify().ok

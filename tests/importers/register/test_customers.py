"""A cancellation is set against the bill that it cancels, and no other. The bills are illustrative."""

import random
from collections import Counter

import pytest

from tests.support.books import write
from tests.support.importing import proved
from tests.support.registers import register_book
from tests.support.release_1 import book_with_fault
from tests.support.results import as_json, balances, refusal

HEAD = "account,schedule,start,end,therms,month\n"
JANUARY, FEBRUARY, BOTH = "2025-12-15,2026-01-15", "2026-01-15,2026-02-15", "2025-12-15,2026-02-15"


def bills(month, *rows):
    return HEAD + "".join(f"{account},503,{dates},{therms},{month}\n" for account, dates, therms in rows)


def test_cancelling_last_months_bill_leaves_this_months_customer(tmp_path):
    book = register_book(tmp_path, "0.50", january=bills("2026-01", (1, JANUARY, 100), (2, JANUARY, 100)))
    book.close("2026-01")
    february = bills("2026-02", (1, JANUARY, -100), (1, BOTH, 200), (2, FEBRUARY, 100))
    receipt = book.import_files(write(book, "february.csv", february))
    assert "matches 1 cancellation, from row 2 on" in " ".join(as_json(receipt)["notes"])
    book.close("2026-02")
    assert proved(book)["2026-02", "503", "customers"] == 2
    assert balances(book) == {}


@pytest.mark.parametrize("order", [list, reversed])
@pytest.mark.parametrize(
    ("rows", "customers"),
    [
        ([(FEBRUARY, 100), (FEBRUARY, -100)], 0),
        ([(FEBRUARY, 100), ("1/15/2026,2/15/2026", "-100.0")], 0),
        ([(FEBRUARY, 100), (FEBRUARY, -100), (FEBRUARY, 100)], 1),
        ([(FEBRUARY, 100), (FEBRUARY, -100), (FEBRUARY, -100), (FEBRUARY, 80)], 1),  # cancelled twice
        ([(FEBRUARY, 100), (FEBRUARY, 40), (FEBRUARY, -40)], 1),  # two premises
        ([(JANUARY, -100), (FEBRUARY, 100)], 1),
        ([(JANUARY, -100), (JANUARY, 80)], 1),
        ([(JANUARY, -100)], 0),
    ],
)
def test_an_account_counts_while_any_bill_of_it_stands(tmp_path, rows, customers, order):
    book = register_book(tmp_path, february=bills("2026-02", *((1, *row) for row in order(rows))))
    assert proved(book)["2026-02", "503", "customers"] == customers


@pytest.mark.parametrize("has_accounts", [True, False])
def test_random_bills_are_counted_as_by_hand(tmp_path, monkeypatch, has_accounts):
    monkeypatch.setattr("importers.register.streaming._ROWS_A_BATCH", 64)
    chance, net, text = random.Random(21), Counter(), HEAD
    choices = (range(150), ["503", "504"], [JANUARY, FEBRUARY], [0, 40, 40, -40, 100, -100], ["2026-02", "2026-03"])
    for _ in range(1500):
        account, schedule, dates, therms, month = map(chance.choice, choices)
        text += f"{account},{schedule},{dates},{therms},{month}\n"
        net[month, account if has_accounts else 0, dates, schedule, abs(therms)] += -1 if therms < 0 else 1
    if has_accounts:
        latest = {(month, account): schedule for month, account, _, schedule, _ in sorted(+net)}
        expected = Counter((month, schedule) for (month, _), schedule in latest.items())
    else:
        text = "".join(line.partition(",")[2] for line in text.splitlines(keepends=True))
        expected = Counter((month, schedule) for month, _, _, schedule, _ in net.elements())
    found = proved(register_book(tmp_path, register=text))
    assert {key[:2]: count for key, count in found.items() if key[2] == "customers"} == expected


def test_a_deficiency_asks_about_a_cancellation_that_fits_no_bill(cascade):
    text = f"schedule,start,end,therms\n511,{JANUARY},100\n511,{JANUARY},-30\n"
    message = refusal(cascade, cascade.deficiency, write(cascade, "year.csv", text))
    assert "row 3: no bill of these dates is for the 30 therms" in message


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        ([(1, FEBRUARY, 100), (2, FEBRUARY, 100), (1, "1/15/2026,2/15/2026", "100.0")], True),
        ([(1, FEBRUARY, 100), (1, FEBRUARY, -100), (1, FEBRUARY, 100)], False),
        ([(1, FEBRUARY, 100), (1, FEBRUARY, 40), (1, JANUARY, 100)], False),
    ],
)
def test_an_exact_duplicate_is_counted_with_a_warning(tmp_path, rows, warned):
    book = register_book(tmp_path)
    warnings = book.import_files(write(book, "r.csv", bills("2026-02", *rows))).warnings
    assert [("row 4: this bill has the same" in each and "as row 2" in each) for each in warnings] == [True] * warned
    assert proved(book)["2026-02", "503", "billed_therms"] == sum(float(therms) for *_, therms in rows)


def test_a_register_that_release_1_miscounted_is_put_right_by_importing_it_again(tmp_path):
    """It counted one customer of two in February, each with an authorized margin of 50.00."""
    book = book_with_fault("21-cancelled-old-bill-drops-customer", tmp_path)
    assert balances(book)["dec.small.deferral"] == -50
    book.import_files(book.path / "jan.csv", book.path / "feb.csv", reason="Counted again")
    book.import_files(write(book, "march.csv", bills("2026-03", (1, "2026-02-15,2026-03-15", 100))))
    book.close("2026-03")
    assert balances(book) == {}
    assert book.verify().ok

"""Months that release 1.0 closed by a wrong rule: status names the amount, and a restatement puts it right."""

from decimal import Decimal

import pytest

from accounts.chart.reclassified import changes_account
from accounts.close.differences import by_other_side
from accounts.close.superseded import ARITHMETICS
from accounts.old_faults.old_rules import OLD_RULES
from accounts.tariff.changes import values_in
from tests.support.books import edit, entries_file, write
from tests.support.release_1 import faults
from tests.support.results import as_json, balances, refusal
from tests.support.round_books import INTEREST

RELEASE = "11-reversed-capacity-release"  # 92,000 was given in July and 100,000 taken back in August
DISALLOWED = "06-interest-on-disallowed-cost-goes-into-rates"
APRIL = "month,schedule,billed_therms,customers,billed_margin,unbilled_margin\n2025-04,505,1000000,200,200000,100000\n"


def held(book, account):
    return sum(amount for code, amount in balances(book).items() if code.startswith(f"{account}."))


def restate(book):
    return book.close(as_json(book.status())["open_month"], restate="Upgrade", new_rules=True)


def post(book, date, sub_account, amount, label="JE-1"):
    file = entries_file(book, date, (sub_account, amount), ("805.1", -amount), label=label)
    return int(as_json(book.post(file))["rows"][0]["entry"])


@pytest.mark.parametrize(
    ("name", "account", "said", "right"),
    [
        (RELEASE, "pga.non-commodity", "8,000.00 too much in debit", 0),
        # Schedule 511 left its group with an estimate of 50,000.
        ("03-closed-schedule-unbilled-not-reversed", "dec.large", "50,000.00 too much in credit", 0),
        # All was disallowed. Four months' interest at 1%, 45,753.61, stayed, and grew for eight more.
        (DISALLOWED, "pga.commodity", "49,544.60 too much in debit", 0),
        # 1,000,000 was accrued in January and came to nothing in November: 1,000,000 x (1.01^10 - 1) x 1.01.
        ("07-earnings-interest-depends-on-accrue/c", "dec.earnings", "105,668.34 too much in credit", 0),
        # 60,000 was brought in by hand, and that year's filing posted it again.
        ("01-year-end-estimate-counted-twice-late-start", "dec.earnings", "60,000.00 too much in credit", -60_000),
    ],
)
def test_status_names_the_amount_and_its_advice_gives_the_right_balance(old_book, name, account, said, right):
    book = old_book(name)
    assert book.verify().ok
    fault = faults(book)[0]
    assert fault.startswith(account) and said in fault and "--new-rules" in fault
    if account == "dec.large":
        book.import_files(write(book, "april.csv", APRIL))
    restate(book)
    assert held(book, account) == right
    assert not faults(book) and book.verify().ok


@pytest.mark.parametrize(
    "name", ["07-earnings-interest-depends-on-accrue/a", "08-refund-rate-outside-filing-and-cap-cap"]
)
def test_a_book_with_no_wrong_figure_hears_nothing(old_book, name):
    assert not faults(old_book(name))


def test_the_fault_is_still_named_after_later_closes(old_book):
    book = old_book(RELEASE)
    book.close(through="2024-11")
    (fault,) = faults(book)
    assert "It began in 2024-08, and at the end of 2024-11 the balance is 8,000.00" in fault


def test_what_was_put_right_by_hand_is_not_named_and_is_not_corrected_twice(old_book):
    book = old_book(RELEASE)
    entry = post(book, "2024-09-15", "pga.non-commodity.deferral", -8000)
    assert not faults(book)
    book.close("2024-09")
    assert not faults(book)
    assert f"manual entry {entry} " in refusal(book, restate, book)
    book.reverse(entry, reason="The restatement does it")
    restate(book)
    assert held(book, "pga.non-commodity") == 0


def test_a_correction_by_hand_that_left_the_interest_out_is_named_with_what_is_left(old_book):
    book = old_book(DISALLOWED)
    entry = post(book, "2026-07-15", "pga.commodity.amortization", -Decimal("45753.61"))
    (fault,) = faults(book)
    assert "3,790.99 too much in debit" in fault and "Reverse that" in fault  # 49,544.60 - 45,753.61
    book.close("2026-07")
    book.reverse(entry, reason="As advised")
    restate(book)
    assert held(book, "pga.commodity") == 0


def test_an_entry_for_another_amount_is_pointed_out(old_book):
    book = old_book(RELEASE)
    entry = post(book, "2024-09-15", "pga.non-commodity.deferral", -5000)
    (fault,) = faults(book)
    assert "8,000.00 too much in debit, before counting any manual entry" in fault
    assert f"If manual entry {entry} " in fault


def test_a_correction_says_that_it_follows_the_faulty_rule(old_book):
    book = old_book(RELEASE)
    late = write(book, "late.csv", "month,category,amount\n2024-07,demand,500\n")
    for result in (book.import_files(late, add=True, reason="Late"), book.close("2024-09")):
        assert any("follows the rules of release 1.0" in each and "8,000.00" in each for each in result.warnings)


def test_a_correction_to_another_account_says_nothing_of_the_fault(old_book):
    book = old_book(RELEASE)
    late = write(book, "late.csv", "month,category,amount\n2024-07,supply,500\n")
    for result in (book.import_files(late, add=True, reason="Late"), book.close("2024-09")):
        assert not [each for each in result.warnings if "release 1.0" in each]
    assert len(faults(book)) == 1


def test_every_superseded_rule_is_looked_for():
    # A change of account is found from the ledger, and not by recomputing. `values_in` posts no amount.
    looked_for = {by_other_side, changes_account, values_in, *(rule for old in OLD_RULES for rule in old.mended_by)}
    assert looked_for == set(ARITHMETICS[1].superseded)


def test_a_small_difference_in_the_balance_does_not_hide_a_large_one_between_stages(old_book):
    book = old_book("01-year-end-estimate-counted-twice-avista")  # 58,118.40 was reversed into the next year
    assert "58,118.40 is in the wrong stage (deferral is too high, and amortization too low)." in faults(book)[0]
    edit(book, "[mechanisms.dec]", f'{INTEREST}[mechanisms.dec]\namortization_interest = "flat"')
    book.close("2012-07", restate="Interest was left out")
    # It would have earned 1% a month in amortization, from November to July: 58,118.40 x (1.01^9 - 1).
    assert "58,118.40 is in the wrong stage" in faults(book)[0]
    assert "and the balance is 5,444.8" in faults(book)[0]

"""A month keeps the arithmetic that closed it.

In this book release 1.0 gave customers 92,000.00 for a release in July, and took back 100,000.00 when it was reversed
in August. There is no interest, and September is open.
"""

import pytest

from accounts.calculation.rule_editions import TODAYS
from accounts.close.superseded import ARITHMETICS
from tests.support.books import write
from tests.support.command import run
from tests.support.release_1 import book_with_fault
from tests.support.results import balances, line, refusal, table

HELD = "pga.non-commodity.deferral"


@pytest.fixture
def book(tmp_path):
    return book_with_fault("11-reversed-capacity-release", tmp_path)


def late_invoice(book, month):
    file = write(book, "late.csv", f"month,category,amount\n{month},demand,500\n")
    book.import_files(file, add=True, reason="Late")


def test_an_upgrade_posts_nothing_for_the_past(book):
    book.close(through="2024-10")
    assert balances(book)[HELD] == 8_000
    assert book.verify().ok


def test_an_unrelated_correction_recomputes_by_the_old_rules(book):
    book.close("2024-09")
    late_invoice(book, "2024-07")
    book.close("2024-10", restate="Nothing in book.toml has changed")
    assert line(book, "2024-10", HELD)["adjusted"] == 500
    assert book.verify().ok


def test_each_month_of_one_correction_has_its_own_rules(book):
    releases = "month,revenue,full_rate_revenue\n2024-09,100000,60000\n2024-10,-100000,60000\n"
    book.import_files(write(book, "releases.csv", releases))
    book.close(through="2024-10")
    late_invoice(book, "2024-07")
    book.close("2024-11")
    assert balances(book)[HELD] == 8_500


def test_a_restatement_under_the_new_rules_is_asked_for_and_then_holds(book):
    seal = book.verify().seal
    assert "needs a reason" in refusal(book, book.close, "2024-09", new_rules=True)
    run(book, "close --through 2024-10 --restate 'The release was reversed' --new-rules")
    assert line(book, "2024-09", HELD)["adjusted"] == -8_000
    assert [row["reason"] for row in table(book, "log")[-2:]] == ["The release was reversed", ""]
    late_invoice(book, "2024-07")
    book.close("2024-11")
    assert balances(book)[HELD] == 500
    assert book.verify(seal=seal).ok


def test_months_closed_by_an_unknown_arithmetic_are_not_recomputed(book, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(
            "accounts.close.rules_in_force.RulesInForce.detail", lambda _: {"arithmetic_from": {9: "2024-07"}}
        )
        patch.setitem(ARITHMETICS, 9, TODAYS)
        book.close("2024-09")
    assert "arithmetic 9" in refusal(book, book.close, "2024-10")
    assert not book.verify().ok

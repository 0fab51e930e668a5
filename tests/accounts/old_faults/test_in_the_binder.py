"""An auditor who has only the binder sees the wrong figures that status names."""

import html

import pytest

from tests.support.release_1 import faults

HEADING = "Wrong figures that release 1.0 left in this book"


def first_page(book):
    book.export_binder(book.path / "binder.html")
    return html.unescape((book.path / "binder.html").read_text("utf-8").partition("</section>")[0])


@pytest.mark.parametrize(
    ("name", "amount", "account"),
    [
        ("11-reversed-capacity-release", "8,000.00", "PGA, non-commodity"),
        ("09-correction-escapes-dsm-test", "5,448.60", "Dec, general"),
        ("02-cap-ignores-recovery-months-approved", "12,000.00", "Dec, general"),
    ],
)
def test_they_stand_under_the_balances_even_without_book_toml(old_book, name, amount, account):
    book = old_book(name)
    (fault,) = faults(book)
    (book.path / "book.toml").unlink()
    assert amount in fault
    by_name = f"{account}: {fault.partition(': ')[2]}".replace(" dec filing", " Dec filing")
    assert by_name in first_page(book).partition(HEADING)[2]


def test_one_that_was_put_right_is_gone(old_book):
    book = old_book("11-reversed-capacity-release")
    book.close("2024-09", restate="Upgrade", new_rules=True)
    assert HEADING not in first_page(book)

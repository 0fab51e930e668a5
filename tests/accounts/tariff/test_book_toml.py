"""An error in book.toml names its key."""

import pytest

from tests.support.books import FEE_BOOK, new_book
from tests.support.command import run


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"opening"', '"mean"', 'interest.flat.balance: "mean" is not allowed. Give one of: opening, average, closing'),
        (
            "deferral_interest",
            "deferal_interest",
            "mechanisms.fee.deferal_interest is not a known key. Did you mean deferral_interest?",
        ),
        ('= "flat"', '= "flot"', "there is no [interest.flot]"),
        ("1000.00", "1000.005", "mechanisms.fee.groups.all.opening.deferral: 1000.005 is not allowed"),
        ("1000.00", "nan", "opening.deferral: nan is not allowed"),
        ('cite = "Schedule 1"', "", "mechanisms.fee.cite is missing"),
        ('"deferred-cost"', '"deferred"', "Did you mean deferred-cost?"),
        ("= 12", "= [{ from = 2025-01-15, value = 1 }]", "is inside a month"),
        ("= 12", "= 12%", "The line is: annual_percent = 12%"),
    ],
)
def test_an_error_in_book_toml_names_the_key(tmp_path, old, new, said):
    assert said in run(new_book(tmp_path, FEE_BOOK.replace(old, new)), "close 2025-01", 1).stderr

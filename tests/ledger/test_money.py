"""Money is exact, whatever the caller's settings."""

from decimal import localcontext

import pytest

from ledger.money import stored_decimal
from tests.support.books import entries_file, new_book


def test_a_callers_decimal_precision_changes_nothing(tmp_path):
    amounts = """\
month,account,deferred
2025-01,fee.all,1234567.89
"""
    with localcontext(prec=3):
        book = new_book(tmp_path, amounts=amounts)
        book.post(entries_file(book, "2025-01-02", ("fee.all.pending", "7654321.01"), ("928", "-7654321.01")))
        book.close("2025-01")
        assert "8,889,898.90" in str(book.document("rollforward"))


@pytest.mark.parametrize(
    ("text", "at_least", "shown"),
    [("1.50", None, "1.50"), ("-0.00", None, "0.00"), ("1.5", 2, "1.50"), ("1.500", 2, "1.50"), ("1/8", 2, "0.125")],
)
def test_a_stored_value_keeps_its_places_unless_others_are_asked_for(text, at_least, shown):
    assert f"{stored_decimal(text, at_least):f}" == shown

"""Rechecking that a month's transfers net to zero. No row here has interest, so nothing else can differ."""

from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.results import as_json, table
from tests.support.round_books import per_customer_book, said, true_up
from trueup import Book

INTO_RATES = {"a,pending": "-5000.25", "a,amortization": "5000.25"}


def rechecked(folder, transfers, headings="account,stage"):
    lines = [f"month,{headings},opening,transferred,interest,closing"]
    lines += [f"2025-11,{whose},9000,{amount},0,{9000 + D(amount)}" for whose, amount in transfers.items()]
    return Book.recheck(write(folder, "table.csv", "\n".join(lines)))


@pytest.mark.parametrize(
    ("transfers", "net"),
    [
        (INTO_RATES | {"a,amortization": "5000.26"}, "0.01"),
        (INTO_RATES | {"a,amortization": "4999.25"}, "(1.00)"),
        ({"a,deferral": "-700.10", "b,deferral": "700.09"}, "(0.01)"),
    ],
)
def test_two_sides_that_all_but_match_are_a_difference(tmp_path, transfers, net):
    result = rechecked(tmp_path, transfers | {"c,deferral": "-80.10", "c,pending": "80.10"})
    (problem,) = as_json(result)["problems"]
    assert not result.ok and f"transfers of 2025-11 do not net to zero. They are off by {net}" in problem
    assert "row 2" in problem and "row 3" in problem and "row 4" not in problem


@pytest.mark.parametrize(
    "transfers",
    [
        {"a,amortization": "5000.25"},  # one stage
        {"a,deferral": "0.01"},  # a cent by hand, from an account that is left out
        INTO_RATES | {"a,amortization": "4000.25"},  # the rest is set against earnings, which are left out
    ],
)
def test_a_side_that_may_be_outside_the_table_is_only_noted(tmp_path, transfers):
    result = rechecked(tmp_path, transfers)
    assert result.ok and "The transfers do not net to zero in 2025-11" in said(result)


@pytest.mark.parametrize(
    "transfers",
    [
        INTO_RATES,
        INTO_RATES | {"a,amortization": "5000.26", "b,deferral": "-0.01"},  # by hand, between accounts
        {"a,deferral": "-2000", "a,pending": "-3000", "a,amortization": "5001"},  # whole dollars
    ],
)
def test_transfers_that_net_to_zero_are_not_mentioned(tmp_path, transfers):
    result = rechecked(tmp_path, transfers)
    assert result.ok and "net to zero" not in said(result)


def test_a_table_without_stages_is_not_held_to_it(tmp_path):
    result = rechecked(tmp_path, {"a": "-700.10", "b": "700.09"}, headings="account")
    assert result.ok and "net to zero" not in said(result)


def test_an_earnings_offset_passes_with_its_other_side_or_without(tmp_path):
    book = per_customer_book(tmp_path)
    book.approve(true_up(book, excess=40_000, more="earnings_offset = 15000"))
    book.close(through="2026-03")
    (earnings,) = {row["account"] for row in table(book, "rollforward") if row["account"].endswith(".earnings")}
    (group,) = {row["account"] for row in table(book, "rollforward")} - {earnings}
    for account in (None, group, earnings):
        book.document("rollforward", account=account).write(path := tmp_path / f"{account}.csv")
        result = Book.recheck(path)
        assert result.ok and ("do not net to zero in 2026-03 by" in said(result)) == bool(account)

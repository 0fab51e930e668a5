"""An approval whose balances are corrected before it takes effect, and what the next filing says of corrections."""

import re
from decimal import Decimal as D

from accounts.filings import request
from tests.support.books import write
from tests.support.round_books import gas_book, gas_filing, post, said
from tests.support.workbench import Visitor, words

NOTICE = "its balances were corrected after its approval"


def late_invoice(book, month="2025-06", amount=10_000):
    file = write(book, "late.csv", f"month,category,amount,reference\n{month},supply,{amount},Late\n")
    book.import_files(file, add=True, reason="Late")


def notices(result):
    return [each for each in result.warnings if NOTICE in each]


def test_it_is_said_everywhere_until_the_order_is_in_effect(tmp_path):
    book = gas_book(tmp_path)
    book.approve(gas_filing(book, effective="2025-09"))
    late_invoice(book)
    (notice,) = notices(book.status())
    assert (
        "The close of 2025-09 puts the approved figures into effect" in notice and "not the approved 0.00000" in notice
    )
    first = book.close("2025-07")
    assert notices(first) == [notice] and "unless it is approved again" in said(first)
    visitor = Visitor(book)
    assert NOTICE in words(visitor.get("/books/book/"))
    listed = visitor.get("/books/book/filings")
    assert NOTICE in words(listed) and "Approved, and corrected since" in words(listed)
    opened = visitor.get(re.search(r'href="([^"]*/filings/\d+)"', listed.text)[1])
    assert "Approved, with other figures than these" in words(opened) and "next ready" not in opened.text
    assert "not the approved 0.00000" in words(opened)
    assert notices(book.status()) == notices(book.close("2025-08")) == notices(book.close("2025-09")) == [notice]
    assert not notices(book.status())


def test_a_reversal_draws_it_too_and_approving_again_ends_it(tmp_path):
    book = gas_book(tmp_path, through="2025-05")
    entry = post(book, "2025-06-30", "pga.commodity.deferral", "805.1", 12_000)
    book.close("2025-06")
    book.approve(gas_filing(book))
    book.reverse(entry, reason="Not needed")
    assert "would have a rate of 0.00000" in notices(book.status())[0]
    book.approve(gas_filing(book), replace=True)
    assert not notices(book.status())
    assert "not the approved" not in said(book.filing(gas_filing(book)))


def test_no_filing_is_computed_for_a_correction_that_does_not_reach_it(tmp_path, monkeypatch):
    book = gas_book(tmp_path)
    book.approve(gas_filing(book))
    book.close(through="2025-08")
    monkeypatch.setattr(request, "computed_again", None)
    late_invoice(book, "2025-08")
    assert not notices(book.status()) + notices(book.close("2025-09")) + notices(book.status())


def test_a_close_does_not_repeat_what_an_earlier_correction_would_have_given(tmp_path):
    book = gas_book(tmp_path)
    book.approve(gas_filing(book, effective="2025-07"))
    book.close("2025-07")

    def accounts(month):
        return [each.partition(":")[0] for each in book.close(month).warnings if "would have given" in each]

    late_invoice(book)
    assert accounts("2025-08") == ["pga.commodity"]
    late_invoice(book, "2025-07")
    assert accounts("2025-09") == []
    late_invoice(book, "2025-05")
    assert accounts("2025-10") == ["pga.commodity"]


def test_the_next_filing_ties_the_ledgers_balance_to_the_last_filings(tmp_path):
    book = gas_book(tmp_path, through="2025-04")
    entry = post(book, "2025-05-31", "pga.commodity.deferral", "805.1", 6_000)
    book.close(through="2025-07")
    book.reverse(entry, reason="Not needed")
    book.approve(gas_filing(book))
    book.close("2025-08")
    late_invoice(book)
    book.close(through="2026-06")
    text = said(book.filing(gas_filing(book, "2026-06", "2026-11")))
    figure = r"([\d,]+\.\d\d)"
    pattern = (
        f"corrected from {figure} to {figure}.*year balance was {figure}, and on today's figures is {figure}. "
        f".* also held {figure} that the year balance leaves out, which is now {figure}: manual entry {entry}, "
    )
    was, now, filed, today, rest, rest_now = (D(each.replace(",", "")) for each in re.search(pattern, text).groups())
    assert (filed, today) == (0, 9_000)  # 90% of the invoice
    assert (was - filed, now - today) == (rest, rest_now) == (6_060, 6_060)  # with June's interest at 1%

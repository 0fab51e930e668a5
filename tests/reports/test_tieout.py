"""Tying the book out to the general ledger."""

from decimal import Decimal as D

from tests.support.books import FEE_BOOK, edit, new_book, write
from tests.support.command import run
from tests.support.results import balances


def test_tieout_by_company_account_and_one_cent_is_a_difference(case):
    book = case("schedule-177", 2)
    edit(
        book,
        "[interest.amortizing]",
        '[accounts]\n"pga.commodity" = { ledger_number = "191-100" }\n[interest.amortizing]',
    )
    held = balances(book)
    commodity, other = (
        sum(v for code, v in held.items() if code.startswith(f"pga.{group}."))
        for group in ("commodity", "non-commodity")
    )

    def tie(status, *lines):
        write(
            book,
            "gl.csv",
            "month,account,balance\n" + "".join(f"2024-06,{account},{amount}\n" for account, amount in lines),
        )
        return run(book, "tieout gl.csv --format csv", status)

    tie(0, ("191", commodity + other))
    tie(0, ("191-100", commodity), ("pga.non-commodity", other))
    assert ",-0.01,differs" in tie(1, ("191", commodity + other + D("0.01"))).stdout
    assert "not in the file" in tie(1, ("191-100", commodity)).stdout
    assert "Did you mean 191-100?" in tie(1, ("191-10", 0)).stderr


def test_tieout_takes_a_general_ledgers_own_forms(tmp_path):
    book = new_book(tmp_path, FEE_BOOK + '[accounts]\nfee = { ledger_number = "001820.10" }\n')
    book.close("2025-01")
    for text in (
        "Month,Account,Debit,Credit\nJan-25,1820.1,1010.00,\n",
        "Account,Dec-24,Jan-25\n001820.10,1000,1010\n",
    ):
        assert book.tieout(write(book, "gl.csv", text)).ok


def test_tieout_follows_a_general_ledger_that_keeps_credits_under_254(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("1000.00", "-1000.00"))
    book.close("2025-01")
    for lines in ("2025-01,182.3,-1010\n", "2025-01,182.3,0\n2025-01,254,(1010.00)\n"):
        assert book.tieout(write(book, "gl.csv", "month,account,balance\n" + lines)).ok

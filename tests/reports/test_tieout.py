"""Tying the book out to the general ledger."""

from decimal import Decimal as D

from tests.support.books import FEE_BOOK, edit, new_book, write
from tests.support.command import run
from tests.support.results import balances


def test_tieout_by_company_account_and_one_cent_is_a_difference(case):
    book = case("schedule-177", 2)
    numbers = """\
[accounts]
"pga.commodity" = { ledger_number = "191-100" }
"""
    edit(book, "[interest.amortizing]", numbers + "[interest.amortizing]")
    held = balances(book)
    commodity = sum(amount for code, amount in held.items() if code.startswith("pga.commodity."))
    other = sum(amount for code, amount in held.items() if code.startswith("pga.non-commodity."))

    def tie(ledger, status):
        lines = "".join(f"2024-06,{account},{amount}\n" for account, amount in ledger.items())
        write(book, "gl.csv", "month,account,balance\n" + lines)
        return run(book, "tieout gl.csv --format csv", status)

    tie({"191": commodity + other}, status=0)
    tie({"191-100": commodity, "pga.non-commodity": other}, status=0)
    tie({"191-100": commodity, "191": other}, status=0)  # as the book uploads them
    tie({"191-100": commodity, "191": commodity + other}, status=1)  # commodity is there twice
    write(book, "own.csv", f"month,account,balance\n2024-06,191,{other}\n")
    assert book.tieout(book.path / "own.csv", account="pga.non-commodity").ok
    assert ",-0.01,differs" in tie({"191": commodity + other + D("0.01")}, status=1).stdout
    assert "not in the file" in tie({"191-100": commodity}, status=1).stdout
    assert 'accounts = {191-10 = "191-100"}' in tie({"191-10": 0}, status=1).stderr


def test_tieout_takes_a_general_ledgers_own_forms(tmp_path):
    numbers = """\
[accounts]
fee = { ledger_number = "001820.10" }
"""
    book = new_book(tmp_path, FEE_BOOK + numbers)
    book.close("2025-01")
    debits_and_credits = """\
Month,Account,Debit,Credit
Jan-25,1820.1,1010.00,
"""
    assert book.tieout(write(book, "gl.csv", debits_and_credits)).ok
    months_across = """\
Account,Dec-24,Jan-25
001820.10,1000,1010
"""
    assert book.tieout(write(book, "gl.csv", months_across)).ok


def test_tieout_follows_a_general_ledger_that_keeps_credits_under_254(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("1000.00", "-1000.00"))
    book.close("2025-01")
    as_an_asset = """\
month,account,balance
2025-01,182.3,-1010
"""
    assert book.tieout(write(book, "gl.csv", as_an_asset)).ok
    as_a_liability = """\
month,account,balance
2025-01,182.3,0
2025-01,254,(1010.00)
"""
    assert book.tieout(write(book, "gl.csv", as_a_liability)).ok

"""A general ledger that holds just what it began with and what was uploaded to it."""

from collections import Counter
from decimal import Decimal

from tests.support.books import write
from tests.support.results import rows, table


def upload(book, month, summed=False):
    """The month's upload, netted by account."""
    net = Counter()
    for row in rows(book.export_gl(month, summed=summed).render("csv").decode()):
        net[row["account"]] += Decimal(row["debit"]) - Decimal(row["credit"])
    return without_zeros(net)


def uploaded(book, *months, onto=()):
    held = Counter(dict(onto))
    for month in months:
        held.update(upload(book, month))
    return without_zeros(held)


def by_company_account(book, month=None):
    """The trial balance in the general ledger's accounts. It does not present a credit balance under 254."""
    held = Counter()
    for row in table(book, "trial-balance", end=month):
        if row["ferc_account"]:
            held[row["ledger_number"] or row["ferc_account"]] += Decimal(row["debit"]) - Decimal(row["credit"])
    return without_zeros(held)


def tie_out(book, month, held):
    lines = "".join(f"{month},{account},{amount}\n" for account, amount in held.items())
    return book.tieout(write(book, "general-ledger.csv", f"month,account,balance\n{lines}"))


def agrees(book, month, held):
    return {row["result"] for row in rows(tie_out(book, month, held).render("csv").decode())} == {"agrees"}


def without_zeros(amounts):
    return {account: amount for account, amount in amounts.items() if amount}

"""A formula book whose filing takes from a year, and what its classification then says."""

from collections import Counter
from decimal import Decimal as D

from tests.support.books import write
from tests.support.formula_books import FORECAST, YEAR_2025, filing, formula_book
from tests.support.general_ledger import without_zeros
from tests.support.results import as_json, rows

SETTINGS = "rates_change = 4\nalternative_revenue = true"
EARNS = 'deferral_interest = "flat"\namortization_interest = "flat"\nearnings_interest_from = "year-end"'
ALL_OF_IT = 'written_off = "year_balance"'


def book_of(folder, annual, through="2026-01", settings=""):
    """Small defers 1,000 a month, also in 2026. With EARNS, a month's opening balance earns 1%."""
    sales = YEAR_2025 + "".join(f"2026-0{m},1,1000,10\n2026-0{m},2,3000,20\n" for m in range(1, 7))
    return formula_book(folder, through, sales, FORECAST, settings=f"{SETTINGS}\n{settings}", annual=annual)


def order(book, disallowed=0):
    return filing(book, f"groups.small.ordered.disallowed = {disallowed}" if disallowed else "", effective="2026-04")


def correct_june(book, by):
    sales = f"month,schedule,billed_therms,customers\n2025-06,1,{1000 + by},10\n"
    book.import_files(write(book, "june.csv", sales), replace=True, reason="Rebilled")


def small(book, month="2026-01", **options):
    return book.document("classification", end=month, account="m.small", **options)


def coming(book, month="2026-01", **options):
    (row,) = as_json(small(book, month, **options))["not_yet_booked"]
    return row


def charged(book, month):
    """Small's reserve, by account."""
    net = Counter()
    for row in rows(book.export_gl(month, presentation=True).render("csv").decode()):
        if row["date"].startswith(month) and row["memo"].startswith("m.small: Reserve"):
            net[row["account"]] += D(row["debit"]) - D(row["credit"])
    return without_zeros(net)

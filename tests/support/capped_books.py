"""An illustrative book that defers 120,000 a year, on 100,000 therms a month, with no interest.

The cap lets the rate rise by 0.03000 each March, from nothing.
"""

from ledger.months import Month
from tests.support.books import new_book, write
from tests.support.built_once import built_once

BOOK = """
name = "Classified"
first_month = "2025-01"
income_tax_percent = 21
[mechanisms.d]
kind = "revenue-per-customer"
cite = "Rule 1"
year_ends = 12
cap_percent = 3
[mechanisms.d.groups.all]
schedules = ["1"]
authorized_margin = [10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10]
"""
MONTHS = Month("2025-01").through(Month("2027-12"))


@built_once
def capped_book(folder, month, margin=90_000, toml=BOOK):
    sales = "month,schedule,billed_therms,customers,billed_margin\n"
    sales += "".join(f"{each},1,100000,10000,{margin}\n" for each in MONTHS)
    forecast = "month,schedule,forecast_therms\n" + "".join(f"{each},1,100000\n" for each in MONTHS[12:])
    book = new_book(folder, toml, sales=sales, forecast=forecast)
    book.close(through=month)
    return book


def capped_filing(book, year=2025, more=""):
    text = f'mechanism = "d"\nyear_ended = "{year}-12"\neffective = "{year + 1}-03"\n[groups.all]\noverall_rate = 1\n'
    return write(book, f"{year}.toml", text + more)

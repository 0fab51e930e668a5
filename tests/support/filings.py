"""The annual filing, on a book small enough to work by hand.

Each month 10,000 therms are lost at $1: 120,000 of lost margin a year, of which 45%, 54,000, is deferred.
The forecast is 1,200,000 therms a year. There is no interest.
"""

from decimal import Decimal as D

from ledger.months import Month
from tests.support.books import new_book, write
from tests.support.built_once import built_once
from tests.support.results import as_json, table

BOOK = """
name = "Small"
first_month = "2024-07"

[mechanisms.decoupling]
kind = "lost-margin"
cite = "Schedule 159"
year_ends = 6
cap_percent = 2
deferral_percent = 45
dsm_bands = [
  { at_least = 70, percent = 15 },
  { at_least = 80, percent = 25 },
  { at_least = 90, percent = 35 },
  { at_least = 100, percent = 45 },
]

[mechanisms.decoupling.groups.all]
schedules = ["101"]
margin_rate = 1
base_therms = [110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000, 110000]
"""
FILING = """
mechanism = "decoupling"
{period} = "{year}"
effective = "{effective}"
{top}
[earnings]
rate_base = {rate_base}
net_operating_income = {income}
authorized_return_percent = {allowed}
conversion_factor = 0.5
[dsm]
achieved_therms = {achieved}
target_therms = {target}
[groups.all]
normalized_revenue = {revenue}
{more}
"""
MONTHS = Month("2024-07").through(Month("2028-06"))


@built_once
def small_book(folder, toml=BOOK, sold=100_000, through="2025-06", forecast=100_000):
    sales = "month,schedule,billed_therms\n" + "".join(f"{month},101,{sold}\n" for month in MONTHS)
    ahead = "month,schedule,forecast_therms\n" + "".join(f"{month},101,{forecast}\n" for month in MONTHS)
    book = new_book(folder, toml, sales=sales, forecast=ahead)
    if through:
        book.close(through=through)
    return book


def filing(book, **changes):
    usual = {
        "period": "year_ended",
        "year": "2025-06",
        "effective": "2025-11",
        "top": "",
        "rate_base": 1_000_000,
        "income": 70_000,
        "allowed": 8,
        "achieved": 1000,
        "target": 1000,
        "revenue": 10_000_000,
        "more": "",
    }
    return write(book, "filing.toml", FILING.format(**usual | changes))


def figures(result, *names, group="all"):
    return [D(as_json(result)["groups"][group][name]) for name in names]


def ties(book):
    """The differences between the filings and the ledger."""
    return {row["difference"] for row in table(book, "earnings-test")} - {""}

"""An illustrative book whose margin comes from a billing register. At 0.50 a therm, 100 therms defer nothing."""

from tests.support.books import new_book

BOOK = """
name = "Registers"
first_month = "2026-01"

[mechanisms.dec]
kind = "revenue-per-customer"
cite = "Rule 21"
year_ends = 12
earnings_band_percent = 0.5

[mechanisms.dec.groups.small]
schedules = ["503"]
authorized_margin = [50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50]

[rate_schedules.503]
cite = "Sheet 503"
delivery = DELIVERY
gas_cost = 0

[rate_schedules.504]
cite = "Sheet 504"
delivery = 0.30
"""


def register_book(folder, delivery="0.40", more="", **tables):
    return new_book(folder, BOOK.replace("DELIVERY", delivery) + more, **tables)


def ten_bills(start, end, schedule="503", therms=100):
    rows = (f"{account},{schedule},{start},{end},{therms}\n" for account in range(1, 11))
    return "account,schedule,start,end,therms\n" + "".join(rows)

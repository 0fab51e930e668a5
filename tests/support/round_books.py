"""Books of round, illustrative figures: 100,000 therms a month, forecast as they turn out, and interest of 1% a month.

The lost-margin book of that sort is in filings.py.
"""

from decimal import ROUND_HALF_UP
from decimal import Decimal as D

from ledger.months import Month
from tests.support.books import entries_file, new_book, write
from tests.support.built_once import built_once
from tests.support.results import balances, table

INTEREST = """
[interest.flat]
annual_percent = 12
balance = "opening"
basis = "twelfths"
compounding = "monthly"
"""
WITH_INTEREST = 'deferral_interest = "flat"\namortization_interest = "flat"'
PER_CUSTOMER = """
name = "Per customer"
first_month = "2025-01"
{interest}
[mechanisms.decoupling]
kind = "revenue-per-customer"
cite = "Rule 21"
year_ends = 12
cap_percent = 3
earnings_band_percent = 0.5
{settings}
[mechanisms.decoupling.groups.all]
schedules = ["503"]
authorized_margin = [10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10]
{more}
"""
_TRUE_UP = """
mechanism = "decoupling"
year_ended = "{year}"
effective = "{effective}"
{top}
[earnings]
rate_base = 10000000
net_operating_income = {income}
authorized_return_percent = 8
conversion_factor = 0.75
[groups.all]
overall_rate = {overall_rate}
{more}
"""
_GAS = """
name = "Gas"
first_month = "{first_month}"
{interest}
[mechanisms.pga]
kind = "purchased-gas"
cite = "Schedule 177"
year_ends = 6
wacog = 0.30
non_commodity_rate = 0.10
commodity_percent = 90
non_commodity_percent = 100
release_excess_percent = 80
{settings}
[mechanisms.pga.groups.non-commodity]
schedules = ["101"]
[mechanisms.pga.groups.commodity]
schedules = ["101"]
{more}
"""


def _monthly(heading, first, *rows):
    months = Month(first).through(Month(first).plus(59))
    return heading + "\n" + "".join(f"{month},{row}\n" for month in months for row in rows)


@built_once
def per_customer_book(folder, through="2025-12", deferred=10_000, settings="", more=""):
    """Rule 21, from January 2025. `deferred` is each month's deferral."""
    sales = _monthly(
        "month,schedule,billed_therms,customers,billed_margin", "2025-01", f"503,100000,10000,{100_000 - deferred}"
    )
    toml = PER_CUSTOMER.format(interest=INTEREST, settings=settings, more=more)
    book = new_book(
        folder, toml, sales=sales, forecast=_monthly("month,schedule,forecast_therms", "2025-01", "503,100000")
    )
    if through:
        book.close(through=through)
    return book


def true_up(book, year="2025-12", effective="2026-03", excess=0, overall_rate=10, top="", more=""):
    """Its annual filing. The allowed income is 8.5% of 10,000,000, and each 0.75 above that is 1.00 of `excess`."""
    values = {"year": year, "effective": effective, "overall_rate": overall_rate, "top": top, "more": more}
    return write(book, f"{year}.toml", _TRUE_UP.format(income=850_000 + excess * D("0.75"), **values))


def refund_order(book, as_of, effective, more=""):
    text = f'mechanism = "decoupling"\nbalance_as_of = "{as_of}"\neffective = "{effective}"\n[earnings_refund]\n{more}'
    return write(book, "refund.toml", text)


@built_once
def gas_book(folder, through="2025-06", supply=30_000, first_month="2024-07", interest=INTEREST, more=""):
    """Schedule 177, with interest. Rates hold 30,000 of supply and 10,000 of demand a month."""
    book = new_book(
        folder,
        _GAS.format(first_month=first_month, interest=interest, settings=WITH_INTEREST, more=more),
        sales=_monthly("month,schedule,billed_therms", first_month, "101,100000"),
        forecast=_monthly("month,schedule,forecast_therms", first_month, "101,100000"),
        costs=_monthly("month,category,amount", first_month, f"supply,{supply}", "demand,10000"),
    )
    if through:
        book.close(through=through)
    return book


def gas_filing(book, as_of="2025-06", effective="2025-11", commodity=""):
    key = "year_ended" if as_of.endswith("-06") else "balance_as_of"
    text = f'mechanism = "pga"\n{key} = "{as_of}"\neffective = "{effective}"\n[groups.commodity]\n{commodity}'
    return write(book, f"{as_of}.toml", text)


def post(book, date, debit, credit, amount, memo="Estimate"):
    """Post an entry of two lines, and give its number."""
    book.post(entries_file(book, date, (debit, amount), (credit, -amount), memo=memo))
    journal = table(book, "journal", start=date[:7], end=date[:7])
    return max(int(row["entry"]) for row in journal if row["kind"] == "manual")


def held(book, account, month=None):
    """The balances of the accounts whose names begin so, by the rest of their names."""
    found = balances(book, month).items()
    return {name.removeprefix(f"{account}."): amount for name, amount in found if name.startswith(f"{account}.")}


def grown(amount, months):
    """With 1% a month, rounded each month."""
    amount = D(amount)
    for _ in range(months):
        amount += (amount / 100).quantize(D("0.01"), ROUND_HALF_UP)
    return amount


def said(result):
    """All of its text and warnings, on one line."""
    return " ".join(f"{result} {' '.join(result.warnings)}".split())

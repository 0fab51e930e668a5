"""Formula books of round, illustrative figures.

Each month schedule 1 bills 1,000 therms to 10 customers, and schedule 2 bills 3,000 to 20. The forecast is the same.
"""

from decimal import Decimal as D

from ledger.months import Month
from tests.support.books import new_book, write
from tests.support.built_once import built_once
from tests.support.results import as_json, table

MONTHS = Month("2025-01").through(Month("2028-12"))
SALES = "month,schedule,billed_therms,customers\n" + "".join(f"{m},1,1000,10\n{m},2,3000,20\n" for m in MONTHS)
FORECAST = "month,schedule,forecast_therms\n" + "".join(f"{m},1,1000\n{m},2,3000\n" for m in MONTHS)
YEAR_2025 = "".join(SALES.splitlines(keepends=True)[:25])
CHANGES = "rates_change = 3"
_BOOK = """
name = "Formulas"
first_month = "{first_month}"

[interest.flat]
annual_percent = {percent}
balance = "{balance}"
basis = "{basis}"
compounding = {compounding}
{interest}

[mechanisms.m]
kind = "formula"
cite = "Schedule 1"
year_ends = {year_ends}
{settings}
[mechanisms.m.inputs]
{inputs}
[mechanisms.m.values]
{values}
[mechanisms.m.monthly]
{monthly}
[mechanisms.m.annual]
{annual}
[mechanisms.m.groups.small]
schedules = ["1"]
{small}
[mechanisms.m.groups.large]
schedules = ["2"]
{large}
"""
_USUAL = dict.fromkeys(("settings", "inputs", "values", "annual", "small", "large", "interest"), "") | {
    "percent": 12,
    "balance": "opening",
    "basis": "twelfths",
    "compounding": '"monthly"',
    "first_month": "2025-01",
    "year_ends": 12,
    "monthly": 'deferred = "billed_therms"',
}


def formula_toml(**parts):
    return _BOOK.format(**_USUAL | parts)


@built_once
def formula_book(folder, through=None, sales=SALES, forecast=FORECAST, **parts):
    """As it stands, small defers 1,000 a month and large 3,000."""
    tables = {name: text for name, text in (("sales", sales), ("forecast", forecast)) if text}
    book = new_book(folder, formula_toml(**parts), **tables)
    if through:
        book.close(through=through)
    return book


def book_of_2025(folder, through="2025-12", settings=CHANGES, forecast=FORECAST, **parts):
    """With no inputs for later months."""
    return formula_book(folder, through, YEAR_2025, forecast, settings=settings, **parts)


def close_next(book, **options):
    return book.close(as_json(book.status())["open_month"], **options)


def filing(book, more="", year="2025-12", effective="2026-01", period="year_ended"):
    return write(book, f"{year}.toml", f'mechanism = "m"\n{period} = "{year}"\neffective = "{effective}"\n{more}')


def filed(result, *names, group="small"):
    return [D(as_json(result)["groups"][group][name]) for name in names]


def deferred(book, group="small", column="deferred", stage="deferral"):
    """Month by month."""
    return [D(row[column]) for row in table(book, "rollforward", account=f"m.{group}.{stage}")]

"""A book of each kind with an approved filing, played with book.toml changed on the way, or changed from the start.

All figures are illustrative.
"""

import random
import shutil
import tomllib
from decimal import Decimal

from ledger.months import Month
from ledger.records import Act, SourceFile
from ledger.storage.database import Database
from tests.support.books import entries_file, new_book, write
from tests.support.general_ledger import upload
from trueup import Book

MONTHS = Month("2024-05").through(Month("2024-10"))
FILED_IN = "2024-07"
_COMMON = """
name = "Changes"
first_month = "2024-05"
accounts."182.3".ledger_number = "1823"
accounts."495".ledger_number = "4950"
accounts."921" = { name = "Office supplies", type = "expense" }
interest.a = { annual_percent = 7, balance = "average", basis = "twelfths", compounding = "quarterly" }
interest.b = { annual_percent = 4, balance = "opening", basis = "actual/365", compounding = "monthly" }
rate_schedules.102 = { cite = "Sheet 102", delivery = 0.3 }
[rate_schedules.103]
cite = "Sheet 103"
delivery = 0.3
[mechanisms.m]
cite = "Order 1"
year_ends = 6
deferral_interest = "a"
amortization_interest = "b"
amortize_on = "calendar"
"""
_FIRST = """
schedules = ["101", "102"]
amortization_rate = 0.01
opening = { deferral = 9000, amortization = 20000 }
"""
_SECOND = 'schedules = ["103"]\namortization_rate = -0.02\nopening.amortization = -7000\n'
_BOOKS = {
    "revenue-per-customer": f"""earnings_band_percent = 0.5
[mechanisms.m.groups.commodity]{_FIRST}authorized_margin = {[45] * 12}
[mechanisms.m.groups.non-commodity]\n{_SECOND}authorized_margin = {[38] * 12}""",
    "lost-margin": f"""deferral_percent = 45
dsm_bands = [{{ at_least = 70, percent = 15 }}, {{ at_least = 100, percent = 45 }}]
[mechanisms.m.groups.commodity]{_FIRST}margin_rate = 0.3\nbase_therms = {[260_000] * 12}""",
    "purchased-gas": f"""wacog = 0.3
non_commodity_rate = 0.1
commodity_percent = 90
non_commodity_percent = 100
release_excess_percent = 80
storage.valley = {{ therms = 90000, cost = 20000 }}
[mechanisms.m.groups.commodity]{_FIRST}[mechanisms.m.groups.non-commodity]\n{_SECOND}""",
    "formula": f"""earnings_band_percent = 0.5
values.allowed = 45
monthly.short = "customers * allowed - calendar_margin"
monthly.deferred = "YTD(short) * 90% - YTD_BEFORE(deferred)"
[mechanisms.m.groups.commodity]{_FIRST}year_so_far = {{ short = 10000, deferred = 9000 }}
[mechanisms.m.groups.non-commodity]\n{_SECOND}values.allowed = 38""",
    "deferred-cost": f"[mechanisms.m.groups.commodity]{_FIRST}[mechanisms.m.groups.non-commodity]\n{_SECOND}",
}
KINDS = list(_BOOKS)
_FILING = """
mechanism = "m"
year_ended = "2024-06"
effective = "2024-09"
{tests}
[groups.commodity]
ordered.disallowed = 500
{figures}
"""
_EARNINGS = """[earnings]
rate_base = 1000000
net_operating_income = 88000
authorized_return_percent = 8
conversion_factor = 0.75
"""
_TESTS = {
    "revenue-per-customer": _EARNINGS,
    "formula": _EARNINGS,
    "lost-margin": _EARNINGS + "[dsm]\nachieved_therms = 80\ntarget_therms = 100",
}


def first_values(kind):
    return tomllib.loads(f'{_COMMON}kind = "{kind}"\n{_BOOKS[kind]}', parse_float=Decimal)


def filing_of(kind):
    return _FILING.format(tests=_TESTS.get(kind, ""), figures="lost_margin = 50000" if kind == "lost-margin" else "")


def as_toml(values):
    def inline(value):
        if isinstance(value, dict):
            return "{ " + ", ".join(f'"{key}" = {inline(each)}' for key, each in value.items()) + " }"
        if isinstance(value, list):
            return f"[{', '.join(map(inline, value))}]"
        return f'"{value}"' if isinstance(value, str) else str(value).lower()

    return "".join(f"{key} = {inline(value)}\n" for key, value in values.items())


def tables_of(kind):
    about = random.Random(kind).randint

    def table(headings, row, months=MONTHS):
        return "\n".join([f"month,{headings}", *(f"{month},{each}" for month in months for each in row())])

    def sales():
        for code in (101, 102, 103):
            therms, unbilled = about(90_000, 110_000), about(20_000, 40_000)
            yield f"{code},1000,{therms},{therms * 4 // 10},{unbilled},{unbilled * 4 // 10}"

    ahead = Month("2024-07").through(Month("2025-08"))
    columns = "schedule,customers,billed_therms,billed_margin,unbilled_therms,unbilled_margin"
    found = {
        "sales": table(columns, sales, [Month("2024-04"), *MONTHS]),
        "forecast": table("schedule,forecast_therms", lambda: ["101,100000", "102,100000", "103,100000"], ahead),
    }
    if kind == "deferred-cost":
        found["amounts"] = table("account,deferred", lambda: [f"m.commodity,{about(3000, 5000)}"])
    if kind == "purchased-gas":
        stored = "facility,injected_therms,injected_gas_cost,injection_charges,withdrawn_therms,withdrawal_charges"
        found["costs"] = table("category,amount", lambda: [f"supply,{about(65_000, 75_000)}", "demand,11000"])
        found["releases"] = table("revenue,full_rate_revenue", lambda: [f"{about(2100, 3000)},2000"])
        found["storage"] = table(stored, lambda: [f"valley,1000,300,5,{about(4000, 6000)},9"])
    return found


def _post(book):
    book.post(entries_file(book, f"{FILED_IN}-12", ("m.commodity.deferral", 321), ("232", -321)))


class Unchanged:
    """The book with its first values, kept as it stood just before each close."""

    def __init__(self, folder, kind):
        self.kind, self._folder, self.uploads = kind, folder, {}
        self.book = new_book(folder / "book", as_toml(first_values(kind)), **tables_of(kind))
        filing = write(self.book, "filing.toml", filing_of(kind))
        for month in MONTHS:
            if month == FILED_IN:
                _post(self.book)
                self.book.approve(filing)
            shutil.copytree(self.book.path, folder / month)
            self.book.close(month)
            self.uploads[month] = upload(self.book, month)

    def copy_before_close(self, month, folder):
        return Book(shutil.copytree(self._folder / month, folder))

    def _give_its_order_to(self, book):
        """The approval as it was recorded. Filed again on other balances, it would be another order."""
        with Database(self.book.path / "book.db").reading() as reader:
            (order,) = reader.records("approve")
            file = SourceFile.of(order.file_name, reader.file(order.file_sha256))
        act = Act(order.kind, order.month, order.summary, detail=order.detail, file=file)
        Database(book.path / "book.db").write(lambda writer: writer.append(act), False)

    def from_the_start(self, values, through, folder):
        book = new_book(folder, as_toml(values), **tables_of(self.kind))
        book.close(through=Month(FILED_IN).plus(-1))
        _post(book)
        self._give_its_order_to(book)
        book.close(through=through)
        return book

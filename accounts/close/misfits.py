"""Where book.toml no longer describes what is stored."""

from accounts.calculation import orders
from accounts.chart.sub_accounts import is_sub_account
from accounts.settings.units import unit_in
from accounts.tariff.book_toml import Tariff
from ledger.errors import Problem
from ledger.months import Month
from ledger.storage.reader import Reader


def misfits(reader: Reader, tariff: Tariff, open_month: Month) -> list[Problem]:
    problems = []
    first = reader.latest("close") or reader.latest("post") or reader.latest(*orders.KINDS)
    began = first and first.detail["first_month"]
    if began and began != tariff.first_month:
        fault = f"is {tariff.first_month}, but the book began in {began}."
        problems.append(Problem.about("first_month", fault, f'Put "{began}" back.'))
    stored = reader.latest("import", "close", *orders.KINDS)
    if stored and (unit := unit_in(stored.detail)) != tariff.unit:
        fault = f"is {tariff.unit.name}, but the book's figures are stored in {unit.name}."
        remedy = f'Put unit = "{unit.name}" back. For another unit, start a new book and import the files again.'
        problems.append(Problem.about("unit", fault, remedy))
    # Reading the balances takes longer, so the chart comes first.
    if gone := reader.accounts().keys() - tariff.chart(open_month).keys():
        for code in sorted(gone & reader.balances().keys()):
            to_end = " To end a mechanism, give it a last_deferral_month." if is_sub_account(code) else ""
            problems.append(Problem.about(code, "has entries, but is no longer there.", f"Put it back.{to_end}"))
    return problems

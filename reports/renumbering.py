"""The lines of an upload that take a balance to its account's new ledger number. They are no entry of the book."""

from collections.abc import Iterator
from typing import NamedTuple

from accounts.chart.ferc_accounts import OPENING, company_account
from accounts.chart.sub_accounts import CORRECTION, in_order
from accounts.close.chart_by_month import Charts
from ledger.records import Account, Entry
from reports.fiscal_year import closed_to_equity
from reports.scope import Scope


class Carried(NamedTuple):
    old: Account
    new: Account
    cents: int


def carried_across(scope: Scope, charts: Charts, entries: list[Entry], fiscal_year_ends: int | None) -> list[Carried]:
    found = [*_balances(scope, charts, fiscal_year_ends), *_restated_openings(scope, charts, entries)]
    return [each for each in found if each.cents and company_account(each.old) != company_account(each.new)]


def _balances(scope: Scope, charts: Charts, fiscal_year_ends: int | None) -> Iterator[Carried]:
    month, reader = scope.last, scope.reader
    before, now = charts.of(month.plus(-1)), charts.of(month)
    balances, closed = reader.balances(month.plus(-1)), closed_to_equity(reader, month, fiscal_year_ends)
    for code in sorted(balances.keys() - {OPENING}, key=in_order):
        # A change of FERC account has an entry of its own.
        if before[code].ferc == now[code].ferc:
            yield Carried(before[code], now[code], balances[code] - closed.get(code, 0))


def _restated_openings(scope: Scope, charts: Charts, entries: list[Entry]) -> Iterator[Carried]:
    """The general ledger has had the right opening balance all along, in the account in which it began."""
    for entry in entries:
        # One that is given for a stage that had none is no correction, however late it comes.
        if entry.kind.removesuffix(CORRECTION) == "opening":
            (line,) = (line for line in entry.postings if line.account != OPENING)
            name = line.account.partition(".")[0]
            began = min(total.month for total in scope.reader.totals() if total.account.startswith(f"{name}."))
            yield Carried(charts.of(began)[line.account], charts.of(scope.last)[line.account], line.cents)

"""Months whose transfers do not net to zero, in a table that has Trueup's stages.

No table shows that it has every account: a manual entry can join any two, and a report can be of one. So only two
sides that all but match are known to be a fault.
"""

from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from accounts.recheck.printed_rollforward import Precision, PrintedRow
from ledger.months import Month

_ALL_BUT = Decimal(1)  # dollars. More on a side that earns interest soon shows in that interest.


class Unmatched(NamedTuple):
    month: Month
    rows: list[PrintedRow]
    net: Decimal

    @property
    def is_a_fault(self) -> bool:
        amounts = [row.transferred for row in self.rows]
        return abs(self.net) <= _ALL_BUT < min(max(amounts), -min(amounts))


def unmatched_transfers(rows: list[PrintedRow], precision: Precision) -> list[Unmatched]:
    """Each with the rows of the accounts whose own stages do not net to zero."""
    by_month: defaultdict[Month, defaultdict[str, list[PrintedRow]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        if row.transferred:
            by_month[row.month][row.account.removesuffix(row.stage)].append(row)

    def is_off(own: list[PrintedRow]) -> bool:
        return abs(_net(own)) > precision.slack(balances=len(own))

    found = []
    for month, accounts in sorted(by_month.items()):
        left = [row for own in accounts.values() if is_off(own) for row in own]
        if is_off(left):
            found.append(Unmatched(month, left, _net(left)))
    return found


def marked_between_accounts(rows: list[PrintedRow]) -> list[PrintedRow]:
    """Only where the table has the other side. A move between an account's own stages is held to the 1st."""
    nets: defaultdict[Month, defaultdict[str, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
    for row in rows:
        nets[row.month][row.account.removesuffix(row.stage)] += row.transferred

    def is_between(row: PrintedRow) -> bool:
        by_account = nets[row.month]
        return bool(by_account[row.account.removesuffix(row.stage)]) and not sum(by_account.values())

    return [row._replace(is_between_accounts=True) if row.transferred and is_between(row) else row for row in rows]


def _net(rows: list[PrintedRow]) -> Decimal:
    return sum((row.transferred for row in rows), Decimal())

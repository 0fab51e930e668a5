"""What the filings of one year all read from the book, read once."""

from collections import defaultdict
from functools import lru_cache

from accounts.calculation.orders import KINDS, Orders
from accounts.chart.sub_accounts import balancing
from ledger.months import Month
from ledger.records import Entry
from reports.scope import Scope

_KEPT = 4  # filings come in the order of their years


class Journal:
    def __init__(self, scope: Scope) -> None:
        self.scope, self.orders = scope, Orders(scope.today.records(*KINDS))
        self.as_booked = lru_cache(_KEPT)(scope.as_booked)
        self.balances = lru_cache(_KEPT)(scope.today.balances)
        self.entries = lru_cache(_KEPT)(self._entries)

    def _entries(self, first: Month, last: Month) -> defaultdict[str, list[Entry]]:
        """By balancing account."""
        found = defaultdict(list)
        for entry in self.scope.today.entries(first, last):
            for account in {balancing(line.account) for line in entry.postings}:
                found[account].append(entry)
        return found

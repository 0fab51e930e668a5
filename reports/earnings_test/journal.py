"""What the filings of one year all read from the book, read once."""

from collections import defaultdict
from functools import lru_cache

from accounts.calculation.orders import KINDS, Orders
from ledger.months import Month
from ledger.records import Entry
from reports.journal import entries_by_account
from reports.scope import Scope

_KEPT = 4  # filings come in the order of their years


class Journal:
    def __init__(self, scope: Scope) -> None:
        self.scope, self.orders = scope, Orders(scope.today.records(*KINDS))
        self.as_booked = lru_cache(_KEPT)(scope.as_booked)
        self.balances = lru_cache(_KEPT)(scope.today.balances)
        self.entries = lru_cache(_KEPT)(self._entries)

    def _entries(self, first: Month, last: Month) -> defaultdict[str, list[Entry]]:
        return entries_by_account(self.scope.today.entries(first, last))

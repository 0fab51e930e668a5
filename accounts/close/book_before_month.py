"""What a month's close may ask of the book before it."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from accounts.calculation.compounding import Compounding
from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.month import Calculation
from accounts.calculation.orders import Orders
from accounts.calculation.rule_editions import Arithmetic
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import belongs
from accounts.tariff.book_toml import Tariff
from ledger.months import Month
from ledger.records import Entry, InputRow
from ledger.storage.reader import Reader
from ledger.workings import Working


class Reversed(NamedTuple):
    reversal: Entry
    entry: Entry

    @property
    def months(self) -> list[Month]:
        return [self.entry.month, self.reversal.month]

    def touches(self, name: str) -> bool:
        """`name` is a mechanism, a balancing account or a sub-account."""
        return any(belongs(line.account, name) for line in self.entry.postings)


class ByHand(NamedTuple):
    """A month's manual entries, in cents by account."""

    net: Counter[str]
    on_the_first: Counter[str]  # the part of that which earns a whole month's interest, whatever its date


def counts_on_the_first(entry: Entry) -> bool:
    """Neither an opening balance nor the undoing of an entry is activity of the month."""
    return entry.reverses is not None or any(line.account == OPENING for line in entry.postings)


@dataclass(frozen=True)
class Lookback:
    reader: Reader
    tariff: Tariff
    orders: Orders
    reversals: list[Reversed]
    arithmetic: Callable[[Month], Arithmetic]
    working: Callable[[Month], Working]
    looks_ahead: bool = False  # whether a quarter with no rate of interest yet takes the last one that is known
    without: Sequence[Entry] = ()  # manual entries to leave out, although they stand
    posted: dict[Month, dict[str, int]] = field(default_factory=dict)  # by hand, in the months read so far

    def _is_on_the_first(self, entry: Entry) -> bool:
        return self.arithmetic(entry.month).rule(counts_on_the_first)(entry)

    def taken_back(self, terms: Terms, through: Month) -> list[Reversed]:
        """Entries that count as never made, once that month is closed."""
        return [
            pair
            for pair in self.reversals
            if pair.reversal.month <= through and pair.touches(terms.name) and self._is_on_the_first(pair.reversal)
        ]

    def by_hand(self, month: Month, never_made: Iterable[Reversed] = ()) -> ByHand:
        if month not in self.posted:
            self.posted[month] = self.reader.posted_by_hand(month)
        found = ByHand(Counter(self.posted[month]), Counter())
        unmade = [*self.without, *(entry for pair in never_made for entry in pair)]
        left_out = {entry.number: entry for entry in unmade if entry.month == month}
        for entry in left_out.values():
            _add(found.net, entry, sign=-1)
        early = {entry.number: entry for entry in self.opening_entries(month, month)} if OPENING in found.net else {}
        # An entry that is reversed in its own month nets to nothing as it stands.
        early |= {
            pair.reversal.number: pair.reversal
            for pair in self.reversals
            if pair.entry.month < month == pair.reversal.month
        }
        for number, entry in early.items():
            if number not in left_out and self._is_on_the_first(entry):
                _add(found.on_the_first, entry)
        return found

    def inputs(self, first: Month, last: Month, *tables: str) -> list[InputRow]:
        return self.reader.inputs(first, last, *tables)

    def opening_entries(self, first: Month, last: Month) -> list[Entry]:
        return self.reader.by_hand(first, last, [OPENING])

    def compounding(self, terms: Terms) -> Compounding:
        return Compounding(terms, self.tariff.interest)

    def ferc_quarters(self) -> set[str]:
        """Those whose rate is known."""
        return {*self.tariff.ferc_rates, *(row.key for row in self.reader.inputs(None, None, "FERC rates"))}

    def interest_rates(self, month: Month) -> Calculation:
        """A calculation of that month with no inputs but its rates of interest."""
        rows, rates = self.reader.inputs(month.plus(-2), month, "FERC rates"), self.tariff.ferc_rates
        if self.looks_ahead and month.quarter not in rates:
            imported = self.reader.inputs(None, None, "FERC rates")
            known = rates | {row.key: [str(row.cells["annual_percent"]), "published"] for row in imported}
            rates = rates | {
                month.quarter: known[max((each for each in known if each <= month.quarter), default=min(known))]
            }
        return Calculation(month, rows, self.orders, ferc=rates)


def with_rows(reader: Reader, first: Month, last: Month) -> Iterator[tuple[Month, list[InputRow]]]:
    """Each month with its own rows, last month's unbilled estimates and the quarter's rate."""
    carried = ("sales", "register", "FERC rates")
    earlier = reader.inputs(first.plus(-2), first.plus(-1), *carried) if first <= last else []
    ahead: dict[Month, list[InputRow]] = {}
    for month in first.through(last):
        if not ahead:  # a year at a time
            ahead = {each: [] for each in month.through(min(month.plus(11), last))}
            for row in reader.inputs(month, max(ahead)):
                ahead[row.month].append(row)
        own, since = ahead.pop(month), month.plus(-1)
        yield month, own + earlier
        earlier = [row for row in earlier + own if row.month >= since and row.table in carried]


def _add(cents: Counter[str], entry: Entry, sign: int = 1) -> None:
    for line in entry.postings:
        cents[line.account] += sign * line.cents

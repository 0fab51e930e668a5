"""What later closes have corrected of a month's balances, and what the open month's will."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from accounts.chart.sub_accounts import CLOSING, by_balancing_account
from accounts.close.history import History
from ledger.months import Month
from ledger.records import Record
from ledger.storage.reader import Reader
from ledger.workings import Working

Corrections = dict[str, dict[Month, int]]  # cents by balancing account, and by the month that posts them


def _balances(working: Working | None) -> Counter[str]:
    closing = {name[0]: working[name].cents for name in working.steps if name[1] == CLOSING} if working else {}
    return Counter(by_balancing_account(closing))


def _as_each_close_left_it(reader: Reader, own: Record) -> Iterator[tuple[Month, Working | None]]:
    later = (each for each in reader.records("close") if each.number > own.number and each.detail["corrected"])
    closes = [each for each in later if own.month in reader.recomputed_by(each)]
    return ((each.month, reader.working(own.month, each.number)) for each in (own, *closes))


def later_corrections(reader: Reader, close: Record, waiting: History | None = None) -> Corrections:
    """Of the balances that the close left. With `waiting`, it is refused if their months cannot be recomputed."""
    versions = [(posted_in, _balances(working)) for posted_in, working in _as_each_close_left_it(reader, close)]
    if waiting and waiting.first_corrected <= close.month:
        versions.append((waiting.open_month, _balances(waiting.working(close.month))))
    found: defaultdict[str, dict[Month, int]] = defaultdict(dict)
    for (_, was), (posted_in, now) in pairwise(versions):
        for code in {*was, *now}:
            if cents := now[code] - was[code]:
                found[code][posted_in] = cents
    return {code: found[code] for code in sorted(found) if sum(found[code].values())}

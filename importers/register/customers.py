"""Which bills of a register stand, and how many customers they make."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from importers.register.arrays import Batch, mixed
from ledger.months import Month

# A table of a key's first 24 bits finds the few bills that need a closer look.
_TABLE_SIZE, _OTHER_BITS = 2**24, np.uint64(40)
Place = tuple[Month, str]


class Period(NamedTuple):
    month: Month
    schedule: str
    start: date
    end: date


class Uncancelled(NamedTuple):
    bills: list[NDArray[np.bool_]]  # for each batch, the rows that are bills and are not cancelled
    unmatched: NDArray[np.int32]  # the periods, and the lines, of cancellations that find no bill in their month


class Repeats(NamedTuple):
    """The bills that stand, of accounts that may have more than one in a month."""

    period: NDArray[np.int32]
    line: NDArray[np.int32]
    units: NDArray[np.int64]
    account: NDArray[np.uint64]


def accounts_of(batch: Batch) -> NDArray[np.uint64]:
    return batch.account if batch.account.size else np.zeros((2, len(batch.lines)), np.uint64)


def keys_of(account: NDArray[np.uint64], more: NDArray[Any]) -> NDArray[np.uint64]:
    return mixed(mixed(mixed(account[0]) ^ account[1]) + more.astype(np.uint64))


def _last_of_runs(*columns: NDArray[Any]) -> NDArray[np.intp]:
    return np.flatnonzero(np.append(np.logical_or.reduce([column[1:] != column[:-1] for column in columns]), True))


def _one_code_each(periods: Sequence[Period | None]) -> NDArray[np.int32]:
    """One period may be written in several ways, and in several files."""
    codes: dict[Period, int] = {}
    return np.array([codes.setdefault(period, len(codes)) if period else -1 for period in periods], np.int32)


def uncancelled(batches: list[Batch], periods: Sequence[Period | None]) -> Uncancelled:
    """A cancellation takes away one bill of its own month, account, schedule, dates and therms, wherever that is."""
    code_of = _one_code_each(periods)

    def keys(batch: Batch, rows: Any) -> NDArray[np.uint64]:
        bill = mixed(np.abs(batch.units[rows]).astype(np.uint64)) + code_of[batch.period[rows]].astype(np.uint64)
        return keys_of(accounts_of(batch)[:, rows], bill) >> _OTHER_BITS

    may_be_cancelled = np.zeros(_TABLE_SIZE, bool)
    for batch in batches:
        may_be_cancelled[keys(batch, np.flatnonzero(batch.units < 0))] = True
    stands = [code_of[batch.period] >= 0 for batch in batches]
    looked_at = [own & may_be_cancelled[keys(b, slice(None))] for b, own in zip(batches, stands, strict=True)]

    def column(parts: Any) -> NDArray[Any]:
        return np.concatenate([part[..., rows] for part, rows in zip(parts, looked_at, strict=True)], axis=-1)

    units = column(batch.units for batch in batches)
    if not len(units):
        return Uncancelled(stands, np.zeros((2, 0), np.int32))
    cancels, account = units < 0, column(map(accounts_of, batches))
    period = column(batch.period for batch in batches)
    is_left = _unpaired(cancels, np.abs(units, out=units), code_of[period], *account)
    by_batch = np.split(is_left & ~cancels, np.cumsum([rows.sum() for rows in looked_at]))
    for own, rows, left in zip(stands, looked_at, by_batch, strict=False):
        own[rows] = left
    is_left &= cancels
    return Uncancelled(stands, np.stack([period[is_left], column(batch.lines for batch in batches)[is_left]]))


def _unpaired(cancels: NDArray[np.bool_], *bill: NDArray[Any]) -> NDArray[np.bool_]:
    """What is left once equal bills and cancellations are paired off."""
    order = np.lexsort((cancels, *bill))
    last = _last_of_runs(*(column[order] for column in bill)).astype(np.int32)
    size = np.diff(last, prepend=np.int32(-1))
    pairs = np.diff(np.cumsum(cancels[order], dtype=np.int32)[last], prepend=np.int32(0))
    # Each run has its bills first and its cancellations last, so the pairs lie on both sides of where they meet.
    meet = last + 1 - pairs
    np.minimum(pairs, size - pairs, out=pairs)
    edges = np.zeros(len(order) + 1, np.int8)
    edges[(meet - pairs)[pairs > 0]] += 1
    edges[(meet + pairs)[pairs > 0]] -= 1
    is_left = np.empty(len(order), bool)
    is_left[order] = np.cumsum(edges[:-1], dtype=np.int8) == 0
    return is_left


def customers(
    batches: list[Batch], periods: Sequence[Period | None], stands: Uncancelled
) -> tuple[Counter[Place], Repeats]:
    """An account counts once in a month, under the schedule of its latest bill. With no accounts, each bill counts."""
    places = sorted({(period.month, period.schedule) for period in periods if period})
    place_of = np.array([places.index(period[:2]) if period else -1 for period in periods], np.int32)
    month_of = np.array([period.month.since(places[0][0]) if period else 0 for period in periods], np.int32)
    end_of = np.array([period.end.toordinal() if period else 0 for period in periods], np.int32)
    may_repeat = _may_repeat(batches, month_of, stands) if batches[0].account.size else None
    counts, repeats = np.zeros(len(places), np.int64), []
    for batch, own in zip(batches, stands.bills, strict=True):
        again = np.zeros(len(own), bool)
        if may_repeat is not None:
            again = own & may_repeat[keys_of(batch.account, month_of[batch.period]) >> _OTHER_BITS]
        counts += np.bincount(place_of[batch.period[own & ~again]], minlength=len(places))
        repeats.append((batch.period[again], batch.lines[again], batch.units[again], accounts_of(batch)[:, again]))
    found = Repeats(*(np.concatenate(parts, axis=-1) for parts in zip(*repeats, strict=True)))
    repeats.clear()
    period, account = found.period, found.account
    if len(period):
        order = np.lexsort((place_of[period], end_of[period], month_of[period], account[1], account[0]))
        latest = order[_last_of_runs(account[0, order], account[1, order], month_of[period[order]])]
        counts += np.bincount(place_of[period[latest]], minlength=len(places))
    return Counter(dict(zip(places, counts.tolist(), strict=True))), found


def duplicates(repeats: Repeats, periods: Sequence[Period | None]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Indexes of each bill that has the account, schedule, dates and therms of one before it, and of that one."""
    bill: list[NDArray[Any]] = [repeats.units, _one_code_each(periods)[repeats.period], *repeats.account]
    order = np.lexsort(bill)
    is_same = np.ones(len(order[1:]), bool)
    for column in bill:
        in_order = column[order]
        is_same &= in_order[1:] == in_order[:-1]
    later, earlier = order[1:][is_same], order[:-1][is_same]
    as_in_the_files = np.argsort(later)
    return later[as_in_the_files], earlier[as_in_the_files]


def _may_repeat(batches: list[Batch], month_of: NDArray[np.int32], stands: Uncancelled) -> NDArray[np.bool_]:
    """Most accounts have one bill a month. Sorting short keys finds the few that may have more."""
    every, start = np.empty(sum(int(own.sum()) for own in stands.bills), np.uint64), 0
    for batch, own in zip(batches, stands.bills, strict=True):
        keys = keys_of(batch.account, month_of[batch.period])[own]
        every[start : start + len(keys)] = keys
        start += len(keys)
    every.sort()
    table = np.zeros(_TABLE_SIZE, bool)
    table[every[1:][every[1:] == every[:-1]] >> _OTHER_BITS] = True
    return table

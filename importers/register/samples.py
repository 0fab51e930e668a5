"""Whether a file has the same bills as one that is no longer at hand, such as a corrected copy of it.

An import keeps a sample of a month's bills: for each, 32 bits of a hash of its account, schedule and dates. Those say
nothing of a customer. Stored samples must still match, so the hash cannot change.
"""

import zlib
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from importers.register.arrays import Batch
from importers.register.customers import accounts_of, keys_of
from importers.register.rating import Rated
from ledger.months import Month

_SIZE = 32
Marks = NDArray[np.uint32]


def _marks(tables: Sequence[Rated], month: Month, cancellations: bool, most: int | None = None) -> Iterator[Marks]:
    """A mark for each bill, or else for each cancellation; or for at `most` so many of each batch."""
    for table in tables:
        is_its = np.array([bool(period and period.month == month) for period in table.periods])
        own = np.array([zlib.crc32(" ".join(map(str, period or ())).encode()) for period in table.periods], np.uint64)
        for batch in table.batches:
            rows = np.flatnonzero(is_its[batch.period] & ((batch.units < 0) == cancellations))
            yield _of_rows(batch, rows[:: max(1, len(rows) // most)] if most else rows, own)


def _of_rows(batch: Batch, rows: NDArray[np.intp], of_period: NDArray[np.uint64]) -> Marks:
    bill = of_period[batch.period[rows]]
    if not batch.account.size:  # only its therms tell a bill from its neighbours
        bill += np.abs(batch.units[rows]).astype(np.uint64) << np.uint64(8)
    return (keys_of(accounts_of(batch)[:, rows], bill) >> np.uint64(32)).astype(np.uint32)


def cancelled(tables: Sequence[Rated], month: Month) -> Marks:
    return np.concatenate(list(_marks(tables, month, cancellations=True)))


def sample(tables: Sequence[Rated], month: Month) -> str:
    """Of bills from all over the file. Rebills are left out, since another file rightly has their account and dates."""
    marks = np.concatenate(list(_marks(tables, month, cancellations=False, most=_SIZE)))
    marks = np.setdiff1d(marks, cancelled(tables, month))
    return marks[:_SIZE].astype(">u4").tobytes().hex()


class Search:
    """Looks through some tables once, for the bills of several samples."""

    def __init__(self, tables: Sequence[Rated], month: Month, samples: Sequence[str], but: Marks | None = None) -> None:
        sought = np.setdiff1d(_unpacked("".join(samples)), [] if but is None else but).astype(np.uint32)
        by_low_bits = np.zeros(2**16, bool)
        by_low_bits[sought.astype(np.uint16)] = True
        near = [marks[by_low_bits[marks.astype(np.uint16)]] for marks in _marks(tables, month, cancellations=False)]
        self._found = np.intersect1d(sought, np.concatenate(near))

    def share_of(self, sample: str) -> float:
        """How much of that sample the tables have, from 0 to 1."""
        return float(np.isin(_unpacked(sample), self._found).mean()) if sample else 0


def _unpacked(sample: str) -> Marks:
    return np.frombuffer(bytes.fromhex(sample), ">u4").astype(np.uint32)

"""Rows that each stand in for many like bills, with the sum of their therms.

The ordinary reader checks printed totals against them, and what it does to one is then done to its bills.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from importers.register.arrays import PERIOD, Batch, mixed
from importers.register.other_columns import OtherColumn, first_rows, signs_of

_ENOUGH = 20_000  # stand-ins; past that many, bills are told apart only by what may change them
_LOW_BITS = 24
Key = Callable[[int], NDArray[Any]]  # a code for each bill of the batch with that number


@dataclass
class StandIn:
    line: int  # this, `batch` and `row` are its first bill's
    batch: int
    row: int
    count: int = 0
    units: int = 0


class StandIns:
    def __init__(self) -> None:
        self.listed: list[StandIn] = []
        self.of_bills: list[NDArray[np.unsignedinteger]] = []  # for each batch, each bill's index into those

    def sort(
        self,
        batches: list[Batch],
        periods: Sequence[tuple[str, ...]],
        others: list[OtherColumn],
        breaks: list[int],
        has_totals: bool,
    ) -> None:
        keys, known = list(_keys(batches, periods, others, np.sort(breaks), has_totals)), dict[int, int]()
        for number, batch in enumerate(batches):
            sorts = np.zeros(len(batch.lines), np.uint64)
            for key in keys:
                sorts = mixed(sorts) + key(number).astype(np.uint64) + np.uint64(1)
            own, found = pd.factorize(sorts)
            for sort, row in zip(found.tolist(), first_rows(own).tolist(), strict=True):
                if known.setdefault(sort, len(known)) == len(self.listed):
                    self.listed.append(StandIn(int(batch.lines[row]), number, row))
            self._add(batch, own, [known[sort] for sort in found.tolist()])

    def _add(self, batch: Batch, own: NDArray[np.intp], indexes: list[int]) -> None:
        self.of_bills.append(np.array(indexes, np.min_scalar_type(len(self.listed)))[own])
        high, low = np.zeros((2, len(indexes)), np.int64)  # in two parts, which cannot overflow
        np.add.at(high, own, batch.units >> _LOW_BITS)
        np.add.at(low, own, batch.units & (2**_LOW_BITS - 1))
        counts = np.bincount(own, minlength=len(indexes))
        for index, more, rest, count in zip(indexes, high.tolist(), low.tolist(), counts.tolist(), strict=True):
            self.listed[index].units += (more << _LOW_BITS) + rest
            self.listed[index].count += count


def _keys(
    batches: Sequence[Batch],
    periods: Sequence[tuple[str, ...]],
    others: list[OtherColumn],
    breaks: NDArray[Any],
    has_totals: bool,
) -> Iterator[Key]:
    """What tells one stand-in's bills from another's."""

    def of_period(*names: str) -> tuple[Key, int]:
        known: dict[tuple[str, ...], int] = {}
        parts = (tuple(cells[PERIOD.index(name)] for name in names) for cells in periods)
        codes = np.array([known.setdefault(part, len(known)) for part in parts], np.int32)
        return (lambda number: codes[batches[number].period]), len(known)

    key, count = of_period("schedule", "month")
    yield from (key, lambda number: signs_of(batches[number].units))
    yield lambda number: np.searchsorted(breaks, batches[number].lines)
    count *= len(breaks) + 1
    optional = [of_period("end")]
    for column in others:
        if column.codes and len(column.values) > 1:
            if column.may_change_a_bill():
                yield column.codes.__getitem__
            else:
                optional.append((column.codes.__getitem__, len(column.values)))
    if not has_totals:
        return
    # In an unsorted register, a total may be that of one cycle or one day.
    for key, values in sorted(optional, key=lambda pair: pair[1]):
        if (count := count * values) <= _ENOUGH:
            yield key

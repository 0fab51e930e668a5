"""Finding the rows that equal the sum of a run of their neighbours, in one pass."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from random import Random
from typing import NamedTuple

from importers.files.cells import Number
from importers.tables.blocks import Block
from importers.tables.known import FIGURES
from importers.tables.totals.printed_totals import Values

_PLACES = 6
_CENT = 10 ** (_PLACES - 2)


class Match(NamedTuple):
    """A row, and the run of rows whose sum it equals. Each is an index into the block."""

    row: int
    run: list[int]  # the nearest first; of a long run, only the nearest few and the farthest
    length: int
    before: int | None  # the row beyond the run, unless a total or a title stands between
    after: int | None  # the same, beyond the row
    is_unclear: bool  # the next row is a sum whether this one is counted or not


class Explained(NamedTuple):
    totals: set[int]
    unsummed: list[int]  # the rows that are neither totals nor in one


Search = Callable[[Callable[[Match], bool]], Explained]


class EqualSums:
    def __init__(self, block: Block, ways: Sequence[Values]) -> None:
        self._block = block
        self._order: Sequence[int] = range(len(block.lines))
        if block.has_months_across:  # one index for each row of the file
            self._order = sorted({line: index for index, line in enumerate(block.lines)}.values())
        self._breaks = sorted({*block.total_lines, *block.section_lines})
        self._totals = sorted(block.total_lines)
        self._slack = [0]
        self._amounts: list[list[int]] = []
        for at, way in enumerate(ways):
            if way not in ways[:at] and (amounts := self._one_number_a_row(way)) not in self._amounts:
                self._amounts.append(amounts)

    def _one_number_a_row(self, values: Values) -> list[int]:
        """Numbers that add up only where all of their rows' figures do."""
        block = self._block
        units = {
            name: [int(value.scaleb(_PLACES)) if type(value) is Decimal else 0 for value in column]
            for name, column in values.items()
            if block.kind_of(name) in FIGURES and name not in block.table.not_summed
        }
        if len(units) == 1 and not block.has_months_across:
            (name,) = units
            cells = () if block.sheet.separator else block.cells[name]
            if block.kind_of(name) == "money" and any(type(cell) is Number and cell.value * 100 % 1 for cell in cells):
                self._slack = [cents * _CENT for cents in (0, 1, -1, 2, -2)]  # each row was rounded
            return units[name]
        is_across = block.has_months_across
        random, weights, sums = Random(0), {}, dict.fromkeys(block.lines, 0)
        for name, amounts in units.items():
            for index, (line, amount) in enumerate(zip(block.lines, amounts, strict=True)):
                key = name, block.places[index, name][1] if is_across else ""
                if key not in weights:
                    weights[key] = random.getrandbits(40)
                sums[line] += amount * weights[key]
        return [sums[line] for line in block.lines]

    def searches(self) -> list[Search]:
        """Down the rows for totals under their detail, and up them for totals over it, in each way to sign them."""
        return [partial(self._search, self._order[::step], amounts) for step in (1, -1) for amounts in self._amounts]

    def _search(self, order: Sequence[int], amounts: list[int], is_a_total: Callable[[Match], bool]) -> Explained:
        kept: list[int] = []
        totals, runs = set(), []
        so_far, first, latest = 0, {0: 0}, {0: 0}  # how many were kept when each running sum was reached
        for at, row in enumerate(order):
            amount = amounts[row]
            for slack in self._slack if amount else ():
                if (wanted := so_far - amount + slack) in latest:
                    after = order[at + 1] if at + 1 < len(order) else None
                    # Where a higher total follows, this one's group has ended.
                    is_last = after is not None and latest.get(so_far - amounts[after], at) <= latest[wanted]
                    is_unclear = after is not None and is_last and amounts[after] == 2 * amount
                    starts = sorted({latest[wanted], first[wanted]} - {len(kept)}, reverse=True)
                    matches = (
                        self._match(row, kept, start, None if is_last else after, is_unclear) for start in starts
                    )
                    if match := next(filter(is_a_total, matches), None):
                        totals.add(row)
                        runs.append((len(kept) - match.length, len(kept)))
                        break
            else:
                kept.append(row)
                so_far += amount
                latest[so_far] = len(kept)
                first.setdefault(so_far, len(kept))
        unsummed, end = [], 0
        for start, stop in sorted(runs):
            unsummed += kept[end:start]
            end = max(end, stop)
        return Explained(totals, unsummed + kept[end:])

    def _match(self, row: int, kept: list[int], start: int, after: int | None, is_unclear: bool) -> Match:
        run, length = [*kept[: max(start, len(kept) - 5) : -1], kept[start]], len(kept) - start
        # Twins may be the last rows of a page.
        breaks = self._breaks if length > 1 else self._totals
        before = self._if_next_to(kept[start], kept[start - 1] if start else None, breaks)
        return Match(row, run, length, before, self._if_next_to(row, after, breaks), is_unclear)

    def _if_next_to(self, row: int, other: int | None, breaks: list[int]) -> int | None:
        if other is None:
            return None
        low, high = (row, other) if row < other else (other, row)
        lines = self._block.lines
        if breaks and bisect_right(breaks, lines[low]) != bisect_right(breaks, lines[high]):
            return None
        return other if high - low == 1 or bisect_left(self._order, high) - bisect_left(self._order, low) == 1 else None

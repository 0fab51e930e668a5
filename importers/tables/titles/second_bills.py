"""Whether one part of a register repeats another. Pages and billing cycles have the same months and schedules."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cached_property

from importers.files.cells import Cell
from importers.tables import numbers
from importers.tables.blocks import Block
from importers.tables.titles.sections import Part, Run
from importers.tables.words.title_words import SUMMARY
from ledger.errors import NotAllowed


class _Bills:
    def __init__(self, block: Block) -> None:
        self._block = block

    @cached_property
    def _therms(self) -> list[Decimal]:
        cells, known = self._block.cells["therms"], dict[Cell, Decimal]()
        mark = numbers.decimal_mark(self._block.sheet.separator, cells)
        for cell in set(cells):
            with suppress(NotAllowed):  # it is refused later
                known[cell] = numbers.exact(cell, "therms", mark)
        return [known.get(cell, Decimal()) for cell in cells]

    @cached_property
    def _keys(self) -> list[Hashable]:
        """Each bill's account and dates. None for a bill that was cancelled, or that a rebill may be."""
        block = self._block
        if "account" not in block.cells:
            return [None] * len(block.lines)
        keys = list(zip(*(block.cells[name] for name in ("account", "start", "end")), strict=True))
        cancelled = {key for key, therms in zip(keys, self._therms, strict=True) if therms < 0}
        return [
            key if key[0] and key not in cancelled and line not in block.sheet.stands_for else None
            for key, line in zip(keys, block.lines, strict=True)
        ]

    def keys(self, indexes: Iterable[int]) -> set[Hashable]:
        return {self._keys[index] for index in indexes} - {None}

    def sums(self, indexes: Sequence[int]) -> tuple[Counter[Cell], int]:
        """Therms by schedule, and the number of bills."""
        sums = Counter[Cell]()
        for index in indexes:
            sums[self._block.cells["schedule"][index]] += int(self._therms[index].scaleb(6))
        return sums, self._block.sheet.count([self._block.lines[index] for index in indexes])


def _mostly_among(keys: set[Hashable], others: set[Hashable]) -> bool:
    """One account may well have two meters."""
    return len(keys & others) > max(len(keys) / 2, 1)


def _sums_up(summary: tuple[Counter[Cell], int], detail: tuple[Counter[Cell], int]) -> bool:
    return summary[0] == detail[0] and any(summary[0].values()) and summary[1] < detail[1]


class SecondBills:
    def __init__(self) -> None:
        self._bills: dict[int, _Bills] = {}

    def _of(self, block: Block) -> _Bills:
        return self._bills.setdefault(id(block), _Bills(block))

    def second_block(self, runs: Sequence[Run]) -> Run | None:
        """The first that looks like another page, but has the accounts of the runs above, or their sums."""
        if not any(run.has_headings or run.above for run in runs[1:]):
            return None
        bills = self._of(runs[0].block)
        keys, sums, count = set[Hashable](), Counter[Cell](), 0
        for run in runs:
            own_keys, own_sums = bills.keys(run.indexes), bills.sums(run.indexes)
            repeats = _mostly_among(own_keys, keys) or _sums_up(own_sums, (sums, count))
            if repeats and (run.has_headings or run.above):
                return run
            keys |= own_keys
            sums.update(own_sums[0])
            count += own_sums[1]
        return None

    def may_repeat(self, part: Part, other: Part) -> bool:
        if any(SUMMARY.search((each.name or each.block.sheet.name).casefold()) for each in (part, other)):
            return True
        keys, other_keys = (self._of(each.block).keys(each.indexes) for each in (part, other))
        sums, other_sums = (self._of(each.block).sums(each.indexes) for each in (part, other))
        if _mostly_among(*sorted((keys, other_keys), key=len)) or (part.is_split_off and other.is_split_off):
            return True
        return not (keys and other_keys) and sums[0] == other_sums[0]

"""Multiplying a table's figures by the scale that its title states, before any is rounded."""

from bisect import bisect_right
from collections.abc import Sequence
from decimal import Decimal

from importers.files.cells import Cell, Number
from importers.tables import numbers
from importers.tables.blocks import Block
from importers.tables.codes.coded_column import name_of_column
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from ledger.errors import NotAllowed


def scale(block: Block, stretches: Sequence[tuple[int, dict[str, Decimal]]], headings: Headings) -> None:
    """Each stretch has its first line, and a factor for each column. Every figure becomes a number cell."""
    if not any(factors for _, factors in stretches):
        return
    columns = [(name, cells) for name, cells in block.cells.items() if block.kind_of(name) in FIGURES]
    for at, cells in block.others.items():
        if (part := headings.part(name_of_column(block, at))) and part[0] in block.cells:
            columns.append((part[0], cells))
    block.mark = mark = numbers.decimal_mark(block.sheet.separator, {cell for _, cells in columns for cell in cells})
    starts = [line for line, _ in stretches]

    def scaled(cell: Cell, name: str, line: int) -> Cell:
        factor = stretches[max(bisect_right(starts, line) - 1, 0)][1].get(name, 1)
        if isinstance(cell, Number):
            return cell._replace(value=cell.value * factor)
        read = numbers.number if factor == 1 else numbers.exact
        try:
            return Number(read(cell, block.kind_of(name), mark) * factor)
        except NotAllowed:
            return cell  # the same mark refuses it again, with its place

    for name, cells in columns:
        cells[:] = [cell and scaled(cell, name, line) for cell, line in zip(cells, block.lines, strict=True)]
    block.totals = [total._replace(cell=scaled(total.cell, total.column, total.line)) for total in block.totals]

"""A figure that an unquoted comma has split, told from the cell beside it."""

import re
from collections.abc import Iterator

from importers.files.cells import Cell, quoted, text_of
from importers.tables.blocks import Block
from importers.tables.known import FIGURES
from ledger.errors import Problem

_REST = re.compile(r"\d{3}(?P<decimals>\.\d+)?[-)]?")
_THOUSANDS = re.compile(r"[-($]*[1-9]\d{0,2}")


def split_figures(block: Block, positions: dict[str, int], rows: list[list[Cell]]) -> Iterator[Problem]:
    """An unquoted 4,500 that has run over into a cell that the other rows leave off, or that holds text."""
    if block.sheet.separator != "," or not rows:
        return
    shortest = min(map(len, rows))
    kind_at = {at: block.kind_of(column) for column, at in positions.items()}
    for column, at in positions.items():
        if block.kind_of(column) not in FIGURES:
            continue
        is_before_text = kind_at.get(at + 1) == "text"
        for line, cells in zip(block.lines, rows, strict=True):
            if len(cells) <= at + 1 or (len(cells) == shortest and not is_before_text) or "." in str(cells[at]):
                continue
            rest = _THOUSANDS.fullmatch(text_of(cells[at])) and _REST.fullmatch(text_of(cells[at + 1]))
            if rest and (len(cells) > shortest or rest["decimals"]):
                yield block.at(line, block.headings[column], cells[at]).problem(
                    f"and the {quoted(cells[at + 1])} after it look like one figure that a comma has split.",
                    "Take the comma out; if they are two cells, give the figure its decimals.",
                )

"""Signs that a table's figures are not what they seem, from the cells beside them."""

import re
from collections.abc import Iterator, Sequence

from importers.files.cells import Cell, quoted, text_of
from importers.tables.blocks import Block
from importers.tables.known import FIGURES, KIND_OF
from ledger.errors import Problem

Rows = Sequence[tuple[int, list[Cell]]]
_REST = re.compile(r"\d{3}(?P<decimals>\.\d+)?[-)]?")
_THOUSANDS = re.compile(r"[-($]*[1-9]\d{0,2}")
_CREDITS = {"cr", "c", "credit", "-"}
_SIDES = {"", "dr", "d", "debit", "+", *_CREDITS}
_CANCELLED = {"cancel", "cancelled", "canceled", "void", "voided", "reversed"}
_IF_NOT = "If it means something else, list its heading in ignore_columns under [import] in book.toml."


def split_figures(block: Block, positions: dict[str, int], rows: Rows) -> Iterator[Problem]:
    """An unquoted 4,500 that has run over into a cell that the other rows leave off, or that holds text."""
    if block.sheet.separator != "," or not rows:
        return
    shortest = min(len(cells) for _, cells in rows)
    kind_at = {at: KIND_OF[column] for column, at in positions.items()}
    for column, at in positions.items():
        if KIND_OF[column] not in FIGURES:
            continue
        is_before_text = kind_at.get(at + 1) == "text"
        for line, cells in rows:
            if len(cells) <= at + 1 or (len(cells) == shortest and not is_before_text) or "." in str(cells[at]):
                continue
            rest = _THOUSANDS.fullmatch(text_of(cells[at])) and _REST.fullmatch(text_of(cells[at + 1]))
            if rest and (len(cells) > shortest or rest["decimals"]):
                yield block.at(line, block.headings[column], cells[at]).problem(
                    f"and the {quoted(cells[at + 1])} after it look like one figure that a comma has split.",
                    "Take the comma out; if they are two cells, give the figure its decimals.",
                )


def hidden_signs(block: Block, positions: dict[str, int], unused: dict[int, str], rows: Rows) -> Iterator[Problem]:
    """A column that would be passed over, although it says that a figure is a credit or is cancelled."""
    if "start" not in positions:
        return  # any table but a register has its columns read by their codes
    figures = [at for column, at in positions.items() if KIND_OF[column] in FIGURES]
    for at, heading in unused.items():
        words = {text_of(cell).lower() for cell in {cells[at] for _, cells in rows if len(cells) > at}}
        is_side = words <= _SIDES and bool(words - {"", "-", "c"})
        telling = words & (_CREDITS if is_side else _CANCELLED)
        if not telling:
            continue
        for line, cells in rows:
            is_negative = any(re.search(r"[-−(]|CR", text_of(cells[i])) for i in figures if i < len(cells))
            if len(cells) > at and text_of(cells[at]).lower() in telling and not is_negative:
                yield block.at(line, heading, cells[at]).problem(
                    "would be passed over, and the row counted as positive.",
                    f"Give a credit or a cancellation a minus sign, or take its row out. {_IF_NOT}",
                )
                break

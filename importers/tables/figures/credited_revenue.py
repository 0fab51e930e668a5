"""Revenue that is written with CR. On a bill that takes away, but in a general ledger it is revenue's usual side."""

import re

from importers.files.cells import Cell, Findings, Number, text_of
from importers.questions import answer
from importers.tables.blocks import Block
from importers.tables.figures.parts import revenue_rows_of
from importers.tables.headings import Headings

_SIDE = re.compile(r"(?<=[\d $])(cr|dr)(?=\.?$)", re.IGNORECASE)
_OTHER = {"cr": "DR", "dr": "CR"}


def read_credited_revenue(block: Block, headings: Headings, findings: Findings) -> None:
    """A CR among plain figures is a credit to a bill. Where no revenue is plain, the reader asks."""
    if not headings.has_a_book or not block.table.positive_side:
        return
    for column, cells in block.cells.items():
        if block.kind_of(column) not in ("money", "therms") or column in ("debit", "credit") or not _has_sides(cells):
            continue
        rows = [at for at, is_one in enumerate(revenue_rows_of(block, headings)) if is_one]
        credited = [at for at in rows if _side(cells[at]) == "cr"]
        name, answered = headings.key_in_codes(block.headings[column]), headings.codes(block.headings[column])
        if answered.get("CR") == "other sign":
            for at in rows:
                cells[at] = _turned(cells[at])
            if len(rows) == len(cells):
                block.totals[:] = [
                    each._replace(cell=_turned(each.cell)) if each.column == column else each for each in block.totals
                ]
        elif credited and "CR" not in answered and not any(_is_plain(cells[at]) for at in rows):
            cell = block.cell(credited[0], column)
            answers = (
                answer("If CR marks what was sold or earned", ("codes", name), answered | {"CR": "other sign"}),
                answer("If CR takes away from it", ("codes", name), answered | {"CR": "count"}),
            )
            cause = "has CR, which here could either add or take away."
            otherwise = "Give what was sold or earned as a positive figure."
            findings.problems.append(cell.question(cause, *answers, otherwise=otherwise))


def _has_sides(cells: list[Cell]) -> bool:
    """Looking for the letter in a whole column is much quicker than the pattern."""
    return "r" in "".join([cell for cell in cells if isinstance(cell, str)]).lower() and any(map(_side, set(cells)))


def _side(cell: Cell) -> str:
    found = _SIDE.search(cell) if isinstance(cell, str) and cell[-1:] in "rR." else None
    return found[0].lower() if found else ""


def _is_plain(cell: Cell) -> bool:
    if isinstance(cell, Number):
        return cell.value > 0
    return not _side(cell) and bool(re.fullmatch(r"[$ 0.,]*[1-9][\d.,' $]*", text_of(cell)))


def _turned(cell: Cell) -> Cell:
    return _SIDE.sub(lambda side: _OTHER[side[0].lower()], cell) if isinstance(cell, str) else cell

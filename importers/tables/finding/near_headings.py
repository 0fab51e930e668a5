"""A heading that is nearly one of ours is asked about, so that a misspelt column is never passed over."""

import re
from collections.abc import Collection
from difflib import SequenceMatcher

from importers.files.cells import Cell
from importers.tables.heading_forms import squashed
from importers.tables.headings import LONGEST_HEADING, Headings
from importers.tables.known import FIGURES
from ledger.errors import Problem

_NEAR = 0.8  # how alike a heading and a column must be, from 0 to 1
_RENAME = (
    "Rename it, or map it under [import.columns] in book.toml; "
    "if it is something else, list it in ignore_columns under [import]."
)
_OTHER_UNIT = (
    "Give the figures in the book's unit. If that is the wrong one, set unit in book.toml before the first import. "
    "To pass over the column, list it in ignore_columns under [import]."
)


def nearly(headings: Headings, cell: Cell, absent: Collection[str]) -> str:
    """The column that an unknown heading was probably meant to be."""
    if not isinstance(cell, str) or len(cell) > LONGEST_HEADING or headings.column(cell) or headings.is_ignored(cell):
        return ""
    if headings.part(cell) or headings.codes(cell):
        return ""
    absent = list(filter(headings.may_be_misspelt, absent))
    if (named := headings.by_unit(cell)) and named[0] in absent:
        return named[0]
    key = re.sub("dekatherms?|decatherms?|dths?|dkts?|mmbtus?", "therms", squashed(cell))
    scores = {}
    for column in absent:
        is_figure = headings.kinds[column] in FIGURES
        is_its_start = is_figure and len(key) > 6 and squashed(column).startswith(key)
        holds_it = is_figure and len(column) > 12 and squashed(column) in key
        # Passing over an estimate under any name would silently drop it.
        is_an_estimate = column == "unbilled_therms" and "unbilled" in key and "unbilled_margin" in absent
        scores[column] = SequenceMatcher(None, key, squashed(column)).ratio()
        if is_its_start or holds_it or is_an_estimate:
            scores[column] = max(scores[column], _NEAR)
    best = max(scores, key=scores.__getitem__, default="")
    return best if best and scores[best] >= _NEAR else ""


def nearly_known(headings: Headings, place: str, near: dict[str, str]) -> Problem:
    """`near` holds the file's heading for each column that one is near."""
    for heading in near.values():
        if (named := headings.by_unit(heading)) and named[1] not in headings.unit.kin:
            return Problem(f'the heading "{heading}" is in {headings.unit.never(named[1])}.', _OTHER_UNIT, place)
    causes = [f'the heading "{theirs}" is not known, but is nearly {ours}.' for ours, theirs in near.items()]
    remedy = _RENAME if headings.has_a_book else "Rename it, or take the column out."
    return Problem(f" {remedy} Also, ".join(causes), remedy, place)

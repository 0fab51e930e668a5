"""What became of each row of a sheet, for the receipt."""

import re
from collections.abc import Sequence

from importers.files.cells import Findings, RowCount, Sheet, quoted
from importers.tables.blocks import Block
from importers.tables.words.notes import Note

_MOST_NAMED = 8
_MOST_WITH_FIGURES = 200
_FIGURE = re.compile(r"(?<![\w/:.-])-?\d[\d,.]*(?![\w/:-])")


def count_rows(sheet: Sheet, blocks: Sequence[Block], findings: Findings) -> None:
    """Empty rows under the last one that has anything are not counted."""
    rows = sheet.rows[-1][0] if sheet.rows else 0
    filled = sheet.count([line for line, _ in sheet.rows])
    count = RowCount(sheet.file, sheet.name, rows, blank=rows - filled)
    for block in blocks:
        block.count = count
        count.data += sheet.count(set(block.data_lines()))
        count.headings += sheet.count(block.heading_lines)
        count.totals += sheet.count(block.total_lines)
        count.left_out += sheet.count(block.left_out_lines)
    rest = filled - count.data - count.headings - count.totals - count.left_out
    count.notes, count.left_out = (rest, count.left_out) if blocks else (0, rest)
    findings.row_counts.append(count)


def name_notes(sheet: Sheet, titles: list[Note], others: list[Note], findings: Findings) -> None:
    """Each wording once. Those that hold a figure are named ahead of any limit."""
    seen: set[str] = set()
    for what, notes in (("titles", titles), ("passed over as notes", others)):
        named: list[str] = []
        for note in notes:
            has_room = len(named) < (_MOST_WITH_FIGURES if _FIGURE.search(note.wording) else _MOST_NAMED)
            if has_room and (note.wording not in seen or not note.wording):
                named.append(f"row {note.line} ({quoted(note.text)})")
                seen.add(note.wording)
        if named:
            more = f" and {len(notes) - len(named):,} more" if len(notes) > len(named) else ""
            findings.notices.append(f"{sheet.place}: {what}: {', '.join(named)}{more}.")

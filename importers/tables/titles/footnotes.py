"""A footnote that speaks of single rows: its marker stands on a figure, or beside one."""

import re
from collections.abc import Callable

from accounts.tariff.company import AS_WRITTEN
from importers.files.cells import Findings, quoted, text_of
from importers.questions import question
from importers.tables.blocks import Block, PlacedCell, looks_like_a_figure
from importers.tables.codes.coded_column import name_of_column
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from importers.tables.titles.title_effects import title_answer
from importers.tables.words.notes import MARKER, Note

_MARKED = re.compile(rf"(?P<figure>.*\d.*?) ?(?P<marker>{MARKER})")
_LAST_OF_A_MARKER = tuple("*†‡§¹²³⁴⁵)]")
_AS_BOOKED = "Give each as it was booked, without the marker, or take its row out."
_BEGINS = re.compile(MARKER)
_IN_DOUBT = re.compile(r"estimat|exclud|\bnot\b|\bonly\b|disput|revers|credit|duplicate|void|cancel", re.IGNORECASE)


def read_markers(
    block: Block, notes: list[Note], matters: Callable[[Block, Note], bool], headings: Headings, findings: Findings
) -> set[Note]:
    """Take off each marker that book.toml has answered for, and ask about the rest. Return the markers' footnotes."""
    footnotes = {found[0]: note for note in notes if (found := _BEGINS.match(note.text)) and found[0] != note.text}
    marked = _take_markers_off(block)
    answers, of_rows = headings.of_titles, set()
    for marker in sorted(marked.keys() | footnotes.keys()):
        note = footnotes.get(marker)
        first, lines = marked.get(marker) or _marked_beside(block, marker)
        if note and first:
            of_rows.add(note)
        is_in_doubt = marker in marked or (note and (matters(block, note) or _IN_DOUBT.search(note.text)))
        key = note.text if note else f"figures marked {marker}"
        if first and is_in_doubt and headings.has_a_book and answers.to(key) != AS_WRITTEN:
            cause = f"{quoted(first.cell)} has a marker that may change what its figure means"
            cause += f": row {note.line} says {quoted(note.text)}." if note else ", and no footnote explains it."
            as_written = title_answer("If the marked figures count as they are written", key, AS_WRITTEN)
            cells = first.where._replace(rows=tuple(dict.fromkeys(lines)))
            findings.problems.append(question(cause, first.place, cells, as_written, otherwise=_AS_BOOKED))
        elif marker in marked:
            findings.notices.append(f"{block.sheet.place}: figures marked {marker} were read as they are written.")
    return of_rows


def _take_markers_off(block: Block) -> dict[str, tuple[PlacedCell, list[int]]]:
    """For each marker, the first figure that has it, and the lines of all."""
    marked: dict[str, tuple[PlacedCell, list[int]]] = {}
    for name, cells in block.cells.items():
        if block.kind_of(name) not in FIGURES:
            continue
        for index, cell in enumerate(cells):
            found = isinstance(cell, str) and cell.endswith(_LAST_OF_A_MARKER) and _MARKED.fullmatch(cell[:80])
            if found and looks_like_a_figure(found["figure"]):
                placed = block.cell(index, name)
                marked.setdefault(found["marker"], (placed, []))[1].extend(placed.where.rows)
                cells[index] = found["figure"]
    return marked


def _marked_beside(block: Block, marker: str) -> tuple[PlacedCell | None, list[int]]:
    columns = [
        (block.headings[name], cells) for name, cells in block.cells.items() if block.kind_of(name) not in FIGURES
    ]
    columns += [(name_of_column(block, at), cells) for at, cells in block.others.items()]
    for heading, cells in columns:
        if marked := [at for at, cell in enumerate(cells) if text_of(cell).endswith(marker)]:
            lines = [block.lines[at] for at in marked]
            return block.at(lines[0], heading, cells[marked[0]]), lines
    return None, []

"""A sheet's tables in parts, each with the titles and footnotes that speak of it. A new page is no new part."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from importers.files.cells import Sheet
from importers.tables.blocks import Block
from importers.tables.words.notes import PAGE, Note, is_a_rule
from importers.tables.words.title_words import SUMMARY, said_by

# A report that is sorted by one of these may head each group afresh.
_SORTED_BY = re.compile(
    r"(vendor|supplier|pipeline|counterparty|category|account|schedule|cost cent(er|re)|contract|cycle)( \w+)?:", re.I
)
_BEGINS_AFRESH = re.compile(rf"{SUMMARY.pattern}|\b(whole|actual|in) (us |u\.s\. )?(dollars|usd|therms|[cm]cf)\b")


@dataclass
class Run:
    """Rows of one table with nothing between them but totals and ruled lines."""

    block: Block
    first: int  # lines of the file
    last: int
    has_headings: bool
    above: list[Note]
    is_after_a_gap: bool = False

    @property
    def indexes(self) -> range:
        lines = self.block.lines
        return range(bisect_left(lines, self.first), bisect_right(lines, self.last))


@dataclass(eq=False)
class Part:
    runs: list[Run]
    titles: list[Note]
    footnotes: list[Note] = field(default_factory=list)
    name: str = ""  # the title that sets it apart from the part above
    is_split_off: bool = False  # by its sums, from what looked like pages of one table
    is_in_question: bool = False
    is_left_out: bool = False
    left_out_by: Note | None = None

    @property
    def block(self) -> Block:
        return self.runs[0].block

    @property
    def has_headings(self) -> bool:
        return self.runs[0].has_headings

    @property
    def indexes(self) -> range:
        return range(self.runs[0].indexes.start, self.runs[-1].indexes.stop)


def runs_of(sheet: Sheet, blocks: Sequence[Block]) -> tuple[list[Run], list[Note]]:
    """Also the notes under the last of them. Whatever no table took is a note, so no row can go unseen."""
    heads = {line for block in blocks for line in block.heading_lines}
    totals = {line: block for block in blocks for line in block.total_lines}
    data = {line: block for block in blocks for line in block.data_lines()}
    runs: list[Run] = []
    notes: list[Note] = []
    has_headings, previous, has_gap = False, 0, False
    for line, cells in sheet.rows:
        has_gap, previous = has_gap or line > previous + 1, line
        if block := data.get(line) or totals.get(line):
            if not runs or notes or has_headings or (has_gap and line in data):
                runs.append(Run(block, line, line, has_headings, notes, has_gap))
                notes, has_headings = [], False
            runs[-1].last, has_gap = line, False
        elif line in heads:
            has_headings = True
        elif not is_a_rule(cells):
            notes.append(Note.of(line, cells))
    return runs, notes


def parts_of(
    runs: list[Run], last_notes: list[Note], matters: Callable[[Block, Note], bool], leaves_out: Callable[[Note], bool]
) -> list[Part]:
    """`matters` says whether a note could change a figure of that table."""
    parts: list[Part] = []
    footers = {note.wording for note in last_notes}
    for run in runs:
        if not parts:
            parts.append(Part([run], run.above))
            continue
        part = parts[-1]
        seen = {note.wording for note in part.titles}
        count = _footnotes_among(run, part, seen, footers)
        part.footnotes += run.above[:count]
        titles = run.above[count:]
        new = [note for note in titles if note.wording and note.wording not in seen]
        telling = [note for note in new if matters(run.block, note) or _BEGINS_AFRESH.search(note.text.casefold())]
        named = telling or [note for note in new if not PAGE.search(note.text) and not _SORTED_BY.match(note.text)]
        # What "Budget" said may end where the rows are headed or titled again without it.
        repeated = {note.wording for note in titles}
        may_end = any(leaves_out(note) and note.wording not in repeated for note in part.titles)
        is_new = telling or (named and (run.has_headings or run.block.has_months_across or may_end))
        if run.block is not part.block or (run.indexes and (is_new or (may_end and run.has_headings))):
            parts.append(Part([run], titles, name=named[0].text if named else ""))
        else:
            part.runs.append(run)
            part.footnotes += telling
    if parts:
        parts[-1].footnotes += last_notes
    return parts


def _footnotes_among(run: Run, part: Part, titles: set[str], footers: set[str]) -> int:
    """How many of the notes above a run belong to the rows before them."""
    notes, end = run.above, part.runs[-1].last
    if not run.indexes:
        return len(notes)  # only totals follow
    count = next((at for at, note in enumerate(notes) if note.wording and note.wording in titles), 0)
    # A new title may stand on top of the usual ones, apart from the rows above.
    top = count
    while top and notes[top - 1].line + 1 == notes[top].line:
        top -= 1
    if notes and notes[top].line > end + 1:
        count = top
    # So may one that says what the figures are, with blank rows on both sides.
    loose = (at for at, note in enumerate(notes[:count]) if note.line > end + at + 1 and _heads_rows(note, footers))
    count = next(loose, count)
    for at, note in enumerate(notes):
        if at != count or note.wording in titles:
            continue
        # Right under the rows above, with a gap between it and whatever comes next.
        following = notes[at + 1].line if at + 1 < len(notes) else run.first - 1
        is_attached = run.has_headings and note.line == end + at + 1 and following > note.line + 1
        if note.is_a_footnote or note.wording in footers or is_attached:
            count += 1
    return count


def _heads_rows(note: Note, footers: set[str]) -> bool:
    said = said_by(note.text)
    return bool(said.ahead or said.running) and not note.is_a_footnote and note.wording not in footers

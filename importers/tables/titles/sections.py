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
    if not runs:
        return []
    parts, footers = [Part([runs[0]], runs[0].above)], {note.wording for note in last_notes}
    for run in runs[1:]:
        part = parts[-1]
        seen = {note.wording for note in part.titles}
        count = _footnotes_among(run, part, seen, footers)
        part.footnotes += run.above[:count]
        titles = run.above[count:]
        new = [note for note in titles if note.wording and note.wording not in seen]
        telling = [note for note in new if matters(run.block, note) or _BEGINS_AFRESH.search(note.text.casefold())]
        names = telling or [note for note in new if not PAGE.search(note.text) and not _SORTED_BY.match(note.text)]
        # What "Budget" said may end where the rows are headed or titled again without it.
        repeated = {note.wording for note in titles}
        may_end = any(leaves_out(note) and note.wording not in repeated for note in part.titles)
        if _begins_a_part(run, part, is_told=bool(telling), is_named=bool(names), may_end=may_end):
            parts.append(Part([run], titles, name=names[0].text if names else ""))
        else:
            part.runs.append(run)
            part.footnotes += telling
    parts[-1].footnotes += last_notes
    return parts


def _begins_a_part(run: Run, above: Part, *, is_told: bool, is_named: bool, may_end: bool) -> bool:
    """`is_told` is by a title that could change its figures, and `is_named` by any new one."""
    if run.block is not above.block:
        return True
    if not run.indexes:
        return False  # only totals
    if is_told:
        return True
    if may_end:
        return is_named or run.has_headings
    return is_named and (run.has_headings or run.block.has_months_across)


def _footnotes_among(run: Run, part: Part, titles: set[str], footers: set[str]) -> int:
    """How many of the notes above a run belong to the rows before them."""
    notes, end = run.above, part.runs[-1].last
    if not run.indexes:
        return len(notes)  # only totals follow
    count = _before_the_titles(notes, end, titles, footers)
    while count < len(notes) and notes[count].wording not in titles:
        note = notes[count]
        if not (note.is_a_footnote or note.wording in footers or _hangs_from_the_rows(run, count, end)):
            break
        count += 1
    return count


def _before_the_titles(notes: list[Note], end: int, titles: set[str], footers: set[str]) -> int:
    """How many notes come before the titles that a new page repeats. `end` is the last line of the rows above."""
    count = next((at for at, note in enumerate(notes) if note.wording and note.wording in titles), 0)
    # A new title may stand on top of the usual ones, apart from the rows above.
    top = count
    while top and notes[top - 1].line + 1 == notes[top].line:
        top -= 1
    if notes and notes[top].line > end + 1:
        count = top
    # So may one that says what the figures are, with blank rows on both sides.
    for at, note in enumerate(notes[:count]):
        is_after_a_gap = note.line > end + at + 1
        if is_after_a_gap and _heads_rows(note, footers):
            return at
    return count


def _hangs_from_the_rows(run: Run, at: int, end: int) -> bool:
    """Whether that note is right under the rows above, with a gap between it and whatever comes next."""
    notes = run.above
    following = notes[at + 1].line if at + 1 < len(notes) else run.first - 1
    return run.has_headings and notes[at].line == end + at + 1 and following > notes[at].line + 1


def _heads_rows(note: Note, footers: set[str]) -> bool:
    said = said_by(note.text)
    return bool(said.ahead or said.running) and not note.is_a_footnote and note.wording not in footers

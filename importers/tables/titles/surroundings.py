"""All that stands around a file's tables, and what it does to their rows."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from accounts.tariff.company import LEAVE_OUT
from importers.files.cells import Findings, Sheet, quoted
from importers.tables.blocks import Block, looks_like_a_figure
from importers.tables.headings import Headings
from importers.tables.titles.footnotes import read_markers
from importers.tables.titles.owners import by_company
from importers.tables.titles.row_counts import count_rows, name_notes
from importers.tables.titles.scaling import scale
from importers.tables.titles.second_tables import SecondTables
from importers.tables.titles.sections import Part, parts_of, runs_of
from importers.tables.titles.title_effects import Reading, Titles
from importers.tables.totals.labelled_totals import set_totals_apart
from importers.tables.words.notes import Note
from importers.tables.words.title_words import said_by
from ledger.errors import counted

_LONGEST_COVER = 20  # rows


def account_for_rows(sheets: Sequence[Sheet], blocks: Sequence[Block], headings: Headings, findings: Findings) -> None:
    """Leave in each block only the rows that count, at their true scale, and ask about what is in doubt."""
    by_sheet = [(sheet, [block for block in blocks if block.sheet is sheet]) for sheet in sheets]
    covers = [note for sheet, own in by_sheet if not own for note in _scales_on_a_cover(sheet)]
    reader, second_tables = _Reader(blocks, headings, findings), SecondTables(headings, findings)
    by_table: defaultdict[str, list[Part]] = defaultdict(list)
    parts = [part for sheet, own in by_sheet if own for part in reader.parts(sheet, own, covers)]
    if headings.has_a_book:
        parts = by_company(parts, headings, findings)
        parts = [each for part in parts for each in ([part] if part.is_left_out else second_tables.split(part))]
        for part in parts:
            if not (part.is_left_out or part.is_in_question):
                by_table[part.block.table.name].append(part)
        for same in by_table.values():
            second_tables.compare(same)
    for part in reversed(parts):
        if part.is_left_out:
            _leave_out(part, findings)
    for sheet, own in by_sheet:
        count_rows(sheet, own, findings)


def _scales_on_a_cover(sheet: Sheet) -> Iterator[Note]:
    """A sheet of a few words, with no figures, may state the scale of the whole workbook."""
    if len(sheet.rows) <= _LONGEST_COVER and not any(looks_like_a_figure(c) for _, cells in sheet.rows for c in cells):
        for _, cells in sheet.rows:
            said = said_by((note := Note.of(0, cells)).text)
            if said.scales or said.other_money:
                yield note


def _leave_out(part: Part, findings: Findings) -> None:
    block, first, last = part.block, part.runs[0].first, part.runs[-1].last
    lines = {line for line in (*block.data_lines(), *block.total_lines) if first <= line <= last}
    block.drop(set(part.indexes))
    block.totals = [total for total in block.totals if total.line not in lines]
    block.total_lines -= lines
    block.left_out_lines |= lines
    rows = counted(block.sheet.count(lines), "row")
    notice = f"{rows} from row {first} did not count, as book.toml says of {quoted(part.name)}."
    findings.notices.append(f"{block.sheet.place}: {notice}")


class _Reader:
    def __init__(self, blocks: Sequence[Block], headings: Headings, findings: Findings) -> None:
        self._headings, self._findings = headings, findings
        self._answers = headings.of_titles
        self._titles = {id(block): Titles(block, headings, findings) for block in blocks}

    def _matters(self, block: Block, note: Note) -> bool:
        return self._is_in_doubt(block, note) or self._has_a_scale(note)

    def _is_in_doubt(self, block: Block, note: Note) -> bool:
        return bool(self._titles[id(block)].doubt(note.text).says)

    def _has_a_scale(self, note: Note) -> bool:
        """Whether book.toml gives it a scale, a unit or a sign."""
        return isinstance(self._answers.to(note.text), dict)

    def parts(self, sheet: Sheet, blocks: list[Block], covers: list[Note]) -> list[Part]:
        for block in blocks:
            set_totals_apart(block, self._headings.of_rows)
        runs, last_notes = runs_of(sheet, blocks)
        titles = [note for run in runs[:1] for note in run.above]
        others = [note for run in runs[1:] for note in run.above] + last_notes
        name_notes(sheet, titles, others, self._findings)
        of_rows: set[Note] = set()
        for block in blocks:
            block.notes = [note.wording for note in (*covers, *titles, *others)]
            block.notes_as_written = [note.text for note in (*covers, *titles, *others)]
            block.section_lines = [
                run.first for run in runs if run.block is block and (run.above or run.is_after_a_gap)
            ]
            of_rows |= read_markers(block, titles + others, self._matters, self._headings, self._findings)
        for notes in (last_notes, *(run.above for run in runs)):
            notes[:] = [note for note in notes if note not in of_rows]
        parts = parts_of(runs, last_notes, self._matters, lambda note: self._answers.to(note.text) == LEAVE_OUT)
        # Without a book nothing is stored: a roll-forward is checked against itself, in its own units.
        if self._headings.has_a_book:
            of_all = [Note(0, sheet.name), *covers] if sheet.name else covers
            readings = [self._read(part, parts[:at][-1:], parts, of_all) for at, part in enumerate(parts)]
            for block in blocks:
                own = [
                    (part.runs[0].first, each.factors)
                    for part, each in zip(parts, readings, strict=True)
                    if part.block is block
                ]
                scale(block, own, self._headings)
        return parts

    def _read(self, part: Part, above: list[Part], parts: list[Part], of_all: list[Note]) -> Reading:
        block = part.block
        own = [note for note in (*part.titles, *part.footnotes) if self._matters(block, note)]
        notes = [(note, note.text) for note in (*of_all, *own)]
        notes += [
            (note, f"{note.text} > {part.name or block.table.name}") for note in self._reaching(part, own, above, parts)
        ]
        reading = self._titles[id(block)].read(notes)
        if reading.left_out:
            part.is_left_out, part.name, part.left_out_by = True, reading.left_out.text, reading.left_out
        part.is_in_question = reading.in_question
        block.in_question |= reading.in_question
        return reading

    def _reaching(self, part: Part, own: list[Note], above: list[Part], parts: list[Part]) -> Iterator[Note]:
        """The notes of other parts that may hold for this one too."""
        wordings = {note.wording for note in own}
        if not any(map(self._has_a_scale, own)):
            for note in (*parts[0].titles, *(note for each in above for note in each.titles), *parts[-1].footnotes):
                if self._has_a_scale(note) and note.wording not in wordings and self._is_in_doubt(part.block, note):
                    wordings.add(note.wording)
                    yield note
        for each in above:
            is_new = part.block is not each.block or (part.has_headings and part.name)
            cause = each.left_out_by
            if cause and cause.line and not is_new and cause.wording not in wordings:
                yield cause

"""A summary or a budget beside the detail, under the same headings, would count its month twice."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cached_property

from accounts.tariff.company import AS_WRITTEN, LEAVE_OUT
from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Findings, quoted, text_of
from importers.questions import question
from importers.tables import numbers
from importers.tables.blocks import Block
from importers.tables.heading_forms import squashed
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from importers.tables.source_rows import SourceRows, months_of
from importers.tables.titles.second_bills import SecondBills
from importers.tables.titles.sections import Part, Run
from importers.tables.titles.title_effects import title_answer
from importers.tables.words.notes import PAGE
from importers.tables.words.title_words import SUMMARY
from ledger.errors import NotAllowed

_MOST_QUESTIONS = 20


class _Tally:
    """Some rows' counts and sums, by month and category or the like."""

    def __init__(self) -> None:
        self.counts: Counter[Hashable] = Counter()
        self.sums: dict[Hashable, Decimal] = {}

    def add(self, other: "_Tally") -> "_Tally":
        self.counts.update(other.counts)
        for key, amount in other.sums.items():
            self.sums[key] = self.sums.get(key, Decimal()) + amount
        return self

    def is_summed_from(self, other: "_Tally") -> bool:
        return any(self.sums.values()) and all(other.sums.get(key) == amount for key, amount in self.sums.items())

    def count_in(self, other: "_Tally") -> int:
        return sum(other.counts[key] for key in self.counts)


class _Rows(SourceRows):
    def __init__(self, block: Block, headings: Headings) -> None:
        super().__init__(block)
        self._categories = {squashed(theirs): squashed(ours) for theirs, ours in headings.mapping.categories.items()}
        self.figures = {name: cells for name, cells in block.cells.items() if block.kind_of(name) in FIGURES}
        figures = (cell for cells in self.figures.values() for cell in cells)
        self._mark = numbers.decimal_mark(block.sheet.separator, figures)

    @cached_property
    def _months_and_keys(self) -> list[Hashable]:
        block, cells = self.block, self.block.cells
        names = [name for name in sorted(cells) if self.block.kind_of(name) == "code" and name in block.table.required]
        when = next(each for name, each in cells.items() if name in ("month", "date", "quarter", "end"))
        rows = list(zip(when, *(cells[name] for name in names), strict=True))
        # 03/04 may be in March or April, unless the table's other dates tell.
        sure = {month for cell in set(when) if len(months := months_of(cell)) == 1 for month in months}
        known = {
            (cell, *codes): (
                min(months_of(cell) & sure or months_of(cell), key=str),
                *(self._categories.get(code, code) for code in (squashed(text_of(each)) for each in codes)),
            )
            for cell, *codes in set(rows)
        }
        return list(map(known.__getitem__, rows))

    def follows_its_like(self, index: int, count: int) -> bool:
        keys = self._months_and_keys
        return all(key == keys[index] for key in keys[index - count : index])

    def tally(self, indexes: Iterable[int]) -> _Tally:
        tally, keys, has_twins = _Tally(), self._months_and_keys, self.block.table.has_twins
        names = sorted(self.figures)  # billed and unbilled figures may be in two tables
        for name, cells in self.figures.items():
            for index in (index for index in indexes if cells[index]):
                key = keys[index], "" if has_twins else (name, *names)
                tally.counts[key] += 1
                with suppress(NotAllowed):  # it is refused later
                    amount = numbers.number(cells[index], self.block.kind_of(name), self._mark)
                    tally.sums[key] = tally.sums.get(key, Decimal()) + amount
        return tally


class SecondTables:
    """For one file."""

    def __init__(self, headings: Headings, findings: Findings) -> None:
        self._headings, self._findings, self._answers = headings, findings, headings.of_titles
        self._rows: dict[int, _Rows] = {}
        self._asked: set[str] = set()
        self._bills = SecondBills()

    def _rows_of(self, block: Block) -> _Rows:
        if id(block) not in self._rows:
            self._rows[id(block)] = _Rows(block, self._headings)
        return self._rows[id(block)]

    def split(self, part: Part) -> list[Part]:
        """What looked like another page is another table, if it adds up to the rest."""
        runs = [run for run in part.runs if run.indexes]
        if len(runs) > 1 and part.block.table is REGISTER:
            second = self._bills.second_block(runs)
            return self._at(part, {second.first}) if second else [part]
        if len(runs) < 2 or not part.block.table.has_twins:
            return [part]
        rows = self._rows_of(part.block)
        if rows.all_have_references():
            return [part]
        tallies, above, rest = [rows.tally(run.indexes) for run in runs], _Tally(), _Tally()
        starts = {runs[0].first}
        for at, (run, tally) in enumerate(zip(runs, tallies, strict=True)):
            if at and self._repeats(run, tally, above, runs[at - 1]):
                starts |= {each.first for each in runs[at : at + 2]}
            else:
                above.add(tally)
            if at:
                rest.add(tally)
        if tallies[0].is_summed_from(rest) and tallies[0].count_in(rest) > tallies[0].counts.total():
            starts.add(runs[1].first)
        return self._at(part, starts - {runs[0].first})

    def _at(self, part: Part, starts: set[int]) -> list[Part]:
        parts = [Part([], part.titles, name=part.name)]
        for run in part.runs:
            if run.first in starts:
                named = [note.text for note in run.above if note.wording not in {n.wording for n in part.titles}]
                parts.append(Part([], run.above, name=next((text for text in named if not PAGE.search(text)), "")))
            parts[-1].runs.append(run)
        for each in parts:
            each.is_split_off = len(parts) > 1
        return parts

    def _repeats(self, run: Run, tally: _Tally, above: _Tally, last: Run) -> bool:
        rows, count = self._rows_of(run.block), tally.counts.total()
        if rows.has_its_own_reference(run.indexes[0], last.indexes[-5:]):
            return False
        if count == len(rows.figures) and rows.follows_its_like(run.indexes[0], tally.count_in(above) // count):
            return False  # a subtotal that has run onto the next page, which is asked about as one
        if tally.is_summed_from(above):
            return tally.count_in(above) > count or (run.has_headings and count > 1)
        # One line for each category, headed afresh, and without the references that the detail has.
        is_bare = any(
            all(cells[at] for at in last.indexes) and not any(cells[at] for at in run.indexes)
            for name, cells in run.block.cells.items()
            if name == "reference"
        )
        is_a_page = any(PAGE.search(note.text) for note in run.above)
        return (
            run.has_headings and is_bare and not is_a_page and count == len(tally.counts) and tally.count_in(above) > 0
        )

    def compare(self, parts: Sequence[Part]) -> None:
        """`parts` are those of one kind of table, on any sheet. Each that is to be left out is marked so."""
        if len(parts) < 2:
            return
        tallies = {part: self._rows_of(part.block).tally(part.indexes) for part in parts}
        given: dict[Hashable, list[Part]] = {}
        for part, tally in tallies.items():
            earlier = dict.fromkeys(each for key in tally.counts for each in given.get(key, ())[-20:])
            for other in earlier:
                if not (other.is_left_out or part.is_left_out) and self._may_repeat(part, other):
                    is_equal = tally.is_summed_from(tallies[other]) or tallies[other].is_summed_from(tally)
                    self._settle(part, other, is_equal, parts)
            for key in tally.counts:
                given.setdefault(key, []).append(part)

    def _may_repeat(self, part: Part, other: Part) -> bool:
        if part.block.table is REGISTER:
            return self._bills.may_repeat(part, other)
        if part.block is not other.block or (part.is_split_off and other.is_split_off):
            return True
        if any(SUMMARY.search(each.name.casefold()) for each in (part, other)) or (part.has_headings and part.name):
            return True
        rows = self._rows_of(part.block)
        if part.block.has_months_across and part.name:
            return not set(map(rows.words_of, part.indexes)).isdisjoint(map(rows.words_of, other.indexes))
        return False

    def _settle(self, part: Part, other: Part, is_equal: bool, parts: Sequence[Part]) -> None:
        name, other_name = (_name_of(one, two, parts) for one, two in ((part, other), (other, part)))
        # That two sheets both counted last month does not make it right when one adds up to the other.
        both = f"{name}, with the same sums" if is_equal else name
        table, sheet = part.block.table, part.block.sheet
        for each, its_name in ((part, name), (other, other_name)):
            if self._answers.to(its_name) == LEAVE_OUT:
                each.is_left_out, each.name = True, its_name
                return
        may_both_count = table.has_twins or "entry" in table.columns or table is REGISTER
        if may_both_count and self._answers.to(both) not in (None, LEAVE_OUT):
            return
        part.block.in_question = other.block.in_question = True
        if name in self._asked or len(self._asked) >= _MOST_QUESTIONS:
            return
        self._asked.add(name)
        answers = [
            title_answer(f"If {quoted(its_name)} is a summary, a budget or a copy", its_name, LEAVE_OUT)
            for its_name in (name, other_name)
        ]
        if may_both_count:
            answers.append(title_answer("If both count", both, AS_WRITTEN))
        first, other_first = part.runs[0].first, other.runs[0].first
        where = f"row {other_first}" if other.block.sheet is sheet else f"sheet {other.block.sheet.name}"
        cause = f"{quoted(name)} gives {table.name} that {quoted(other_name)}, at {where}, has given already"
        cause += ", and the two tables come to the same." if is_equal else ", so it may be a summary or a budget."
        cells = sheet.cells(range(first, min(part.runs[-1].last, first + 1000) + 1))
        asked = question(cause, sheet.row(first), cells, *answers, otherwise="Keep only the one to import.")
        self._findings.problems.append(asked)


def _name_of(part: Part, other: Part, parts: Sequence[Part]) -> str:
    """What sets it apart from the other, in this month's file and in the next."""
    sheet, theirs = part.block.sheet, {note.wording for note in other.titles}
    if part.name and part.name not in (note.text for note in other.titles):
        return part.name
    if sheet is not other.block.sheet and not re.fullmatch(r"sheet ?\d*", sheet.name, re.IGNORECASE):
        return sheet.name
    own = [note.text for note in part.titles if note.wording not in {"", *theirs} and not PAGE.search(note.text)]
    if own:
        return own[-1]
    return sheet.name if sheet is not other.block.sheet else f"table {parts.index(part) + 1} of {part.block.table.name}"

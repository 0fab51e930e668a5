"""Rows that equal the sum of their neighbours, though no word that Trueup knows calls them totals."""

from collections.abc import Sequence
from datetime import timedelta

from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Cell, Findings, quoted, text_of
from importers.questions import answer, question
from importers.tables import dates
from importers.tables.blocks import Block, looks_like_a_figure
from importers.tables.equal_sums import EqualSums, Match
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from importers.tables.notes import Answers, wording
from importers.tables.printed_totals import Values, check_totals
from importers.tables.source_rows import SourceRows, shape_of
from importers.tables.total_words import says_total
from ledger.errors import NotAllowed, Problem

_UNLABELLED = "without a label"  # book.toml's name for such rows
_MOST_QUESTIONS = 20


def settle_totals(block: Block, ways: Sequence[Values], mark: str, headings: Headings, findings: Findings) -> set[int]:
    """Check the printed totals, and ask about rows that may be others. Return those that book.toml says are."""
    checked, answers = Findings(), Answers(headings.mapping.rows)
    gone: set[int] = set()
    check_totals(block, ways, mark, checked)
    rows = SourceRows(block)
    if len(block.lines) > 1 and not block.in_question and not rows.all_have_references():
        judge = _Judge(rows, answers, proven_to=0 if checked.problems else max(block.total_lines, default=0))
        sums = EqualSums(block, ways)
        sums.search(judge.is_a_total)
        if judge.has_met_unlabelled or answers.to(_UNLABELLED) == "total":
            judge.lone_rows_too = True
            sums.search(judge.is_a_total)
        findings.problems += list(judge.questions.values())[:_MOST_QUESTIONS]
        if lines := {block.lines[index] for index in sums.totals}:
            gone, checked = {index for index, line in enumerate(block.lines) if line in lines}, Findings()
            block.count_as_totals(gone)
            check_totals(block, [_without(way, gone) for way in ways], mark, checked)
    findings.problems += checked.problems
    if block.totals or gone:
        findings.notices.append(f"{block.sheet.place}: its totals were checked against its rows, and are not imported.")
    return gone


def _without(values: Values, gone: set[int]) -> Values:
    return {name: [None if at in gone else value for at, value in enumerate(each)] for name, each in values.items()}


class _Judge:
    """Arithmetic alone proves nothing: the row must also stand where a total would, or look unlike its neighbours."""

    def __init__(self, rows: SourceRows, answers: Answers[str], proven_to: int) -> None:
        """Down to the line `proven_to`, printed totals count every row."""
        self._rows, self._block, self._answers, self._proven_to = rows, rows.block, answers, proven_to
        self._codes_met: set[tuple[Cell, ...]] = set()
        self.questions: dict[str, Problem] = {}
        self.has_met_unlabelled = False
        self.lone_rows_too = False  # where a report totals its groups, a group of one row has a total too

    def is_a_total(self, match: Match) -> bool:
        """Or is in question as one."""
        rows, table, row = self._rows, self._block.table, match.row
        if table is REGISTER:
            return self._among_bills(match)
        if not rows.are_alike(row, match.run[0]):
            return match.length > 1 and self._by_its_keys(match)
        # In other tables, a second row with the same keys is refused in any case.
        if not (table.has_twins or "entry" in table.columns) or rows.has_its_own_reference(row, match.run):
            return False
        stands_out = any(self._stands_out(cells, match) for _, cells in rows.texts)
        if not stands_out and (
            self._block.lines[row] < self._proven_to or not (match.length > 1 or self.lone_rows_too)
        ):
            return False
        label = self._label(match, [cells for _, cells in rows.texts])
        if not stands_out and (not self._closes_a_group(match, label) or self._has_its_own_day(match)):
            return False
        given = self._answers.to(label or self._name_of(row))
        if given == "count":
            return False
        if not label:
            self.has_met_unlabelled |= match.length > 1 or stands_out
            if given == "total" or (self.has_met_unlabelled and self._answers.to(_UNLABELLED) == "total"):
                return True
        self._ask(match, label)
        return True

    def _among_bills(self, match: Match) -> bool:
        """Therms are small numbers, and often add up by chance. So the row must also lack what every bill has."""
        rows, block, row = self._rows, self._block, match.row
        if block.lines[row] in block.sheet.stands_for:
            return False
        is_complete = all(rows.keys[row]) and all(dates.looks_like_one(cells[row]) for cells in rows.dates[:1])
        has_words = bool(rows.accounts) and not shape_of(rows.accounts[row])
        if is_complete and not (has_words and all(shape_of(rows.accounts[each]) for each in match.run)):
            return False
        if max(match.length, block.sheet.count([block.lines[match.run[0]]])) < 2:
            return False
        label = self._label(match, [*filter(None, [rows.accounts]), *rows.codes, *(cells for _, cells in rows.texts)])
        if is_complete and (not label or self._answers.to(label) == "count"):
            return False
        self.has_met_unlabelled |= not label
        if label or self._answers.to(_UNLABELLED) != "total":
            self._ask(match, label, may_count=is_complete)
        return True

    def _by_its_keys(self, match: Match) -> bool:
        """A total may have its label in place of its month or its category, or leave them out."""
        rows, row = self._rows, match.row
        if "entry" in self._block.table.columns or "opening" in self._block.table.columns:
            return False
        codes = tuple(cells[row] for cells in rows.codes)
        is_complete = all(rows.keys[row]) and all(dates.looks_like_one(cells[row]) for cells in rows.dates)
        if is_complete and codes in self._codes_met:
            return False
        self._codes_met.add(codes)
        label = self._label(match, [*rows.codes, *rows.dates, *(cells for _, cells in rows.texts)])
        if is_complete:
            if label and label == self._label(match, rows.codes):
                self._block.if_refused[self._block.lines[row]] = self._question(match, label, may_count=False)
            return False
        if rows.has_its_own_reference(row, match.run):
            return False
        self.has_met_unlabelled |= not label
        if label or self._answers.to(_UNLABELLED) != "total":
            self._ask(match, label, may_count=False)
        return True

    def _stands_out(self, cells: list[Cell], match: Match) -> bool:
        cell, theirs = cells[match.row], [cells[each] for each in match.run]
        if cell in theirs or (cell and looks_like_a_figure(cell) and all(map(looks_like_a_figure, theirs))):
            return False
        if says_total(cell):
            return True
        have_references = all(shape_of(each) and text_of(each).count(" ") < 2 for each in theirs)
        if match.length == 1:  # as likely a twin
            return have_references and not shape_of(cell) and "9.9" not in shape_of(theirs[0])
        if not cell or not any(theirs):
            return all(theirs) or bool(cell)
        repeats_theirs = any(each and f" {text_of(each)} " in f" {text_of(cell)} " for each in theirs)
        return repeats_theirs or (have_references and shape_of(cell) not in map(shape_of, theirs))

    def _closes_a_group(self, match: Match, label: str) -> bool:
        rows, (row, run, length, before, after) = self._rows, match
        nearest, farthest = run[0], run[-1]
        if (label and length == 1) or not (label or self.lone_rows_too or rows.are_alike(nearest, farthest)):
            return False
        begins = before is None or not rows.are_alike(before, farthest)
        ends = after is None or not rows.are_alike(row, after)
        return (begins and (ends or bool(label))) or any(
            cells[nearest] == cells[farthest] != ""
            and (before is None or begins or cells[before] != cells[nearest])
            and (after is None or ends or cells[after] != cells[nearest])
            for _, cells in rows.texts
        )

    def _has_its_own_day(self, match: Match) -> bool:
        """A total is dated as one of its rows is, or at an end of its month."""
        for cells in self._rows.dates:
            try:
                day = dates.day(cells[match.row])
            except NotAllowed:
                continue
            if 1 not in (day.day, (day + timedelta(1)).day) and all(
                cells[each] != cells[match.row] for each in match.run
            ):
                return True
        return False

    def _label(self, match: Match, columns: list[list[Cell]]) -> str:
        """The words that the row adds to its neighbours': of "Acme yhteensä" under Acme, the second."""
        theirs = {word for each in match.run for word in self._rows.words_of(each).split()}
        for cell in (cells[match.row] for cells in columns):
            words = cell.split() if isinstance(cell, str) and not looks_like_a_figure(cell) else []
            new = [at for at, word in enumerate(words) if word.lower().strip(":") not in theirs]
            if new and wording(label := " ".join(words[new[0] : new[-1] + 1])):
                return label
        return ""

    def _figures_of(self, row: int) -> list[str]:
        return [
            name for name, cells in self._block.cells.items() if self._block.kind_of(name) in FIGURES and cells[row]
        ]

    def _name_of(self, row: int) -> str:
        cells = [*self._rows.keys[row], *(self._block.cells[name][row] for name in self._figures_of(row))]
        return ", ".join(map(text_of, filter(None, cells)))

    def _ask(self, match: Match, label: str, may_count: bool = True) -> None:
        if wording(label) not in self.questions and len(self.questions) < _MOST_QUESTIONS:
            self.questions[wording(label)] = self._question(match, label, may_count)

    def _question(self, match: Match, label: str, may_count: bool = True) -> Problem:
        block, name = self._block, self._name_of(match.row)
        cell = block.cell(match.row, self._figures_of(match.row)[0])
        first, last = sorted((block.lines[match.run[0]], block.lines[match.run[-1]]))
        summed = f"the sum of rows {first} to {last}" if match.length > 1 else f"row {first}"
        cause = f"{quoted(cell.cell)} equals {summed}, so its row may be a total."
        if label:
            answers = [answer(f"If rows marked {quoted(label)} are totals", ["rows", label], "total")]
        elif self.has_met_unlabelled:
            answers = [answer("If it is, as are others like it", ["rows", _UNLABELLED], "total")]
        else:
            answers = [answer("If it is", ["rows", name], "total")]
        answers += [answer("If it is a line of its own", ["rows", label or name], "count")] * may_count
        return question(cause, cell.place, cell.where, *answers, otherwise="If it is a total, take its row out.")

"""Rows that equal the sum of their neighbours, though no word that Trueup knows calls them totals."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Cell, Findings, quoted, text_of
from importers.questions import answer
from importers.tables import dates
from importers.tables.blocks import Block
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from importers.tables.source_rows import SourceRows, shape_of
from importers.tables.totals.equal_sums import EqualSums, Explained, Match
from importers.tables.totals.printed_totals import Values, check_totals
from importers.tables.totals.total_evidence import closes_a_group, has_its_own_day, label_of, stands_out
from importers.tables.words.notes import Answers, wording
from importers.tables.words.total_words import says_total
from ledger.errors import Problem

_UNLABELLED = "without a label"  # book.toml's name for such rows
_MOST_QUESTIONS = 20
_ROUND_DIGITS = 2
_TAKE_IT_OUT = "If it is a total, take its row out."


def settle_totals(block: Block, ways: Sequence[Values], mark: str, headings: Headings, findings: Findings) -> set[int]:
    """Check the printed totals, and ask about rows that may be others. Return those that book.toml says are."""
    checked, answers = Findings(), headings.of_rows
    gone: set[int] = set()
    ways = [*ways, *(_netted(way) for way in ways if "debit" in way and "credit" in way)]
    check_totals(block, ways, mark, checked)
    rows = SourceRows(block)
    is_to_search = len(block.lines) > 1 and not block.in_question
    if is_to_search and not rows.are_all_lines_of_entries() and not rows.all_have_references():
        proven_to = 0 if checked.problems else max(block.total_lines, default=0)
        judge, sums = _best_reading(rows, EqualSums(block, ways), answers, proven_to)
        judge.doubt_odd_ones(sums)
        findings.problems += judge.questions.values()
        if lines := {block.lines[index] for index in sums.totals}:
            gone, checked = {index for index, line in enumerate(block.lines) if line in lines}, Findings()
            block.count_as_totals(gone)
            check_totals(block, [_without(way, gone) for way in ways], mark, checked)
    findings.problems += checked.problems
    if block.totals or gone:
        findings.notices.append(f"{block.sheet.place}: its totals were checked against its rows, and are not imported.")
    return gone


def _best_reading(
    rows: SourceRows, sums: EqualSums, answers: Answers[str], proven_to: int
) -> tuple["_Judge", Explained]:
    """The one that leaves the fewest rows outside any total."""
    readings = []
    for search in sums.searches():
        judge = _Judge(rows, answers, proven_to)
        found = search(judge.is_a_total)
        if judge.has_met_unlabelled or answers.to(_UNLABELLED) == "total":
            judge = _Judge(rows, answers, proven_to, lone_rows_too=True, has_met_unlabelled=judge.has_met_unlabelled)
            found = search(judge.is_a_total)
        readings.append((judge, found))
    return min(readings, key=lambda reading: len(reading[1].unsummed))


def _netted(values: Values) -> Values:
    """A total may give only the difference, on the side that is larger."""
    sides = [[each or Decimal() for each in values[side]] for side in ("debit", "credit")]
    net = [one - other if type(one) is type(other) is Decimal else None for one, other in zip(*sides, strict=True)]
    return values | {"debit": net, "credit": [each and -each for each in net]}


def _without(values: Values, gone: set[int]) -> Values:
    return {name: [None if at in gone else value for at, value in enumerate(each)] for name, each in values.items()}


class _Judge:
    """Arithmetic alone proves nothing: the row must also stand where a total would, or look unlike its neighbours."""

    def __init__(
        self,
        rows: SourceRows,
        answers: Answers[str],
        proven_to: int,
        lone_rows_too: bool = False,
        has_met_unlabelled: bool = False,
    ) -> None:
        """Down to the line `proven_to`, printed totals count every row."""
        self._rows, self._block, self._answers, self._proven_to = rows, rows.block, answers, proven_to
        self._codes_met: set[tuple[Cell, ...]] = set()
        self._taken: list[Match] = []  # without a label, as totals by book.toml
        self.questions: dict[str, Problem] = {}
        self.has_met_unlabelled = has_met_unlabelled
        # Where a report totals its groups, a group of one row has a total too.
        self.lone_rows_too = lone_rows_too

    def is_a_total(self, match: Match) -> bool:
        """Or is in question as one."""
        rows, table, row = self._rows, self._block.table, match.row
        if self._block.lines[row] in self._block.left_out_lines:
            return False
        if table is REGISTER:
            return self._among_bills(match)
        if match.length == 1 and not self.lone_rows_too and all(c[row] == c[match.run[0]] for _, c in rows.texts):
            return False  # twins
        if not rows.are_alike(row, match.run[0]):
            is_keyless = self.lone_rows_too and self.has_met_unlabelled and not any(rows.keys[row])
            return (match.length > 1 or is_keyless) and self._by_its_keys(match)
        # In other tables, a second row with the same keys is refused in any case.
        if not (table.has_twins or "entry" in table.columns) or rows.has_its_own_reference(row, match.run):
            return False
        is_odd = any(
            stands_out(cells, match, self.lone_rows_too and self.has_met_unlabelled) for _, cells in rows.texts
        )
        if not is_odd and (self._block.lines[row] < self._proven_to or not (match.length > 1 or self.lone_rows_too)):
            return False
        label = label_of(rows, match, [cells for _, cells in rows.texts])
        if not is_odd and (not closes_a_group(rows, match, label, self.lone_rows_too) or has_its_own_day(rows, match)):
            return False
        given = self._answers.to(label) if label else self._answers.to_exactly(self._name_of(row))
        if given == "count":
            return False
        if not label:
            self.has_met_unlabelled |= match.length > 1 or is_odd
            if given == "total" or (self.has_met_unlabelled and self._answers.to(_UNLABELLED) == "total"):
                self._taken.append(match)
                return True
        self._ask(match, label)
        return True

    def _among_bills(self, match: Match) -> bool:
        """Therms are small numbers, and often add up by chance. So the row must also lack what every bill has."""
        rows, block, row = self._rows, self._block, match.row
        if block.lines[row] in block.sheet.stands_for:
            return False
        is_complete = all(
            block.cells[name][row] for name in ("account", "schedule", "start", "end") if name in block.cells
        )
        if is_complete and not self._has_words_of_its_own(match):
            return False
        if max(match.length, block.sheet.count([block.lines[match.run[0]]])) < 2:
            return False
        label = label_of(
            rows, match, [*filter(None, [rows.accounts]), *rows.codes, *(cells for _, cells in rows.texts)]
        )
        if is_complete and (not label or self._answers.to(label) == "count"):
            return False
        self.has_met_unlabelled |= not label
        if label or self._answers.to(_UNLABELLED) != "total":
            self._ask(match, label, may_count=is_complete)
        return True

    def doubt_odd_ones(self, found: Explained) -> None:
        """A report totals all its groups alike. A row that breaks the pattern puts the reading in doubt."""
        rows, taken = self._rows, self._taken
        if not taken or self.questions or not self.has_met_unlabelled:
            return
        self.has_met_unlabelled = False  # so that each is asked about by itself
        is_blank = [
            [match for match in taken if cells[match.run[-1]] and not cells[match.row]] for _, cells in rows.texts
        ]
        blank = [cells for (_, cells), these in zip(rows.texts, is_blank, strict=True) if 2 * len(these) > len(taken)]
        if blank:
            lines = {self._block.lines[index] for index in found.totals}
            odd = [
                at for at, line in enumerate(self._block.lines) if line not in lines and not any(c[at] for c in blank)
            ]
            unsure = [match for match in taken if any(cells[match.row] for cells in blank)]
        else:
            odd = [last for first, last in pairwise(found.unsummed) if rows.are_alike(first, last)]
            unsure = [match for match in taken if odd or match.is_unclear or self._is_round(match.row)]
        for match in unsure:
            if self._answers.to_exactly(self._name_of(match.row)) != "total":
                self._ask(match, "")
        if self.questions:
            return
        for row in odd[:_MOST_QUESTIONS]:
            if self._figures_of(row):
                self._refuse_odd_one(row, has_a_twin=sum(self._name_of(each) == self._name_of(row) for each in odd) > 1)

    def _is_round(self, row: int) -> bool:
        """Figures such as 4,000 add up by chance too often to be dropped on arithmetic alone."""
        figures = (text_of(self._block.cells[name][row]) for name in self._figures_of(row))
        return all(len("".join(filter(str.isdigit, text)).strip("0")) <= _ROUND_DIGITS for text in figures)

    def _refuse_odd_one(self, row: int, has_a_twin: bool) -> None:
        """An answer could not tell twins apart."""
        name, cell = self._name_of(row), self._block.cell(row, self._figures_of(row)[0])
        cause = "stands as this file's totals do, but its rows do not add up to it."
        if has_a_twin:
            remedy = f"{_TAKE_IT_OUT} If not, fill it in as the other lines are, with a reference."
            self.questions[name] = cell.problem(cause, remedy)
        elif self._answers.to_exactly(name) != "count":
            counts = answer("If it is a line of its own", ["rows", name], "count")
            self.questions[name] = cell.question(cause, counts, otherwise=_TAKE_IT_OUT)

    def _has_words_of_its_own(self, match: Match) -> bool:
        """In place of an account, or where there are none, words that may as well be a customer's name."""
        accounts = self._rows.accounts
        if not accounts:
            return any(says_total(cells[match.row]) and cells[match.row] != "*" for _, cells in self._rows.texts)
        if shape_of(accounts[match.row]) or not all(shape_of(accounts[each]) for each in match.run):
            return False
        return self._rows.accounts_have_digits

    def _by_its_keys(self, match: Match) -> bool:
        """A total may have its label in place of its month or its category, or leave them out."""
        rows, row = self._rows, match.row
        if "entry" in self._block.table.columns and self._block.cells["account"][row]:
            return False  # an entry's later lines may leave out its label and date
        codes = tuple(cells[row] for cells in rows.codes)
        is_complete = all(rows.keys[row]) and all(dates.looks_like_one(cells[row]) for cells in rows.dates)
        if is_complete and codes in self._codes_met:
            return False
        self._codes_met.add(codes)
        label = label_of(rows, match, [*rows.codes, *rows.dates, *(cells for _, cells in rows.texts)])
        if is_complete:
            if label and label == label_of(rows, match, rows.codes):
                self._block.if_refused[self._block.lines[row]] = self._question(match, label, may_count=False)
            return False
        if rows.has_its_own_reference(row, match.run):
            return False
        self.has_met_unlabelled |= not label
        if label or self._answers.to(_UNLABELLED) != "total":
            self._ask(match, label, may_count=False)
        return True

    def _figures_of(self, row: int) -> list[str]:
        return [
            name for name, cells in self._block.cells.items() if self._block.kind_of(name) in FIGURES and cells[row]
        ]

    def _name_of(self, row: int) -> str:
        cells = [*self._rows.keys[row], *(self._block.cells[name][row] for name in self._figures_of(row))]
        return ", ".join(map(text_of, filter(None, cells)))

    def _ask(self, match: Match, label: str, may_count: bool = True) -> None:
        key = wording(label) or (_UNLABELLED if self.has_met_unlabelled else self._name_of(match.row))
        if key not in self.questions and len(self.questions) < _MOST_QUESTIONS:
            self.questions[key] = self._question(match, label, may_count)

    def _question(self, match: Match, label: str, may_count: bool = True) -> Problem:
        block, name = self._block, self._name_of(match.row)
        cell = block.cell(match.row, self._figures_of(match.row)[0])
        first, last = sorted((block.lines[match.run[0]], block.lines[match.run[-1]]))
        summed = f"the sum of rows {first} to {last}" if match.length > 1 else f"row {first}"
        cause = f"equals {summed}, so its row may be a total."
        if label:
            answers = [answer(f"If rows marked {quoted(label)} are totals", ["rows", label], "total")]
        elif self.has_met_unlabelled:
            answers = [answer("If it is, as are others like it", ["rows", _UNLABELLED], "total")]
        else:
            answers = [answer("If it is", ["rows", name], "total")]
        if may_count:
            answers.append(answer("If it is a line of its own", ["rows", label or name], "count"))
        return cell.question(cause, *answers, otherwise=_TAKE_IT_OUT)

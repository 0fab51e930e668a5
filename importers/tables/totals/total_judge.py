"""Whether a row that equals the sum of its neighbours is a total.

Arithmetic alone proves nothing: the row must also stand where a total would, or look unlike its neighbours.
"""

from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Cell
from importers.tables import dates
from importers.tables.source_rows import SourceRows, shape_of
from importers.tables.totals.equal_sums import Match
from importers.tables.totals.total_evidence import closes_a_group, has_its_own_day, label_of, stands_out
from importers.tables.totals.total_questions import UNLABELLED, TotalQuestions
from importers.tables.words.notes import Answers
from importers.tables.words.total_words import says_total

_ON_EVERY_BILL = ("account", "schedule", "start", "end")


class Judge:
    def __init__(
        self,
        rows: SourceRows,
        answers: Answers[str],
        proven_to: int,
        *,
        lone_rows_too: bool = False,
        has_met_unlabelled: bool = False,
    ) -> None:
        """Down to the line `proven_to`, printed totals count every row."""
        self._rows, self._block, self._answers, self._proven_to = rows, rows.block, answers, proven_to
        self._texts = [cells for _, cells in rows.texts]
        self._codes_met: set[tuple[Cell, ...]] = set()
        # Where a report totals its groups, a group of one row has a total too.
        self._lone_rows_too = lone_rows_too
        self.has_met_unlabelled = has_met_unlabelled
        self.taken: list[Match] = []  # without a label, as totals by book.toml
        self.questions = TotalQuestions(rows)

    @property
    def unlabelled_are_totals(self) -> bool:
        """By book.toml."""
        return self._answers.to(UNLABELLED) == "total"

    @property
    def _expects_lone_totals(self) -> bool:
        return self._lone_rows_too and self.has_met_unlabelled

    def is_a_total(self, match: Match) -> bool:
        """Or is in question as one."""
        rows, row = self._rows, match.row
        if self._block.lines[row] in self._block.left_out_lines:
            return False
        if self._block.table is REGISTER:
            return self._among_bills(match)
        if self._is_a_twin(match):
            return False
        if rows.are_alike(row, match.run[0]):
            return self._among_its_like(match)
        may_be_a_lone_total = self._expects_lone_totals and not any(rows.keys[row])
        return (match.length > 1 or may_be_a_lone_total) and self._by_its_keys(match)

    def _is_a_twin(self, match: Match) -> bool:
        if match.length != 1 or self._lone_rows_too:
            return False
        return all(cells[match.row] == cells[match.run[0]] for cells in self._texts)

    def _among_its_like(self, match: Match) -> bool:
        """It has the keys of the rows that it sums."""
        rows, table, row = self._rows, self._block.table, match.row
        # In other tables, a second row with the same keys is refused in any case.
        if not (table.has_twins or "entry" in table.columns) or rows.has_its_own_reference(row, match.run):
            return False
        is_odd = any(stands_out(cells, match, self._expects_lone_totals) for cells in self._texts)
        if not (is_odd or self._stands_where_a_total_would(match)):
            return False
        label = label_of(rows, match, self._texts)
        given = self._answers.to(label) if label else self._answers.to_exactly(self.questions.name_of(row))
        if given == "count":
            return False
        if not label:
            self.has_met_unlabelled |= match.length > 1 or is_odd
            if given == "total" or (self.has_met_unlabelled and self.unlabelled_are_totals):
                self.taken.append(match)
                return True
        self.questions.ask(match, label, of_all_unlabelled=self.has_met_unlabelled)
        return True

    def _stands_where_a_total_would(self, match: Match) -> bool:
        rows = self._rows
        if self._block.lines[match.row] < self._proven_to or not (match.length > 1 or self._lone_rows_too):
            return False
        label = label_of(rows, match, self._texts)
        return closes_a_group(rows, match, label, self._lone_rows_too) and not has_its_own_day(rows, match)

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
        label = label_of(rows, match, [*rows.codes, *rows.dates, *self._texts])
        if is_complete:
            if label and label == label_of(rows, match, rows.codes):
                question = self.questions.question(match, label, of_all_unlabelled=False, may_count=False)
                self._block.if_refused[self._block.lines[row]] = question
            return False
        if rows.has_its_own_reference(row, match.run):
            return False
        self._ask_unless_settled(match, label, may_count=False)
        return True

    def _among_bills(self, match: Match) -> bool:
        """Therms are small numbers, and often add up by chance. So the row must also lack what every bill has."""
        rows, block, row = self._rows, self._block, match.row
        if block.lines[row] in block.sheet.stands_for:
            return False
        is_complete = all(block.cells[name][row] for name in _ON_EVERY_BILL if name in block.cells)
        if is_complete and not self._has_words_of_its_own(match):
            return False
        if max(match.length, block.sheet.count([block.lines[match.run[0]]])) < 2:
            return False
        accounts = [rows.accounts] if rows.accounts else []
        label = label_of(rows, match, [*accounts, *rows.codes, *self._texts])
        if is_complete and (not label or self._answers.to(label) == "count"):
            return False
        self._ask_unless_settled(match, label, may_count=is_complete)
        return True

    def _has_words_of_its_own(self, match: Match) -> bool:
        """In place of an account, or where there are none, words that may as well be a customer's name."""
        accounts = self._rows.accounts
        if not accounts:
            return any(says_total(cells[match.row]) and cells[match.row] != "*" for cells in self._texts)
        if shape_of(accounts[match.row]) or not all(shape_of(accounts[each]) for each in match.run):
            return False
        return self._rows.accounts_have_digits

    def _ask_unless_settled(self, match: Match, label: str, *, may_count: bool) -> None:
        self.has_met_unlabelled |= not label
        if label or not self.unlabelled_are_totals:
            self.questions.ask(match, label, of_all_unlabelled=self.has_met_unlabelled, may_count=may_count)

"""What is asked about rows that may be totals, each question once."""

from importers.files.cells import quoted, text_of
from importers.questions import answer
from importers.tables.known import FIGURES
from importers.tables.source_rows import SourceRows
from importers.tables.totals.equal_sums import Match
from importers.tables.words.notes import wording
from ledger.errors import Problem

UNLABELLED = "without a label"  # book.toml's name for such rows
MOST_QUESTIONS = 20
_TAKE_IT_OUT = "If it is a total, take its row out."


class TotalQuestions:
    def __init__(self, rows: SourceRows) -> None:
        self._rows, self._block = rows, rows.block
        self.asked: dict[str, Problem] = {}

    def figure_columns(self, row: int) -> list[str]:
        """Those that the row fills."""
        block = self._block
        return [name for name, cells in block.cells.items() if block.kind_of(name) in FIGURES and cells[row]]

    def name_of(self, row: int) -> str:
        """What book.toml calls that one row: its keys and its figures."""
        cells = [*self._rows.keys[row], *(self._block.cells[name][row] for name in self.figure_columns(row))]
        return ", ".join(map(text_of, filter(None, cells)))

    def ask(self, match: Match, label: str, *, of_all_unlabelled: bool, may_count: bool = True) -> None:
        """With `of_all_unlabelled`, one answer settles every row that has no label."""
        key = wording(label) or (UNLABELLED if of_all_unlabelled else self.name_of(match.row))
        if key not in self.asked and len(self.asked) < MOST_QUESTIONS:
            self.asked[key] = self.question(match, label, of_all_unlabelled=of_all_unlabelled, may_count=may_count)

    def question(self, match: Match, label: str, *, of_all_unlabelled: bool, may_count: bool) -> Problem:
        block, name = self._block, self.name_of(match.row)
        cell = block.cell(match.row, self.figure_columns(match.row)[0])
        first, last = sorted((block.lines[match.run[0]], block.lines[match.run[-1]]))
        summed = f"the sum of rows {first} to {last}" if match.length > 1 else f"row {first}"
        cause = f"equals {summed}, so its row may be a total."
        if label:
            answers = [answer(f"If rows marked {quoted(label)} are totals", ["rows", label], "total")]
        elif of_all_unlabelled:
            answers = [answer("If it is, as are others like it", ["rows", UNLABELLED], "total")]
        else:
            answers = [answer("If it is", ["rows", name], "total")]
        if may_count:
            answers.append(answer("If it is a line of its own", ["rows", label or name], "count"))
        return cell.question(cause, *answers, otherwise=_TAKE_IT_OUT)

    def ask_why_it_does_not_add_up(self, row: int, *, has_a_twin: bool) -> None:
        name, cell = self.name_of(row), self._block.cell(row, self.figure_columns(row)[0])
        cause = "stands as this file's totals do, but its rows do not add up to it."
        if has_a_twin:  # an answer could not tell them apart
            remedy = f"{_TAKE_IT_OUT} If not, fill it in as the other lines are, with a reference."
            self.asked[name] = cell.problem(cause, remedy)
        else:
            counts = answer("If it is a line of its own", ["rows", name], "count")
            self.asked[name] = cell.question(cause, counts, otherwise=_TAKE_IT_OUT)

"""A report totals all its groups alike. A row that breaks the pattern puts the reading of its totals in doubt."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from importers.files.cells import Cell, text_of
from importers.tables.source_rows import SourceRows
from importers.tables.totals.equal_sums import Explained, Match
from importers.tables.totals.total_questions import MOST_QUESTIONS, TotalQuestions
from importers.tables.words.notes import Answers

_ROUND_DIGITS = 2


def doubt_odd_ones(
    rows: SourceRows, taken: list[Match], found: Explained, answers: Answers[str], questions: TotalQuestions
) -> None:
    """`taken` have no label, and are totals by book.toml. Each doubt is asked about by itself."""
    if blank := _left_blank_by_most(rows, taken):
        lines = rows.block.lines
        totals = {lines[index] for index in found.totals}
        odd = [row for row, line in enumerate(lines) if line not in totals and not any(cells[row] for cells in blank)]
        unsure = [match for match in taken if any(cells[match.row] for cells in blank)]
    else:
        odd = [last for first, last in pairwise(found.unsummed) if rows.are_alike(first, last)]
        unsure = [match for match in taken if odd or match.is_unclear or _is_round(rows, match.row, questions)]
    for match in unsure:
        if answers.to_exactly(questions.name_of(match.row)) != "total":
            questions.ask(match, "", of_all_unlabelled=False)
    if questions.asked:
        return
    times = Counter(map(questions.name_of, odd))
    for row in filter(questions.figure_columns, odd[:MOST_QUESTIONS]):
        name = questions.name_of(row)
        if times[name] > 1 or answers.to_exactly(name) != "count":
            questions.ask_why_it_does_not_add_up(row, has_a_twin=times[name] > 1)


def _left_blank_by_most(rows: SourceRows, totals: list[Match]) -> list[Sequence[Cell]]:
    """The columns of text that most totals leave empty, where the rows that they sum do not."""
    found: list[Sequence[Cell]] = []
    for _, cells in rows.texts:
        blank = [match for match in totals if cells[match.run[-1]] and not cells[match.row]]
        if 2 * len(blank) > len(totals):
            found.append(cells)
    return found


def _is_round(rows: SourceRows, row: int, questions: TotalQuestions) -> bool:
    """Figures such as 4,000 add up by chance too often to be dropped on arithmetic alone."""
    figures = (text_of(rows.block.cells[name][row]) for name in questions.figure_columns(row))
    return all(len("".join(filter(str.isdigit, text)).strip("0")) <= _ROUND_DIGITS for text in figures)

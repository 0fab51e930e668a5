"""Rows that equal the sum of their neighbours, though no word that Trueup knows calls them totals."""

from collections.abc import Sequence
from decimal import Decimal

from importers.files.cells import Findings
from importers.tables.blocks import Block
from importers.tables.headings import Headings
from importers.tables.source_rows import SourceRows
from importers.tables.totals.equal_sums import EqualSums, Explained
from importers.tables.totals.odd_totals import doubt_odd_ones
from importers.tables.totals.printed_totals import Values, check_totals
from importers.tables.totals.total_judge import Judge
from importers.tables.words.notes import Answers


def settle_totals(block: Block, ways: Sequence[Values], mark: str, headings: Headings, findings: Findings) -> set[int]:
    """Check the printed totals, and ask about rows that may be others. Return those that book.toml says are."""
    ways = [*ways, *(_netted(way) for way in ways if "debit" in way and "credit" in way)]
    checked = Findings()
    check_totals(block, ways, mark, checked)
    proven_to = 0 if checked.problems else max(block.total_lines, default=0)
    gone = _other_totals(block, ways, headings.of_rows, proven_to, findings)
    if gone:  # the printed totals are checked afresh, without them
        block.count_as_totals(gone)
        checked = Findings()
        check_totals(block, [_without(way, gone) for way in ways], mark, checked)
    findings.problems += checked.problems
    if block.totals or gone:
        findings.notices.append(f"{block.sheet.place}: its totals were checked against its rows, and are not imported.")
    return gone


def _other_totals(
    block: Block, ways: Sequence[Values], answers: Answers[str], proven_to: int, findings: Findings
) -> set[int]:
    rows = SourceRows(block)
    if len(block.lines) < 2 or block.in_question or rows.are_all_lines_of_entries() or rows.all_have_references():
        return set()
    judge, found = _best_reading(rows, EqualSums(block, ways), answers, proven_to)
    if judge.taken and judge.has_met_unlabelled and not judge.questions.asked:
        doubt_odd_ones(rows, judge.taken, found, answers, judge.questions)
    findings.problems += judge.questions.asked.values()
    lines = {block.lines[index] for index in found.totals}
    return {index for index, line in enumerate(block.lines) if line in lines}


def _best_reading(rows: SourceRows, sums: EqualSums, answers: Answers[str], proven_to: int) -> tuple[Judge, Explained]:
    """The one that leaves the fewest rows outside any total."""
    readings = []
    for search in sums.searches():
        judge = Judge(rows, answers, proven_to)
        found = search(judge.is_a_total)
        if judge.has_met_unlabelled or judge.unlabelled_are_totals:
            judge = Judge(rows, answers, proven_to, lone_rows_too=True, has_met_unlabelled=judge.has_met_unlabelled)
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

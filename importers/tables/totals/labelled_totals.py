"""Subtotals that repeat their month and category, and so look like data but for a label."""

import re
from collections.abc import Hashable, Iterator

from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Cell, text_of
from importers.tables.blocks import Block, PrintedTotal
from importers.tables.known import FIGURES
from importers.tables.source_rows import SourceRows
from importers.tables.words.notes import Answers, wording
from importers.tables.words.total_words import may_be_a_company, may_say_total, says_subtotal, says_total

# A star marks an estimated read, and Total Wine is a customer.
_OF_A_BILL = re.compile(r"\*+|total (?!(for|of|account|schedule|rate|cycle|therms)\b)\D+", re.IGNORECASE)
_NEIGHBOURS = 6  # on each side


def set_totals_apart(block: Block, answers: Answers[str]) -> None:
    """Move them from the block's rows to its totals, which must then add up."""
    rows = SourceRows(block)
    answered = dict(_answered(rows, answers))
    labels = dict(_labelled(rows, answers))
    if labels:
        plain = {rows.keys[index]: index for index in range(len(block.lines)) if index not in labels}
        has_detail = {group for index in plain.values() for group in rows.groups_of(index)}
        labels = {index: label for index, label in labels.items() if _is_a_total(rows, index, labels, has_detail)}
    labels |= answered
    for index, label in sorted(labels.items()):
        for column, cells in block.cells.items():
            if block.kind_of(column) in FIGURES:
                line, heading = block.place_of(index, column)
                if cells[index] and column not in block.table.not_summed:
                    total = PrintedTotal(line, heading, column, cells[index], (), rows.words_of(index), label)
                    block.totals.append(total)
    gone = set(labels)
    lines = set(block.data_lines(gone))
    block.totals = [total for total in block.totals if not (total.sums and total.line in lines)]
    block.count_as_totals(gone)
    block.drop(gone)


def _labelled(rows: SourceRows, answers: Answers[str]) -> Iterator[tuple[int, str]]:
    for cells in [*(cells for _, cells in rows.texts), rows.accounts]:
        distinct = set(cells)
        if rows.block.table is REGISTER and cells is not rows.accounts:
            distinct = {cell for cell in distinct if not _OF_A_BILL.fullmatch(text_of(cell))}
        if may_say_total(distinct):
            labels = {cell for cell in distinct if says_total(cell) and not may_be_a_company(cell)}
            labels = {cell for cell in labels if answers.to(text_of(cell)) != "count"}
            yield from ((index, text_of(cell)) for index, cell in enumerate(cells) if cell in labels)


def _is_a_total(rows: SourceRows, index: int, labelled: dict[int, str], has_detail: set[Hashable]) -> bool:
    """A month's one line may well be described as its total, and an invoice as "Invoice total"."""
    if rows.block.table.has_twins and says_subtotal(rows.cells_of(index)):
        return True
    if rows.accounts and text_of(rows.accounts[index]) == labelled[index]:
        return True
    lines = rows.block.lines
    reach = _NEIGHBOURS * (
        12 if rows.block.has_months_across else 1
    )  # a row of the file may then be a year of rows here
    near = range(max(index - reach, 0), min(index + reach + 1, len(lines)))
    neighbours = [each for each in near if each not in labelled and lines[each] != lines[index]]
    return not has_detail.isdisjoint(rows.groups_of(index)) and not rows.has_its_own_reference(index, neighbours)


def _answered(rows: SourceRows, answers: Answers[str]) -> Iterator[tuple[int, str]]:
    """The rows whose label begins or ends with words that book.toml calls a total's."""
    totals = [words for words, meaning in answers.by_wording.items() if meaning == "total"]
    if not totals:
        return
    starts, ends = tuple(f"{words} " for words in totals), tuple(f" {words}" for words in totals)
    stems = [max(words.split(), key=len) for words in totals]

    def is_a_label(cell: Cell) -> bool:
        if not isinstance(cell, str) or not any(stem in cell.casefold() for stem in stems):
            return False
        words = wording(cell)
        return answers.to(cell) != "count" and (words in totals or words.startswith(starts) or words.endswith(ends))

    for cells in [*rows.codes, *rows.dates, *(cells for _, cells in rows.texts)]:
        if labels := set(filter(is_a_label, set(cells))):
            yield from ((index, text_of(cell)) for index, cell in enumerate(cells) if cell in labels)

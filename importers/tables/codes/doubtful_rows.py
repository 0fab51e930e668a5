"""Rows that look like data, but may not count as they stand: a balance, a void, a credit memo, one struck through."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from accounts.tariff.company import LEAVE_OUT
from importers.files.cells import Cell, quoted, text_of
from importers.questions import answer, question
from importers.tables import numbers
from importers.tables.blocks import PlacedCell
from importers.tables.codes.coded_column import name_of_column
from importers.tables.codes.coded_rows import CodedRows
from importers.tables.codes.row_status import TAKE_OUT
from importers.tables.found import Found
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from importers.tables.words.notes import wording
from importers.tables.words.row_words import BALANCE, CREDIT, VOID, Telling, told_by
from ledger.errors import NotAllowed, counted

_OTHER_SIGN = "other sign"
_IF_THEY = {LEAVE_OUT: "do not count", _OTHER_SIGN: "count with the other sign", "count": "count as they stand"}
_STRUCK = Telling("is struck through", "struck through")
_OF_A_BALANCE = re.compile(r"\b(balance|bal|saldo|solde)\b", re.IGNORECASE)


class _Suspect(NamedTuple):
    row: int
    figures: list[str]
    cell: PlacedCell


class DoubtfulRows:
    """It runs once the codes are applied, so a row that they leave out or turn raises no question."""

    def __init__(self, found: Found, coded: CodedRows, headings: Headings, revenue: list[bool], mark: str) -> None:
        self._found, self._block, self._coded, self._headings = found, found.block, coded, headings
        self._revenue, self._mark, self._answers = revenue, mark, headings.of_rows
        self._figures = [name for name in found.values if found.block.kind_of(name) in FIGURES]
        self._has_sides = coded.has_turned or "debit" in found.values

    def settle(self) -> None:
        suspects: dict[Telling, list[_Suspect]] = defaultdict(list)
        taken: set[tuple[int, str]] = set()
        marked = list(self._struck())
        if self._block.table.has_twins and self._headings.has_a_book:
            marked += [*self._labelled(), *self._equal_to_their_balance()]
        for telling, each in marked:
            # Book.toml's "count" for one of a row's marks says nothing of the others.
            if self._answers.to(telling.words) != "count" and (each.row, each.figures[0]) not in taken:
                taken |= {(each.row, figure) for figure in each.figures}
                suspects[telling].append(each)
        unanswered = [telling for telling in suspects if self._answers.to(telling.words) not in _IF_THEY]
        for telling, rows in suspects.items():
            if telling in unanswered:
                self._ask(telling, rows)
            else:
                self._follow(telling, rows)
        if unanswered:
            self._block.in_question = True
            self._found.put_in_question(self._figures)

    def _counted(self, index: int) -> list[str]:
        """The row's figures that would change a sum."""
        values, left_out = self._found.values, self._coded.left_out
        given = (name for name in self._figures if isinstance(values[name][index], Decimal) and values[name][index])
        return [name for name in given if index not in left_out.get(name, ())]

    def _net(self, index: int) -> Decimal:
        values = self._found.values
        return sum((values[name][index] * (-1 if name == "credit" else 1) for name in self._counted(index)), Decimal())

    def _struck(self) -> Iterator[tuple[Telling, _Suspect]]:
        struck = self._block.sheet.struck
        if not struck:
            return
        for index in range(len(self._block.lines)):
            for figure in self._counted(index):
                cell = self._block.cell(index, figure)
                columns = struck.get(cell.where.rows[0], ())
                if any(at + 1 in cell.where.columns or not cell.where.columns for at in columns):
                    yield _STRUCK, _Suspect(index, [figure], cell)

    def _texts(self) -> Iterator[tuple[str, list[Cell]]]:
        block, headings = self._block, self._headings
        yield from (
            (block.headings[name], cells) for name, cells in block.cells.items() if block.kind_of(name) == "text"
        )
        for at, cells in block.others.items():
            if not headings.is_ignored(name := name_of_column(block, at)) and not headings.codes(name):
                yield name, cells

    def _told_by(self, label: str) -> Telling | None:
        """Book.toml may add words of its own, with which a label begins or ends."""
        if telling := told_by(label):
            return telling
        for words, meaning in self._answers.by_wording.items():
            # Words that are known keep their own rule, so "Replaces void" is not left out with the voids.
            if meaning in (LEAVE_OUT, _OTHER_SIGN) and not told_by(words):
                padded = f" {wording(label)} "
                if padded.startswith(f" {words} ") or padded.endswith(f" {words} "):
                    return Telling(CREDIT if meaning == _OTHER_SIGN else "", words)
        return None

    def _labelled(self) -> Iterator[tuple[Telling, _Suspect]]:
        block, voids = self._block, dict[int, _Suspect]()
        for heading, cells in self._texts():
            told = {cell: telling for cell in set(cells) if isinstance(cell, str) and (telling := self._told_by(cell))}
            if not told:
                continue
            for index, cell in enumerate(cells):
                if not (telling := told.get(text_of(cell))) or not (figures := self._counted(index)):
                    continue
                suspect = _Suspect(index, figures, block.at(block.lines[index], heading, cell))
                if telling.doubt == VOID:
                    voids.setdefault(index, suspect)
                elif self._is_borne_out(telling, index):
                    yield telling, suspect
        for index in self._not_undone(list(voids)):
            # One below zero may undo an invoice of an earlier month.
            yield Telling(VOID, "void" if self._net(index) > 0 else "void, below zero"), voids[index]

    def _is_borne_out(self, telling: Telling, index: int) -> bool:
        if telling.doubt == CREDIT:
            return self._net(index) > 0 and not self._has_sides and not self._revenue[index]
        # A book may declare a figure that is a balance.
        return telling.doubt != BALANCE or not any(_OF_A_BALANCE.search(wording(code)) for code in self._codes(index))

    def _codes(self, index: int) -> tuple[str, ...]:
        return tuple(text_of(cells[index]).casefold() for cells in self._code_columns)

    @cached_property
    def _code_columns(self) -> list[list[Cell]]:
        return [cells for name, cells in self._block.cells.items() if self._block.kind_of(name) == "code"]

    def _not_undone(self, voids: list[int]) -> Iterator[int]:
        """A void and the row that it undoes both count, and come to nothing."""
        if not voids:
            return
        every = range(len(self._block.lines))
        rows: Counter[Hashable] = Counter((self._codes(index), self._net(index)) for index in every)
        for index in voids:
            rows[opposite := (self._codes(index), -self._net(index))] -= 1
            if rows[opposite] < 0:
                yield index

    def _equal_to_their_balance(self) -> Iterator[tuple[Telling, _Suspect]]:
        """In any language: a figure that is the running balance itself, and has no reference where the rest have."""
        block, references = self._block, self._block.cells.get("reference", [])
        bare = [index for index, cell in enumerate(references) if not cell]
        if not 0 < 2 * len(bare) <= len(references):
            return
        for heading, cells in self._texts():
            if not _OF_A_BALANCE.search(heading):
                continue
            for index in bare:
                with suppress(NotAllowed):
                    if (net := self._net(index)) and abs(numbers.number(cells[index], "money", self._mark)) == abs(net):
                        figures = self._counted(index)
                        doubt = f"has no reference and equals its {heading}, so it {BALANCE}"
                        yield (
                            Telling(doubt, "equal to its balance"),
                            _Suspect(index, figures, block.cell(index, figures[0])),
                        )

    def _ask(self, telling: Telling, rows: list[_Suspect]) -> None:
        first = rows[0].cell
        meanings = [each for each in _IF_THEY if each != _OTHER_SIGN or telling.doubt == CREDIT]
        answers = [answer(f"If such rows {_IF_THEY[each]}", ["rows", telling.words], each) for each in meanings]
        cells = first.where._replace(rows=tuple(dict.fromkeys(each.cell.where.rows[0] for each in rows)))
        cause = f"{quoted(first.cell)} {telling.doubt}."
        if self._headings.has_a_book:
            self._found.findings.problems.append(question(cause, first.place, cells, *answers, otherwise=TAKE_OUT))
        else:
            self._found.findings.problems.append(first.problem(f"{telling.doubt}.", "Take it out, or restore it."))

    def _follow(self, telling: Telling, rows: list[_Suspect]) -> None:
        values, block, coded = self._found.values, self._block, self._coded
        is_left_out = self._answers.to(telling.words) == LEAVE_OUT
        # A printed total may have taken them in, or not.
        changed = {name: list(each) for name, each in values.items()}
        coded.as_summed += [{name: list(each) for name, each in values.items()}, changed]
        for index, figures, _ in rows:
            for figure in figures:
                changed[figure][index] *= 0 if is_left_out else -1
                if is_left_out:
                    coded.left_out[figure].add(index)
                else:
                    values[figure][index] *= -1
        for figure, indexes in coded.left_out.items():
            for index in indexes:
                changed[figure][index] = Decimal()
        lines = {each.cell.where.rows[0] for each in rows}
        if is_left_out:
            still = block.data_lines({index for index in range(len(block.lines)) if self._counted(index)})
            block.count_as_left_out(lines - set(still) - block.left_out_lines)
        did = "did not count" if is_left_out else "took the other sign"
        notice = f"{counted(len(lines), 'row')} with {quoted(rows[0].cell.cell)} or the like {did}"
        self._found.findings.notices.append(
            f"{block.sheet.place}: {notice}, as book.toml says of {quoted(telling.words)}."
        )

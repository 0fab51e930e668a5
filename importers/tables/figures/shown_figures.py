"""Figures that a number format shows as something else than the cell holds."""

import re
from collections import defaultdict
from collections.abc import Iterator

from importers.files.cells import Cell, Findings, Number, Shown
from importers.questions import answer
from importers.tables.blocks import Block
from importers.tables.codes.coded_column import name_of_column
from importers.tables.codes.units import usual_units
from importers.tables.figures.parts import revenue_rows_of
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from importers.tables.words import code_words
from ledger.errors import Answer, Problem, counted

_REFORMAT = "Give the column Excel's plain Number format, with each figure whole and with its own sign."
_IN_DOUBT = "has the number format {}, which leaves its sign or its unit in doubt."
_SAYS_NOTHING_NEW = {
    "count": re.compile(r"cust(omer)?s?|bills?|meters?|accounts?"),
    "percent": re.compile(r"percent|pct|p a|apr|(per |a )?(year|yr|annum)"),
    "money": code_words.US_DOLLARS,
    "rate": code_words.US_DOLLARS,
    "number": re.compile(r"[hc]dd|(degree )?days?|x"),
}


def read_formats(block: Block, headings: Headings, findings: Findings) -> None:
    """Settle each figure's sign, and ask about whatever else its format says."""
    for column, cells in block.cells.items():
        if block.kind_of(column) not in FIGURES:
            continue
        by_format: defaultdict[Shown, list[int]] = defaultdict(list)
        for index, cell in enumerate(cells):
            if isinstance(cell, Number) and cell.shown:
                by_format[cell.shown].append(index)
        if by_format:
            _Column(block, column, by_format, headings, findings).read()
    for at, cells in block.others.items():
        if headings.part(name := name_of_column(block, at)):
            _refuse_formats_of_a_part(block, name, cells, findings)


def _refuse_formats_of_a_part(block: Block, name: str, cells: list[Cell], findings: Findings) -> None:
    """book.toml adds or subtracts such a column, so its own Cr might turn it twice."""
    for line, cell in zip(block.lines, cells, strict=True):
        shown = cell.shown if isinstance(cell, Number) else None
        if shown and (shown.turned or shown.other_sign or shown.is_unclear or shown.words):
            findings.problems.append(block.at(line, name, cell).problem(_IN_DOUBT.format(shown.code), _REFORMAT))
            return


def _turned(cell: Cell) -> Cell:
    return cell._replace(value=-cell.value) if isinstance(cell, Number) else cell


class _Column:
    def __init__(
        self, block: Block, column: str, by_format: dict[Shown, list[int]], headings: Headings, findings: Findings
    ) -> None:
        self._block, self._column, self._by_format = block, column, by_format
        self._headings, self._findings, self._heading = headings, findings, block.headings[column]
        self._name, self._answered = headings.key_in_codes(self._heading), headings.codes(self._heading)
        self._count = sum(bool(cell.value if isinstance(cell, Number) else cell) for cell in block.cells[column])

    def read(self) -> None:
        self._settle_sides()
        for shown, indexes in self._by_format.items():
            for doubt in self._doubts(shown):
                meaning = self._answered.get(doubt) if not shown.is_unclear else None
                if meaning == "other sign":
                    self._turn(indexes, {shown})
                elif meaning != "count":
                    self._findings.problems.append(self._ask(shown, doubt, indexes))
                    break
        if scaled := [indexes[0] for shown, indexes in self._by_format.items() if shown.thousands]:
            cell = self._block.cell(min(scaled), self._column)
            self._findings.notices.append(f"{cell} is shown in thousands or millions. Such cells were read in full.")

    def _settle_sides(self) -> None:
        """Cr makes a cost negative, but it is the usual side of revenue and of a column of credits."""
        turned = sorted(index for shown, indexes in self._by_format.items() if shown.turned for index in indexes)
        table, formats = self._block.table, {shown for shown in self._by_format if shown.turned}
        if self._column == "credit":
            self._turn(turned, formats)
        elif table.positive_side == "debit" or table.split:
            self._settle_costs(turned)
        elif len(turned) == self._count:
            self._turn(turned, formats)
        elif turned:
            self._refuse_side(turned[0])

    def _settle_costs(self, turned: list[int]) -> None:
        """Revenue among the costs is entered as positive, so its negative Cr or its positive Dr may mean either."""
        block, revenue = self._block, set()
        if self._column != "debit" and "category" in block.cells:
            revenue = {index for index, is_revenue in enumerate(revenue_rows_of(block, self._headings)) if is_revenue}
        for shown, indexes in self._by_format.items():
            if shown.side and not shown.turned and (unclear := revenue.intersection(indexes)):
                self._refuse_side(min(unclear))
        self._turn([index for index in turned if index in revenue], set())
        if costs := [index for index in turned if index not in revenue]:
            said = f"the Cr or Dr of a number format gave its sign to {counted(len(costs), 'figure')}."
            self._findings.notices.append(f"{block.cell(costs[0], self._column).place}: {said}")

    def _refuse_side(self, index: int) -> None:
        cell = self._block.cell(index, self._column)
        cause = "its number format shows Cr or Dr, which here could either add or take away."
        self._findings.problems.append(Problem(cause, _REFORMAT, cell.place).at(cell.where))

    def _turn(self, indexes: list[int], formats: set[Shown]) -> None:
        """With the printed totals that have those formats."""
        block, cells = self._block, self._block.cells[self._column]
        for index in indexes:
            cells[index] = _turned(cells[index])
        block.totals[:] = [
            total._replace(cell=_turned(total.cell))
            if total.column == self._column and isinstance(total.cell, Number) and total.cell.shown in formats
            else total
            for total in block.totals
        ]

    def _doubts(self, shown: Shown) -> Iterator[str]:
        """Each as `codes` would name it."""
        if shown.is_unclear or shown.other_sign:
            yield shown.code
        words, kind = code_words.plain_words(shown.words), self._block.kind_of(self._column)
        if kind == "therms":
            is_plain = code_words.UNIT_OF.get(words) == self._headings.unit_of(self._heading, self._column)
        else:
            is_plain = bool(_SAYS_NOTHING_NEW[kind].fullmatch(words))
        if shown.words and not is_plain:
            yield shown.words

    def _ask(self, shown: Shown, doubt: str, indexes: list[int]) -> Problem:
        cell, answers = self._block.cell(indexes[0], self._column), []
        if shown.is_unclear:
            cause = _IN_DOUBT.format(shown.code)
        elif doubt == shown.code:
            cause = f"is shown with the other sign, by the number format {shown.code}."
            answers = [
                self._answer("If the sign that is shown is right", doubt, "other sign"),
                self._answer("If the sign in the formula bar is right", doubt, "count"),
            ]
        else:
            cause = f'is shown with "{doubt}" by its number format, which may change what it means.'
            answers = [*self._meanings(doubt), self._answer(f'If "{doubt}" changes nothing', doubt, "count")]
        if not answers or not self._headings.has_a_book:
            return cell.problem(cause, _REFORMAT)
        return cell.question(cause, *answers, otherwise=_REFORMAT)

    def _meanings(self, doubt: str) -> Iterator[Answer]:
        words = code_words.plain_words(doubt)
        if words in code_words.LIKELY_CREDITS:
            yield self._answer(f'If "{doubt}" takes away', doubt, "other sign")
        alike = sum(len(indexes) for shown, indexes in self._by_format.items() if shown.words == doubt)
        unit, is_a_volume = code_words.UNIT_OF.get(words), self._block.kind_of(self._column) == "therms"
        if unit and unit.name in usual_units(self._headings.unit) and is_a_volume and alike == self._count:
            meaning = {"column": self._column, "unit": unit.name}
            yield answer(f"If the column is in {unit.name}", ("columns", self._heading), meaning)

    def _answer(self, when: str, doubt: str, meaning: str) -> Answer:
        return answer(when, ("codes", self._name), self._answered | {doubt: meaning})

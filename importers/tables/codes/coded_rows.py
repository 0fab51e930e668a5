"""Applying to a table's rows what the codes in its other columns do to them."""

from collections import defaultdict
from collections.abc import Collection
from decimal import Decimal
from typing import Any

from accounts.settings.units import GasUnit
from importers.files.cells import Cell
from importers.tables.blocks import Effect, looks_like_a_figure
from importers.tables.codes.coded_column import MOST_CODES, Seen, code_of, listed, name_of_column
from importers.tables.codes.effects import effects_of, is_telling
from importers.tables.codes.passed_over import count_as_read
from importers.tables.codes.sides import GIVE_SIGNS, looks_like_sides
from importers.tables.found import BAD, Found
from importers.tables.headings import Headings
from importers.tables.known import COMMAND_FOR, FIGURES
from importers.tables.words.code_words import ORDINARY_HEADING, plain_words
from ledger.errors import Problem, counted
from ledger.money import LIMIT

_VOID = {form(word) for word in ("void", "voided") for form in (str.lower, str.upper, str.title)}


def times(factor: Decimal) -> str:
    return f"multiplied by {factor:,f}" if factor > 1 else f"divided by {1 / factor:,f}"


class CodedRows:
    """It changes `found.values` in place, and keeps the figures as they were for checking printed totals."""

    def __init__(self, found: Found, headings: Headings, revenue: list[bool]) -> None:
        """`revenue` says, for each row, whether its positive side is a credit."""
        self._found, self._block, self._headings = found, found.block, headings
        # Debits and credits are in the ledger's sign until they are netted.
        self._revenue = [False] * len(revenue) if "debit" in found.values else revenue
        self.has_turned = self._is_in_question = False
        kinds = {name: self._block.kind_of(name) for name in found.values if name != "contract_demand"}
        self._figures = [name for name, kind in kinds.items() if kind in ("money", "therms")]
        if self._block.table not in COMMAND_FOR and (self._block.has_months_across or not self._figures):
            # Beside dollars, a code is theirs. A declared rate or number with a row to itself has its own.
            self._figures = [name for name, kind in kinds.items() if kind in FIGURES]
        self._is_across = found.block.has_months_across
        self._rows = dict(found.block.sheet.rows) if self._is_across else {}
        self._sorts: dict[str, list[int]] = {}
        self.left_out: dict[str, set[int]] = defaultdict(set)  # by figure
        self.units: dict[str, dict[int, int]] = defaultdict(dict)  # therms in a unit, by figure and row
        # Each way in which a report may have added up its rows.
        self.as_summed: list[dict[str, list[Any]]] = []

    def apply(self, read_already: Collection[str] = ()) -> None:
        """`read_already` holds the headings of any columns that are known to be something else."""
        block = self._block
        values = {at: self._values(at) for at in block.others if name_of_column(block, at) not in read_already}
        sides = [at for at in values if 0 < len(values[at]) <= MOST_CODES and self._holds_sides(at, values[at])]
        figure_before = {at: self._figure_in(at - 1) for at in sides}
        if len(sides) < 2 or not any(figure_before.values()):
            figure_before = {}

        def precedence(at: int) -> int:
            """Rows that are left out raise no question, and nor does a credit memo that has its sign."""
            if self._headings.left_out_by(name_of_column(block, at)):
                return 0
            return 1 if at in sides else 2

        for at in sorted(values, key=precedence):
            if figure := figure_before.get(at):
                self._judge(at, values[at], [figure])
            elif at not in figure_before or not any(map(looks_like_a_figure, block.others.get(at - 1, [])[:50])):
                self._judge(at, values[at], self._figures)
        if self._is_in_question:
            self._found.put_in_question(self._figures)

    def _values(self, at: int) -> set[Cell]:
        cells = set(self._block.others[at])
        return cells.union(*(self._cells(at, figure) for figure in self._figures)) if self._is_across else cells

    def _holds_sides(self, at: int, cells: set[Cell]) -> bool:
        return looks_like_sides(name_of_column(self._block, at), map(code_of, cells))

    def _figure_in(self, at: int) -> str:
        heading = name_of_column(self._block, at) if at >= 0 else ""
        return next((name for name in self._figures if self._block.headings.get(name) == heading), "")

    def _lines(self, figure: str) -> list[int]:
        """With months across the top, each figure has a row of its own."""
        block = self._block
        if not self._is_across:
            return block.lines
        return [block.places.get((index, figure), (line, ""))[0] for index, line in enumerate(block.lines)]

    def _cells(self, at: int, figure: str) -> list[Cell]:
        if not self._is_across:
            return self._block.others[at]
        return [cells[at] if at < len(cells) else "" for cells in map(self._rows.__getitem__, self._lines(figure))]

    def _sort_of_each(self, figure: str) -> list[int]:
        """For each row, its index into `Seen`: 1 for a negative, 2 more for revenue, and -1 for no figure."""
        if figure not in self._sorts:
            is_credit, left_out = figure == "credit", self.left_out[figure]
            self._sorts[figure] = [
                -1 if value is BAD or not value or index in left_out else ((value < 0) != is_credit) + 2 * is_revenue
                for index, (value, is_revenue) in enumerate(zip(self._found.values[figure], self._revenue, strict=True))
            ]
        return self._sorts[figure]

    def _is_plainly_ordinary(self, at: int, cells: set[Cell]) -> bool:
        """Known from its different values, which saves a pass over the rows."""
        if len(cells) > 4 * MOST_CODES:
            return not any(is_telling(cell) for cell in cells if isinstance(cell, str) and cell.isalpha())
        if not ORDINARY_HEADING.search(plain_words(name_of_column(self._block, at))) or self._holds_sides(at, cells):
            return False
        return not effects_of(self._block, at, dict.fromkeys(map(code_of, cells), Seen(positive=1)), self._headings)

    def _judge(self, at: int, cells: set[Cell], figures: list[str]) -> None:
        name = name_of_column(self._block, at)
        if self._headings.is_ignored(name) or self._headings.part(name):
            return
        is_answered = bool(self._headings.codes(name))
        if not is_answered and self._is_plainly_ordinary(at, cells):
            return
        effects = effects_of(self._block, at, self._seen(at, figures, is_answered), self._headings)
        if isinstance(effects, Problem):
            self._found.findings.problems.append(effects)
            self._is_in_question = True
            return
        # A row of zeros raises no question, but is left out with its like.
        dropped = self._headings.left_out_by(name)
        effects |= {code: Effect(0, 0) for code in map(code_of, cells) if dropped and code.casefold() in dropped}
        if effects or is_answered:
            count_as_read(self._block, at, self._found.findings)
        if effects:
            self._block.effects[at] = effects
            self._change(at, {cell: effects[code_of(cell)] for cell in cells if code_of(cell) in effects}, figures)

    def _seen(self, at: int, figures: list[str], is_answered: bool) -> dict[str, Seen]:
        lines: dict[str, list[int]] = defaultdict(lambda: [0] * len(Seen._fields))
        for figure in figures:
            # Backwards, so that the line which stays with each cell and sort is the first.
            pairs = zip(self._cells(at, figure)[::-1], self._sort_of_each(figure)[::-1], strict=True)
            for (cell, sort), line in dict(zip(pairs, self._lines(figure)[::-1], strict=True)).items():
                if sort >= 0:
                    first = lines[code_of(cell)]
                    first[sort] = min(first[sort] or line, line)
        seen = {code: Seen(*each) for code, each in lines.items()}
        for code in seen.keys() & _VOID:
            if not (is_answered or seen[code].positive):
                seen[code] = seen[code]._replace(positive=self._lone_credit(at, code, figures[0]))
        return seen

    def _lone_credit(self, at: int, code: str, figure: str) -> int:
        """The line of a void credit, which is in doubt like a void charge, unless it undoes another row."""
        values = self._found.values[figure]
        others = set(values)
        rows = zip(self._cells(at, figure), values, self._lines(figure), strict=True)
        lone = (
            line for cell, value, line in rows if cell == code and isinstance(value, Decimal) and -value not in others
        )
        return next(lone, 0) if self._block.table.has_twins else 0

    def _change(self, at: int, effects: dict[Cell, Effect], figures: list[str]) -> None:
        values, table = self._found.values, self._block.table
        self._keep_as_summed(at, effects, figures)
        turned: dict[int, list[str]] = defaultdict(list)
        left_out: set[int] = set()
        for figure in figures:
            rows = zip(self._cells(at, figure), self._revenue, self._lines(figure), strict=True)
            for index, (cell, is_revenue, line) in enumerate(rows):
                if (effect := effects.get(cell)) is None or index in self.left_out[figure]:
                    continue
                sign, value = effect.revenue_sign if is_revenue else effect.sign, values[figure][index]
                if effect.therms and self._block.kind_of(figure) == "therms":
                    self.units[figure][index] = effect.therms
                if not sign:
                    self.left_out[figure].add(index)
                    left_out.add(line)
                elif sign < 0 and value and value is not BAD:
                    turned[line].append(figure)
                    self._turn(index, figure)
                    # A deferral and its amortization are seldom of one side.
                    if (
                        len(turned[line]) == 2
                        and table.one_of
                        and table.positive_side == "debit"
                        and not self._is_across
                    ):
                        cause = f"shares one sign, in column {name_of_column(self._block, at)}, with another figure."
                        self._found.refuse(index, figure, cause, f"{GIVE_SIGNS[:-1]}, and take that column out.")
        self._sorts.clear()
        self._block.count_as_left_out(left_out)
        self._notice(at, effects, self._block.sheet.count(turned), self._block.sheet.count(left_out))

    def _turn(self, index: int, figure: str) -> None:
        self.has_turned = True
        if figure in self._block.table.never_negative:
            self._found.refuse(index, figure, "is below zero, by the code beside it.", "Give it as a positive figure.")
        else:
            self._found.values[figure][index] *= -1

    def _keep_as_summed(self, at: int, effects: dict[Cell, Effect], figures: list[str]) -> None:
        values = self._found.values
        self.as_summed.append({name: list(each) for name, each in values.items()})
        for sign in (1, -1):  # debits less credits, and the reverse
            netted = dict(values)
            for figure in figures:
                factors = [effects.get(cell, Effect()) for cell in self._cells(at, figure)]
                netted[figure] = [
                    value * sign * effect.sign * (effect.therms or 1) if isinstance(value, Decimal) else value
                    for value, effect in zip(values[figure], factors, strict=True)
                ]
            self.as_summed.append(netted)

    def _notice(self, at: int, effects: dict[Cell, Effect], turned: int, left_out: int) -> None:
        place, name, notices = self._block.sheet.place, name_of_column(self._block, at), self._found.findings.notices
        codes = {code_of(cell): effect for cell, effect in effects.items()}
        if turned:
            notices.append(f"{place}: by {name}, {counted(turned, 'row')} took the other sign.")
        if left_out:
            named = listed(sorted(code for code, effect in codes.items() if not effect.sign), "or")
            notices.append(f"{place}: by {name}, {counted(left_out, 'row')} with {named} did not count.")
        for code, effect in sorted(codes.items()):
            if effect.therms not in (0, size := self._headings.unit.size):
                notices.append(f"{place}: by {name}, rows in {code} were {times(Decimal(effect.therms) / size)}.")

    def to_books_unit(self, figure: str, usual: GasUnit) -> None:
        """`usual` is the unit of the rows that name none."""
        units, values, book = self.units[figure], self._found.values[figure], self._headings.unit
        if not units and usual == book:
            return
        for index, value in enumerate(values):
            if isinstance(value, Decimal):
                values[index] = Decimal(f"{(value * units.get(index, usual.size) / book.size).normalize():f}")
                if abs(values[index]) >= LIMIT:
                    self._found.refuse(
                        index, figure, f"is past the limit of {LIMIT:,} {book.name}.", "Check the figure."
                    )

    def leave_out(self, indexes: set[int]) -> None:
        for figure in self._figures:
            self.left_out[figure] |= indexes

    def drop_left_out(self) -> None:
        found = self._found
        for figure, rows in self.left_out.items():
            for index in rows:
                found.values[figure][index] = None
        gone = {
            index
            for rows in self.left_out.values()
            for index in rows
            if all(found.values[figure][index] is None for figure in self._figures)
        }
        found.drop(gone)

"""A stored formula as a spreadsheet formula."""

from collections.abc import Callable
from fractions import Fraction

from ledger.figures import COMPARISONS, LEAVES, Formula, value_of
from ledger.formula_text import Notation
from reports.render.excel.sheets import Sheet

Place = tuple[Sheet, int, int]
# A spreadsheet computes in binary, where an exact half cent can come out a hair short. Rounding first to five more
# places puts it back.
_GUARD = 5
_MOST_TERMS = 30
_MOST_PARTS = 250  # references and operations, at some thirty characters each: Excel stops at 8,192
_IN_EXCEL = {"when": "IF", "unknown": "NA"}


def ranges(places: list[Place], seen_from: Sheet) -> list[str]:
    """References to cells, with runs down a column joined."""
    runs: list[list[Place]] = []
    for place in places:
        if runs and (runs[-1][-1][0], runs[-1][-1][1] + 1, runs[-1][-1][2]) == place:
            runs[-1].append(place)
        else:
            runs.append([place])
    references = []
    for run in runs:
        sheet, top, column = run[0]
        first, last = sheet.reference(top, column, seen_from), sheet.reference(top + len(run) - 1, column, sheet)
        references.append(f"{first}:{last}" if len(run) > 1 else first)
    return references


def _places_to_compare(difference: Formula) -> int:
    """Few enough to hide a binary error, but never so few as to hide a real difference."""
    try:
        apart = abs(value_of(difference))
    except (ZeroDivisionError, KeyError):  # in a branch that was not taken
        apart = Fraction()
    return next((places for places in range(2 + _GUARD, 16) if not apart or apart * 10**places >= 1), 15)


def _parts_in(formula: Formula) -> int:
    """At most, as it would be written in one cell."""
    if formula[0] in LEAVES:
        return 1
    inner = [part for part in formula[1:] if part[0] not in LEAVES or part[0] == "number"]
    cells = len(formula) - 1 - len(inner)
    if formula[0] == "sum" and len(inner) > _MOST_TERMS:
        return 1
    return 1 + (min(cells, _MOST_TERMS) if formula[0] == "sum" else cells) + sum(map(_parts_in, inner))


class ExcelNotation(Notation):
    def __init__(
        self, sheet: Sheet, place_of: Callable[[Formula], list[Place]], spill: Callable[[Formula], Place]
    ) -> None:
        """`spill` gives a term a cell of its own, since one formula holds only so many."""
        super().__init__(self._reference)
        self._sheet, self._place_of, self._spill = sheet, place_of, spill

    def _reference(self, leaf: Formula) -> str:
        if leaf[0] == "number":
            return str(leaf[1])
        found = ranges(self._place_of(leaf), self._sheet)
        return found[0] if len(found) == 1 and ":" not in found[0] else f"SUM({','.join(found)})"

    def _ranked(self, formula: Formula) -> tuple[str, int]:
        # A comparison is written as a difference, and a sum has its own way.
        if formula[0] not in (*LEAVES, *COMPARISONS, "if", "sum") and _parts_in(formula) > _MOST_PARTS:
            formula = (formula[0], *(part if part[0] in LEAVES else self._in_a_cell(part) for part in formula[1:]))
        return super()._ranked(formula)

    def _in_a_cell(self, part: Formula) -> Formula:
        """As a leaf that is written as it stands."""
        return "number", ranges([self._spill(part)], self._sheet)[0]

    def sign(self, operation: str) -> str:
        return "-" if operation == "negate" else operation

    def sum(self, terms: Formula) -> str:
        cells = [term for term in terms if term[0] in LEAVES and term[0] != "number"]
        parts = ranges([place for term in cells for place in self._place_of(term)], self._sheet)
        if len(parts) + len(terms) - len(cells) > _MOST_TERMS or _parts_in(("sum", *terms)) > _MOST_PARTS:
            return f"SUM({','.join(ranges([self._spill(term) for term in terms], self._sheet))})"
        parts += [self.write(term) for term in terms if term[0] not in LEAVES or term[0] == "number"]
        return f"SUM({','.join(parts)})"

    def function(self, name: str, parts: Formula) -> str:
        if name in COMPARISONS:
            difference = ("-", *parts)
            return f"ROUND({self.write(difference)},{_places_to_compare(difference)}){name}0"
        if name == "if":
            return self.function("when", [(">", *parts[:2]), *parts[2:]])
        texts = [self.write(part) for part in parts]
        if name == "round":
            return f"ROUND(ROUND({texts[0]},{max(int(texts[1]), 0) + _GUARD}),{texts[1]})"
        return f"{_IN_EXCEL.get(name, name.upper())}({','.join(texts)})"

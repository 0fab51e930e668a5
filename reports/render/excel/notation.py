"""A stored formula as a spreadsheet formula."""

from collections.abc import Callable

from ledger.figures import LEAVES, Formula
from ledger.formula_text import Notation
from reports.render.excel.sheets import Sheet

Place = tuple[Sheet, int, int]
# A spreadsheet computes in binary, where an exact half cent can come out a hair short. Rounding first to five more
# places puts it back.
_GUARD = 5
_MOST_TERMS = 30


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

    def sign(self, operation: str) -> str:
        return "-" if operation == "negate" else operation

    def sum(self, terms: Formula) -> str:
        cells = [term for term in terms if term[0] in LEAVES and term[0] != "number"]
        parts = ranges([place for term in cells for place in self._place_of(term)], self._sheet)
        if len(parts) + len(terms) - len(cells) > _MOST_TERMS:
            return f"SUM({','.join(ranges([self._spill(term) for term in terms], self._sheet))})"
        parts += [self.write(term) for term in terms if term[0] not in LEAVES or term[0] == "number"]
        return f"SUM({','.join(parts)})"

    def function(self, name: str, parts: Formula) -> str:
        texts = [self.write(part) for part in parts]
        if name == "round":
            return f"ROUND(ROUND({texts[0]},{int(texts[1]) + _GUARD}),{texts[1]})"
        if name == "if":
            return f"IF(ROUND({self.write(('-', parts[0], parts[1]))},{2 + _GUARD})>0,{texts[2]},{texts[3]})"
        return f"{name.upper()}({','.join(texts)})"

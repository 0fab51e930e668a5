"""How wide a sheet's columns are, in digits: with room to spare, or snug where that would print too small."""

from math import ceil

from reports.render.excel.printing import digits_in

_BOLD, _INSET, _GAP = 1.08, 1.2, 0.3
_WIDEST = 60


class Widths:
    def __init__(self) -> None:
        self.roomy: dict[int, int] = {}
        self._snug: dict[int, float] = {}

    def at_least(self, column: int, roomy: int, snug: float) -> None:
        if roomy > self.roomy.get(column, 0):
            self.roomy[column] = roomy
        if snug > self._snug.get(column, 0):
            self._snug[column] = snug

    def figure(self, column: int, shown: str) -> None:
        """Without its parentheses, for which even a debit leaves room on the right."""
        self.at_least(column, len(shown) + 4, len(shown) - (shown.count(",") + 1) / 2 + 1)

    def text(self, column: int, lines: list[str], is_bold: bool) -> None:
        snug = max(map(digits_in, lines), default=0) * (_BOLD if is_bold else 1) + (_INSET if column else 0)
        self.at_least(column, max(map(len, lines), default=0) + 3, snug)

    def section(self, column: int, text: str) -> None:
        self.text(column, [text[:_WIDEST]], is_bold=True)

    def heading(self, column: int, name: str) -> None:
        """It may take two lines."""
        words = name.split() or [""]
        halves = ([" ".join(words[:at]), " ".join(words[at:])] for at in range(len(words)))
        snug = min(max(map(digits_in, lines)) for lines in halves) * _BOLD + _INSET
        self.at_least(column, max(max(map(len, words)), len(name) // 2) + 4, snug)

    @property
    def snug(self) -> dict[int, int]:
        return {column: min(width, ceil(self._snug.get(column, 0) + _GAP)) for column, width in self.roomy.items()}

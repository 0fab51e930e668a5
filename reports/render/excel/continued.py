"""The name of a part that runs on to another page, over that page's first row.

Where pages end is known only once formulas have fixed every row, so it is drawn, and has no row of its own.
"""

from typing import Any

from reports.render.excel.printing import ROW_POINTS, lines_in
from reports.render.excel.styles import SECTION_COLOR

_PIXELS_A_POINT, _PIXELS_A_DIGIT, _PIXELS_BETWEEN = 4 / 3, 7, 5
_AROUND = 6  # points: a box keeps its text from its edges


def _points(words: str, across: list[int]) -> float:
    return lines_in(words, max(sum(across) - 2, 1)) * ROW_POINTS + _AROUND


class Continued:
    """`across` is the widths of the columns that a name may cross."""

    def __init__(self) -> None:
        self._words = ""  # for the part that is being written
        self._over: dict[int, str] = {}  # by row, should it begin a page

    def begin(self, name: str) -> None:
        self._words = name and f"{name} (continued)"

    def holds(self, row: int) -> None:
        if self._words:
            self._over[row] = self._words

    def most_points(self, across: list[int]) -> float:
        return max((_points(words, across) for words in set(self._over.values())), default=0)

    def draw(self, page: Any, row: int, across: list[int]) -> float:
        """It gives the points that it takes of the row, which are none where no part runs on."""
        if not (words := self._over.get(row)):
            return 0
        points = _points(words, across)
        options = {
            "width": sum(width * _PIXELS_A_DIGIT + _PIXELS_BETWEEN for width in across) - 2,
            "height": int(points * _PIXELS_A_POINT) - 2,
            "y_offset": 1,
            "font": {"name": "Arial", "size": 10, "bold": True},
            "align": {"vertical": "middle"},
            "fill": {"color": SECTION_COLOR},
            "line": {"none": True},
        }
        page.insert_textbox(row, 0, words, options)
        return points

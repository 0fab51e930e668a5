"""The rows around a table's figures: titles, footnotes, ruled lines and page marks."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from importers.files.cells import Cell, Sheet, text_of
from ledger.errors import Cells
from ledger.months import NAMES

T = TypeVar("T")
MARKER = r"\*{1,3}|[†‡§¹²³⁴⁵]|\([a-z1-9]\)|\[[a-z1-9]\]"
_FOOTNOTE = re.compile(rf"{MARKER}|[a-z1-9]\)|notes?\b|source:", re.IGNORECASE)
_RULE = re.compile(r"[-=_+~*.|—–─═ ]+")
_PAGE = r"(page|pg|seite|p[aá]gina)\b[.: ]*(no\.? ?|# ?)?\d+( ?(of|/|von|de|sur) ?\d+)?"
PAGE = re.compile(rf"\b{_PAGE}\b", re.IGNORECASE)
_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in NAMES).lower()
_CHANGES_MONTHLY = re.compile(
    rf"\b({_PAGE}|\d{{1,4}}[-/.]\d{{1,2}}[-/.]\d{{2,4}}|\d{{4}}[-/]\d{{1,3}}|\d{{1,2}}[-/.]\d{{4}}"
    rf"|\d\d?:\d\d(:\d\d)?( ?[ap]m)?|(\d\d?[- ])?({_MONTH}|sept)([-. ]+\d\d?\b)?|(fy ?)?(19|20)\d\d(\d\d){{0,2}}"
    r"|fy ?\d\d|q[1-4]|period:? \d+|continued|cont'?d)\b"
)


class Note(NamedTuple):
    line: int  # 0 for a sheet's name
    text: str

    @classmethod
    def of(cls, line: int, cells: Sequence[Cell]) -> "Note":
        return cls(line, " ".join(" ".join(map(text_of, cells)).split()))

    @property
    def wording(self) -> str:
        return wording(self.text)

    @property
    def is_a_footnote(self) -> bool:
        return bool(_FOOTNOTE.match(self.text))

    def place(self, sheet: Sheet) -> str:
        return sheet.row(self.line) if self.line else sheet.place

    def cells(self, sheet: Sheet) -> Cells:
        return sheet.cells([self.line] if self.line else [])


def is_a_rule(cells: Sequence[Cell]) -> bool:
    """A single dash is a zero, and so is no rule."""
    texts = [text_of(cell) for cell in cells if cell]
    return all(map(_RULE.fullmatch, texts)) and any(len(text) > 1 for text in texts)


@lru_cache(maxsize=4096)
def wording(text: str) -> str:
    """What stays the same from page to page and from month to month."""
    return " ".join(re.findall(r"[^\W_]+|[$€£*†‡]", _CHANGES_MONTHLY.sub(" ", text.casefold())))


class Answers(Generic[T]):
    """What book.toml says of some texts. An answer holds for the same words with another date or page number."""

    def __init__(self, given: Mapping[str, T]) -> None:
        self._exact = dict(given)
        self.by_wording = {wording(text): meaning for text, meaning in given.items() if wording(text)}

    def to_exactly(self, text: str) -> T | None:
        return self._exact.get(text)

    def to(self, text: str) -> T | None:
        return self._exact.get(text) or self.by_wording.get(wording(text))

"""What `[import]` in book.toml has answered already, and the lines that would add to it."""

from accounts.tariff.company import ImportMap
from importers.files.cells import Cell
from importers.questions import answer
from importers.tables.heading_forms import key_of
from importers.tables.words.notes import Answers
from ledger.errors import Answer


class GivenAnswers:
    def __init__(self, mapping: ImportMap | None) -> None:
        self.has_a_book = mapping is not None  # without one, no question can be answered by a line
        self.mapping = mapping or ImportMap()
        self.of_rows, self.of_titles = Answers(self.mapping.rows), Answers(self.mapping.titles)
        self._ignored = set(map(key_of, self.mapping.ignore_columns))

    def is_ignored(self, cell: Cell) -> bool:
        return isinstance(cell, str) and key_of(cell) in self._ignored

    def ignoring(self, when: str, *headings: str) -> Answer:
        return answer(when, ["ignore_columns"], [*self.mapping.ignore_columns, *headings])

    def left_out_by(self, heading: str) -> set[str]:
        """The codes that leave a row out, in small letters."""
        codes = {} if self.is_ignored(heading) else self.codes(heading)
        return {code.casefold() for code, meaning in codes.items() if meaning == "leave out"}

    def codes(self, heading: str) -> dict[str, str]:
        """The meaning that book.toml gives each value under that heading."""
        return self.mapping.codes.get(self.key_in_codes(heading), {})

    def key_in_codes(self, heading: str) -> str:
        """The heading as book.toml's `codes` writes it, so that an answer takes that line's place."""
        return next((name for name in self.mapping.codes if key_of(name) == key_of(heading)), heading)

    def mapped(self, when: str, heading: str, meaning: str | dict[str, str]) -> Answer:
        given = {
            name: each.as_written for name, each in self.mapping.columns.items() if key_of(name) != key_of(heading)
        }
        return answer(when, ["columns"], given | {heading: meaning})

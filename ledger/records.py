"""What a book holds, as immutable values."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, NamedTuple

from ledger.months import Month
from ledger.people import Person
from ledger.workings import Working

BY_HAND = ("manual", "reversal")  # the kinds of entry that a person posts, and no close does
ANSWERS = "answers"  # in a note's record: by filing, the edits that it speaks for


class Posting(NamedTuple):
    account: str
    cents: int  # a debit is positive
    memo: str = ""  # only where a line's own text differs from its entry's


class Entry(NamedTuple):
    date: str  # 2025-03-31
    kind: str
    column: str  # where it shows in the roll-forward
    memo: str
    postings: tuple[Posting, ...]
    cite: str = ""
    reference: str = ""  # the user's own label for a manual entry
    source: str = ""  # where a manual entry stood in its file
    subject: str = ""  # with `label`, the step of the month's workings that gave the amount
    label: str = ""
    reverses: int | None = None
    number: int = 0  # this and `record` are set once it is stored
    record: int = 0

    @property
    def month(self) -> Month:
        return Month(self.date[:7])


class InputRow(NamedTuple):
    table: str
    month: Month
    key: str  # what tells it from the month's other rows; empty for invoice lines, where twins are real
    cells: dict[str, str | None]  # an absent column is left out; an empty cell is None
    sheet: str
    line: int
    id: int = 0  # this and `record` are set once it is stored
    record: int = 0
    parts: tuple["InputRow", ...] = ()  # the stored rows, where this one joins several

    @property
    def given(self) -> dict[str, str | None]:
        """The cells alone. A table with months across the top also keeps each figure's line, under `@column`."""
        return {column: value for column, value in self.cells.items() if column[0] != "@"}

    @property
    def figures(self) -> dict[str, str]:
        """The cells that are not empty."""
        return {column: value for column, value in self.given.items() if value is not None}

    def part_with(self, column: str) -> "InputRow":
        """The stored row that gave that figure."""
        return next((part for part in self.parts if part.cells.get(column) is not None), self)

    def line_of(self, column: str) -> int:
        return int(self.cells.get(f"@{column}") or self.line)


class SourceFile(NamedTuple):
    name: str
    sha256: str
    content: bytes | None  # None where it is not kept, or is kept under an earlier record

    @classmethod
    def of(cls, name: str, content: bytes) -> "SourceFile":
        return cls(name, sha256(content).hexdigest(), content)


class Account(NamedTuple):
    code: str
    name: str
    type: str  # asset, liability, equity, income or expense
    ferc: str
    ledger_number: str


class Total(NamedTuple):
    month: Month
    account: str
    column: str
    cents: int


@dataclass(frozen=True)
class Act:
    """All that one link of the chain adds to a book."""

    kind: str
    month: Month  # the month that was open
    summary: str
    reason: str = ""
    detail: dict[str, Any] = field(default_factory=dict)
    file: SourceFile | None = None
    inputs: Sequence[InputRow] = ()
    superseded: Sequence[int] = ()
    workings: Sequence[Working] = ()
    accounts: Sequence[Account] = ()
    entries: Sequence[Entry] = ()
    who: str = ""  # set as it is stored


class Record(NamedTuple):
    """A stored act."""

    number: int
    kind: str
    month: Month
    at: str  # UTC
    who: str
    summary: str
    reason: str
    detail: dict[str, Any]
    file_name: str
    file_sha256: str
    seal: str

    @property
    def when(self) -> str:
        return f"{self.at[:10]} {self.at[11:19]} UTC"

    @property
    def person(self) -> Person:
        return Person.stored(self.who, self.detail.get("by", {}))

    @property
    def version(self) -> str:
        """The release of Trueup that stored it. The first release did not say."""
        return str(self.detail.get("trueup", "1.0.0"))

    @property
    def arithmetic(self) -> int:
        """The edition of the rules by which it was computed."""
        return int(self.detail.get("arithmetic", 1))

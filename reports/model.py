"""A report before it is rendered: tables of exact figures and plain text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cache
from typing import IO, Any, NamedTuple, Protocol

from accounts.settings.units import THERMS, GasUnit
from ledger.money import dollars
from ledger.months import Month
from ledger.records import Record
from reports.progress import Progress

Value = Decimal | str | int | None  # an int is a number that names something, such as an entry
Row = Sequence[Value]
_SPELLED = {"ferc": "FERC", "sha256": "SHA-256", "gl": "GL", "utc": "(UTC)", "rollforward": "roll-forward"}


class Heading(tuple[str]):
    """A row that heads the rows after it. Like a total, it is for people, and is left out of CSV and JSON."""

    def __new__(cls, text: str) -> "Heading":
        return super().__new__(cls, (text,))


class Total(tuple[Value, ...]):
    pass


class Subtotal(tuple[Value, ...]):
    """A row that is ruled like a total, and is still data."""


def like(row: Row, cells: Iterable[Value]) -> Row:
    """Other cells, which are a total or a subtotal if that row is."""
    return type(row)(cells) if isinstance(row, Total | Subtotal) else tuple(cells)


class RowsOnDemand(Sequence[Row]):
    """Many rows, which are made only for a format that shows them."""

    def __init__(self, make: Callable[[], list[Row]]) -> None:
        self._rows = cache(make)

    def __len__(self) -> int:
        return len(self._rows())

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows())

    def __getitem__(self, at: Any) -> Any:
        return self._rows()[at]


class Text(NamedTuple):
    """A paragraph, with what stands before its first line and before the others."""

    text: str
    first: str = ""
    rest: str = ""


def bullet(text: str, mark: str = "  - ") -> Text:
    return Text(text, mark, " " * len(mark))


def capital(label: str) -> str:
    """An analyst's own name stays as it is written."""
    return label if "_" in label else label[:1].upper() + label[1:]


def title_of(name: str) -> str:
    return capital(" ".join(_SPELLED.get(word, word) for word in name.split("_")))


@dataclass
class Table:
    name: str
    columns: Sequence[str]
    rows: Sequence[Row]
    title: str = ""
    keys: int = 1  # the columns that are repeated where a table is too wide for one panel
    if_used: Sequence[str] = ()  # columns that people see only where they hold something
    last: Sequence[str] = ()  # columns that go after all the others in a CSV of several tables, so that none moves
    if_too_wide: "Table | None" = None  # the same figures another way round, for a terminal that would need panels

    @property
    def data(self) -> list[Row]:
        return [row for row in self.rows if not isinstance(row, Heading | Total)]

    def headed_in(self, unit: GasUnit) -> "Table":
        return self if unit == THERMS else replace(self, columns=[unit.heading(name) for name in self.columns])

    def for_people(self) -> "Table":
        rows = [row for row in self.rows if not isinstance(row, Heading)]
        kept = [at for at, name in enumerate(self.columns) if name not in self.if_used or any(row[at] for row in rows)]
        if len(kept) == len(self.columns):
            return self
        narrowed = [row if isinstance(row, Heading) else like(row, (row[at] for at in kept)) for row in self.rows]
        return replace(self, columns=[self.columns[at] for at in kept], rows=narrowed, if_used=())


class Masthead(NamedTuple):
    company: str = ""
    period: str = ""
    seal: str = ""
    at: str = ""  # when that seal was made

    @classmethod
    def sealed_by(cls, record: Record | None, company: str, period: str = "") -> "Masthead":
        return cls(company, period, record.seal, record.at) if record else cls(company, period)


class BalanceOverTime(NamedTuple):
    """An account's month-end balances in cents, for a chart."""

    account: str
    booked: dict[Month, int]
    projected: dict[Month, int]
    what_if: dict[Month, int]
    rate_changes: list[Month]


class Naming(Protocol):
    """Puts names for the codes that a report's tables and notes have for programs."""

    def in_table(self, table: Table) -> Table: ...

    def message(self, text: str) -> str: ...

    def account(self, code: str) -> str: ...


@dataclass
class Report:
    title: str
    masthead: Masthead
    tables: list[Table]
    notes: list[str] = field(default_factory=list)
    # How people see it, where that differs from the tables. It is built only for them.
    layout: Callable[[], Sequence[Table | Text]] | None = None
    figures: dict[str, Any] = field(default_factory=dict)  # more keys for JSON
    workbook: Callable[[], bytes] | None = None  # a workpaper with live formulas
    warnings: list[str] = field(default_factory=list)
    in_csv: Table | None = None  # where CSV has only one of the tables
    differs: bool = False  # a check found differences
    page: Callable[[], str] | None = None  # one HTML file
    balances: Sequence[BalanceOverTime] = ()  # to be drawn
    kept: Sequence[Record] = ()  # notes and attachments, for a page to link to
    unit: GasUnit = THERMS  # for headings that say therms
    large_workbook: Callable[[IO[bytes], Progress | None], None] | None = None  # writes one that is too large to hold
    names: Naming | None = None  # for a terminal and a workbook. A page gives each account both its name and its code.
    sheets: Callable[[], Sequence[Table | Text]] | None = None  # what a plain workbook shows, if not the layout

    def named(self, table: Table) -> Table:
        return self.names.in_table(table) if self.names else table

    def name_of(self, account: str) -> str:
        return self.names.account(account) if self.names else account

    @property
    def named_balances(self) -> list[BalanceOverTime]:
        return [each._replace(account=self.name_of(each.account)) for each in self.balances]

    @property
    def named_notes(self) -> list[str]:
        return list(map(self.names.message, self.notes)) if self.names else self.notes

    @property
    def csv_tables(self) -> list[Table]:
        return [self.in_csv] if self.in_csv else self.tables

    def shown(self, instead: Callable[[], Sequence[Table | Text]] | None = None) -> list[Table | Text]:
        layout = instead or self.layout
        parts = layout() if layout else self.tables
        return [part.for_people().headed_in(self.unit) if isinstance(part, Table) else part for part in parts]


def dollars_if_any(cents: int | None) -> Decimal | None:
    return None if cents is None else dollars(cents)


def sums(rows: Sequence[Row], columns: range) -> list[Decimal]:
    return [sum((value for row in rows if isinstance(value := row[at], Decimal)), Decimal("0.00")) for at in columns]

"""A draft: records kept in memory on top of a book, which read as if they had been stored. The book is only read."""

import json
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterator
from copy import copy
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple, NoReturn, TypeVar, cast

from ledger.months import Month
from ledger.records import BY_HAND, Account, Act, Entry, InputRow, Record, Total
from ledger.storage.chain import Row
from ledger.storage.reader import Reader
from ledger.storage.rows import Rows, input_from, record_from
from ledger.storage.view import Link
from ledger.storage.writer import Writer
from ledger.workings_in_part import Layer

T = TypeVar("T")
_MONTHS_KEPT = 30


class _Drafted(NamedTuple):
    number: int
    kind: str
    month: Month
    rows: Rows
    record: Record
    inputs: list[InputRow]
    entries: list[Entry]


def _no_connection() -> NoReturn:
    raise TypeError("SQL would not see what a draft holds")


def _within(month: str, first: Month | None, last: Month | None) -> bool:
    return (first is None or month >= first) and (last is None or month <= last)


class Draft(Writer):
    """Each method joins the book's answer to its own. `Reader` says what they mean."""

    def __init__(self, book: Reader) -> None:
        super().__init__(Link(_no_connection))
        last = book.latest()
        self._book, self._first_number = book, last.number + 1 if last else 1
        self._all: list[_Drafted] = []
        self._answers: dict[Hashable, Any] = {}
        # A correction reads every month once, and they are too large to keep.
        self._recent_layer = lru_cache(_MONTHS_KEPT)(lambda last, *asked: book.before(last + 1).layer(*asked))

    def _once(self, ask: Callable[..., T], *arguments: Hashable, **options: Hashable) -> T:
        """The book does not change under a draft, and each month that a draft closes asks it much the same."""
        key = (ask.__name__, min(self._limit, self._first_number - 1), arguments, *options.items())
        if key not in self._answers:
            self._answers[key] = ask(*arguments, **options)
        return cast(T, self._answers[key])

    def _keep(self, act: Act, rows: Rows) -> None:
        record = rows["records"][0][0]
        numbers = (row[0] for row in rows["entries"])
        entries = [entry._replace(number=n, record=record) for n, entry in zip(numbers, act.entries, strict=True)]
        inputs = list(map(input_from, rows["inputs"]))
        self._all.append(_Drafted(record, act.kind, act.month, rows, record_from(rows["records"][0]), inputs, entries))

    def before(self, record: int) -> Reader:
        earlier = copy(self)
        earlier._book, earlier._limit = self._book.before(min(record, self._first_number)), record - 1
        return earlier

    def _drafted(self, *kinds: str) -> list[_Drafted]:
        return [each for each in self._all if each.number <= self._limit and (not kinds or each.kind in kinds)]

    def _rows(self, table: str) -> Iterator[Row]:
        return chain.from_iterable(each.rows[table] for each in self._drafted())

    def _own_entries(self, record: int | None = None) -> Iterator[Entry]:
        return chain.from_iterable(each.entries for each in self._drafted() if record in (None, each.number))

    def _own_totals(self) -> Iterator[Row]:
        """Month, account, column and cents."""
        return (row[2:] for row in self._rows("totals"))

    def records(self, *kinds: str, with_key: str = "") -> list[Record]:
        if with_key:
            own = [each.record for each in self._drafted(*kinds) if with_key in each.record.detail]
            return self._book.records(*kinds, with_key=with_key) + own
        return self._once(self._book.records, *kinds) + [each.record for each in self._drafted(*kinds)]

    def records_after(self, number: int) -> list[Record]:
        own = [each.record for each in self._drafted() if each.number > number]
        return self._once(self._book.records_after, number) + own

    def record(self, number: int) -> Record:
        if number < self._first_number:
            return self._once(self._book.record, number)
        return self._drafted()[number - self._first_number].record

    def latest(self, *kinds: str, month: Month | None = None) -> Record | None:
        own = [each.record for each in self._drafted(*kinds) if month in (None, each.month)]
        return own[-1] if own else self._once(self._book.latest, *kinds, month=month)

    def file(self, sha256: str) -> bytes | None:
        own = (content for each in self._all for _, stored, content in each.rows["files"] if stored == sha256)
        content: bytes | None = next(own, None)
        return self._once(self._book.file, sha256) if content is None else content

    def inputs(self, first: Month | None = None, last: Month | None = None, *tables: str) -> list[InputRow]:
        own = [
            row
            for each in self._drafted()
            for row in each.inputs
            if (first is None or first <= row.month <= (last or first)) and (not tables or row.table in tables)
        ]
        gone = {id_ for id_, _ in self._rows("superseded")}
        return [row for row in self._once(self._book.inputs, first, last, *tables) + own if row.id not in gone]

    def inputs_by_id(self, ids: Collection[int]) -> dict[int, InputRow]:
        wanted = set(ids)
        own = {row[0]: input_from(row) for row in self._rows("inputs") if row[0] in wanted}
        return self._book.inputs_by_id(wanted - own.keys()) | own

    def changed_inputs(self, after: int, through: Month) -> list[tuple[InputRow, int]]:
        added = [(input_from(row), row[1]) for row in self._rows("inputs") if row[1] > after and row[3] <= through]
        gone = {id_: record for id_, record in self._rows("superseded") if record > after}
        dropped = [(row, gone[row.id]) for row in self.inputs_by_id(gone).values() if row.month <= through]
        changes = self._book.changed_inputs(after, through) + added + dropped
        return sorted(changes, key=lambda change: (change[1] != change[0].record, change[0].id))

    def superseded_inputs(self, month: Month) -> list[tuple[InputRow, int]]:
        gone = {row[0]: row[1] for row in self._rows("superseded")}
        own = [(row, gone[row.id]) for row in self.inputs_by_id(gone).values() if row.month == month]
        return sorted(self._book.superseded_inputs(month) + own, key=lambda each: each[0].id)

    def last_input(self) -> int:
        return max((row[0] for row in self._rows("inputs")), default=0) or self._book.last_input()

    def layer(self, month: Month, record: int | None = None) -> Layer | None:
        for each in reversed(self._drafted()):
            if each.number == record or (record is None and each.kind == "close"):
                for _, _, stored_month, steps in each.rows["workings"]:
                    if stored_month == month:
                        return Layer.from_json(month, each.number, json.loads(steps))
        return self._recent_layer(min(self._limit, self._first_number - 1), month, record)

    def close_numbers(self) -> set[int]:
        return self._once(self._book.close_numbers) | {each.number for each in self._drafted("close")}

    def recomputed_by(self, close: Record) -> list[Month]:
        own = (Month(month) for record, _, month, _ in self._rows("workings") if record == close.number)
        return sorted(month for month in own if month < close.month) or self._book.recomputed_by(close)

    def account_versions(self) -> list[tuple[int, Account]]:
        return self._once(self._book.account_versions) + [(row[0], Account(*row[2:])) for row in self._rows("accounts")]

    def totals(self, first: Month | None = None, last: Month | None = None, column: str = "") -> list[Total]:
        sums = Counter({total[:3]: total.cents for total in self._book.totals(first, last, column)})
        for month, account, name, cents in self._own_totals():
            if _within(month, first, last) and column in ("", name):
                sums[Month(month), account, name] += cents
        return sorted(Total(*key, cents) for key, cents in sums.items())

    def posted_by_hand(self, month: Month) -> dict[str, int]:
        sums = Counter(self._book.posted_by_hand(month))
        totals = (row for each in self._drafted() if each.kind != "close" for row in each.rows["totals"])
        for _, _, stored_month, account, _, cents in totals:
            if stored_month == month:
                sums[account] += cents
        return dict(sums)

    def balances(self, through: Month | None = None) -> dict[str, int]:
        sums = Counter(self._once(self._book.balances, through))
        for month, account, _, cents in self._own_totals():
            if _within(month, None, through):
                sums[account] += cents
        return dict(sums)

    def entries(
        self,
        first: Month | None = None,
        last: Month | None = None,
        *,
        record: int | None = None,
        number: int | None = None,
        reverses: int | None = None,
    ) -> Iterator[Entry]:
        yield from self._book.entries(first, last, record=record, number=number, reverses=reverses)
        for entry in self._own_entries(record):
            is_asked_for = number in (None, entry.number) and reverses in (None, entry.reverses)
            if is_asked_for and _within(entry.date[:7], first, last):
                yield entry

    def by_hand(self, first: Month, last: Month, accounts: Collection[str]) -> list[Entry]:
        own = [
            entry
            for entry in self._own_entries()
            if entry.kind in BY_HAND
            and _within(entry.month, first, last)
            and any(posting.account in accounts for posting in entry.postings)
        ]
        return self._book.by_hand(first, last, accounts) + own

    def reversals(self, first: Month) -> list[tuple[Entry, Entry]]:
        pairs = list(self._once(self._book.reversals, first))
        for entry in self._own_entries():
            if entry.reverses and entry.month >= first and (undone := self.entry(entry.reverses)):
                pairs.append((entry, undone))
        return pairs

    def labels(self, month: Month, kind: str) -> Iterator[tuple[str, str, str]]:
        yield from self._book.labels(month, kind)
        for entry in self._own_entries():
            if entry.kind == kind and entry.month == month:
                yield entry.date, entry.reference, entry.memo

    def last_entry(self) -> int:
        own = [each.entries[-1].number for each in self._drafted() if each.entries]
        return own[-1] if own else self._book.last_entry()

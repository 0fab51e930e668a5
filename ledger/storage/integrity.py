"""Checks of what is stored, which need no knowledge of how it was computed."""

import hashlib
import itertools
import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from sqlalchemy import Executable, Integer, Select, bindparam, func, select
from sqlalchemy.exc import OperationalError

from ledger.errors import Problem, counted
from ledger.storage import chain, schema
from ledger.storage.formats import format_of
from ledger.storage.reader import Reader

_ALTERED = "does not match its seal: something stored with it was changed, added or removed."
_UNREADABLE = "holds a value that cannot be read, so something stored with it was changed."

_entries, _postings = schema.entries.c, schema.postings.c
_RECORD = bindparam("record", type_=Integer)
_NET = func.sum(_postings.cents)
_KEYS = (_entries.date, _postings.account, _entries.column_name)
_LINES = (
    select()
    .select_from(schema.entries.outerjoin(schema.postings, _postings.entry == _entries.number))
    .where(_entries.record == _RECORD)
)
_UNBALANCED = (
    _LINES.add_columns(_entries.number)
    .group_by(_entries.number)
    .having((_NET != 0) | (func.count(_postings.line) < 2))
    .limit(10)
)
_SUMS = _LINES.add_columns(*_KEYS, _NET).group_by(*_KEYS)


@cache
def rows_of(table_name: str, *columns: str) -> Select[*tuple[Any, ...]]:
    """The query for one record's rows, which takes `record`."""
    table = schema.metadata.tables[table_name]
    query = select(*(table.c[name] for name in columns)).order_by(*table.primary_key)
    if table is schema.postings:
        return query.where(_postings.entry.in_(select(_entries.number).where(_entries.record == _RECORD)))
    return query.where((table.c.number if table is schema.records else table.c.record) == _RECORD)


def _names_its_release(detail: str) -> bool:
    try:
        return "trueup" in json.loads(detail)
    except (ValueError, TypeError):
        return False


class ChainCheck:
    """Walks the chain. `problems` yields the faults record by record, the earliest first."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self.rows: Counter[str] = Counter()
        self.seals: dict[str, int] = {}
        self._has_met_format_2 = False

    def problems(self) -> Iterator[Problem]:
        stored, connection = schema.records.c, self._reader.connection
        query = select(stored.kind, stored.summary, stored.detail, stored.recipe, stored.seal)
        previous, expected = "", 1
        for number in connection.scalars(select(stored.number).order_by(stored.number)).all():
            place, seal = f"Record {number}", ""
            if number != expected:
                missing = f"Record {expected}"
                yield Problem.about(missing, f"is missing: the next one stored is record {number}.")
            try:
                kind, summary, detail, recipe, seal = connection.execute(query.where(stored.number == number)).one()
                place += f" ({kind}: {summary})"
                if recipe not in chain.RECIPES:
                    yield Problem.about(place, f"names an unknown recipe for its seal, {recipe}.")
                elif self._seal(number, recipe, previous) != seal:
                    yield Problem.about(place, _ALTERED)
                else:
                    self.seals[seal] = number
                    yield from (Problem.about(place, fault) for fault in self._format_faults(detail))
                yield from (Problem(fault, place=place) for fault in self._faults(number))
            except (OperationalError, OverflowError) as error:
                # SQLite lets any value into any column. Other errors are the database's, and not the record's.
                if isinstance(error, OperationalError) and not re.search("decode|overflow", str(error.orig)):
                    raise
                yield Problem.about(place, _UNREADABLE)
            previous, expected = seal, number + 1
        for table in schema.WRITE_ORDER:
            uncovered = (connection.scalar(select(func.count()).select_from(table)) or 0) - self.rows[table.name]
            if uncovered > 0:
                place = f"The table {table.name}"
                yield Problem.about(place, f"has {counted(uncovered, 'row')} that no record covers.")

    def _format_faults(self, detail: str) -> Iterator[str]:
        """No seal covers the mark of the book's format, and setting it back would let Trueup 1.0 write again."""
        if not _names_its_release(detail):
            if self._has_met_format_2:
                yield "was stored in format 1 after the book had been upgraded, so the mark of its format was set back."
        elif not self._has_met_format_2:
            self._has_met_format_2 = True
            if format_of(self._reader.connection) == 1:
                yield "was stored in format 2, but the book is marked as format 1, so that mark was set back."

    def _seal(self, record: int, recipe: int, previous: str) -> str:
        def counted(table: str, columns: list[str]) -> Iterator[Sequence[chain.Row]]:
            for batch in self._reader.batches(rows_of(table, *columns), record=record):
                self.rows[table] += len(batch)
                yield batch

        return chain.seal(recipe, previous, lambda *which: itertools.chain.from_iterable(counted(*which)))

    def _faults(self, record: int) -> Iterator[str]:
        def run(query: Executable) -> Sequence[Any]:
            return self._reader.connection.execute(query, {"record": record}).all()

        yield from (f"entry {number} does not balance." for (number,) in run(_UNBALANCED))
        off: Counter[tuple[str, str, str]] = Counter()
        for date, account, column, cents in run(_SUMS):
            off[str(date)[:7], str(account), str(column)] += int(cents or 0)
        for month, account, column, cents in run(rows_of("totals", "month", "account", "column_name", "cents")):
            off[str(month), str(account), str(column)] -= cents if isinstance(cents, int) else 0
        for (month, account, _), cents in sorted(off.items()):
            if cents:
                yield f"the stored balance of {account} for {month} differs from its postings."
        for sha256, content in run(rows_of("files", "sha256", "content")):
            if not isinstance(content, bytes) or hashlib.sha256(content).hexdigest() != sha256:
                yield "its stored file does not match the file's SHA-256."

"""Checks of what is stored, which need no knowledge of how it was computed."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from sqlalchemy import Select, func, select
from sqlalchemy.exc import OperationalError

from ledger import chain, schema
from ledger.reader import Reader

_entries, _postings = schema.entries.c, schema.postings.c


def rows_of(table_name: str, columns: list[str], record: int) -> Select[*tuple[Any, ...]]:
    table = schema.metadata.tables[table_name]
    query = select(*(table.c[name] for name in columns)).order_by(*table.primary_key)
    if table is schema.postings:
        return query.where(_postings.entry.in_(select(_entries.number).where(_entries.record == record)))
    return query.where((table.c.number if table is schema.records else table.c.record) == record)


class ChainCheck:
    """Walks the chain. `problems` yields the faults record by record, the earliest first."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self.rows: Counter[str] = Counter()
        self.seals: dict[str, int] = {}

    def problems(self) -> Iterator[str]:
        stored, run = schema.records.c, self._reader.connection.execute
        query = select(stored.kind, stored.summary, stored.recipe, stored.seal)
        previous, expected = "", 1
        for number in run(select(stored.number).order_by(stored.number)).scalars().all():
            name, seal = f"Record {number}", ""
            if number != expected:
                yield f"Record {expected} is missing: the next one stored is record {number}."
            try:
                kind, summary, recipe, seal = run(query.where(stored.number == number)).one()
                name += f" ({kind}: {summary})"
                if recipe not in chain.RECIPES:
                    yield f"{name} names an unknown recipe for its seal, {recipe}."
                elif self._seal(number, recipe, previous) != seal:
                    yield f"{name} does not match its seal: something stored with it was changed, added or removed."
                else:
                    self.seals[seal] = number
                yield from (f"{name}: {fault}" for fault in self._faults(number))
            except (OperationalError, OverflowError) as error:
                # SQLite lets any value into any column. Other errors are the database's, and not the record's.
                if isinstance(error, OperationalError) and not re.search("decode|overflow", str(error.orig)):
                    raise
                yield f"{name} holds a value that cannot be read, so something stored with it was changed."
            previous, expected = seal, number + 1
        for table in schema.WRITE_ORDER:
            count = self._reader.connection.scalar(select(func.count()).select_from(table)) or 0
            if count > self.rows[table.name]:
                yield f"The table {table.name} has {count - self.rows[table.name]:,} row(s) that no record covers."

    def _seal(self, record: int, recipe: int, previous: str) -> str:
        def counted(table: str, columns: list[str]) -> Iterator[chain.Row]:
            count = 0
            for row in self._reader.stream(rows_of(table, columns, record)):
                count += 1
                yield row
            self.rows[table] += count

        return chain.seal(recipe, previous, counted)

    def _faults(self, record: int) -> Iterator[str]:
        run = self._reader.connection.execute
        lines = schema.entries.outerjoin(schema.postings, _postings.entry == _entries.number)
        net = func.sum(_postings.cents)
        by_entry = select(_entries.number).select_from(lines).where(_entries.record == record).group_by(_entries.number)
        for (number,) in run(by_entry.having((net != 0) | (func.count(_postings.line) < 2)).limit(10)):
            yield f"entry {number} does not balance."
        keys = (_entries.date, _postings.account, _entries.column_name)
        off: Counter[tuple[str, str, str]] = Counter()
        for date, account, column, cents in run(
            select(*keys, net).select_from(lines).where(_entries.record == record).group_by(*keys)
        ):
            off[str(date)[:7], str(account), str(column)] += int(cents or 0)
        for month, account, column, cents in run(
            rows_of("totals", ["month", "account", "column_name", "cents"], record)
        ):
            off[str(month), str(account), str(column)] -= cents if isinstance(cents, int) else 0
        for (month, account, _), cents in sorted(off.items()):
            if cents:
                yield f"the stored balance of {account} for {month} differs from its postings."
        for sha256, content in run(rows_of("files", ["sha256", "content"], record)):
            if not isinstance(content, bytes) or hashlib.sha256(content).hexdigest() != sha256:
                yield "its stored file does not match the file's SHA-256."

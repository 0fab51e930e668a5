"""Reading a book, as it is or as it was when an earlier record was written."""

import json
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, groupby
from operator import itemgetter
from typing import Any

from sqlalchemy import Column, ColumnElement, Connection, Executable, Select, exists, func, select

from ledger.months import Month
from ledger.records import BY_HAND, Account, Entry, InputRow, Record, Total
from ledger.storage import schema
from ledger.storage.rows import entry_from, input_from, record_from
from ledger.workings import Working

_records, _inputs, _entries, _postings = schema.records.c, schema.inputs.c, schema.entries.c, schema.postings.c
_NEWEST = 2**31 - 1
_IDS_A_QUERY = 10_000
_NOT_A_CLOSE = exists().where(_records.number == schema.totals.c.record, _records.kind != "close")


def _in_batches(ids: Collection[int]) -> Iterator[list[int]]:
    wanted = sorted(ids)
    return (wanted[start : start + _IDS_A_QUERY] for start in range(0, len(wanted), _IDS_A_QUERY))


@dataclass
class Link:
    """What the readers of one transaction share, so that they can be connected again after it has ended."""

    connect: Callable[[], Connection]
    newest: int = _NEWEST


class Reader:
    def __init__(self, link: Link, up_to: int = _NEWEST) -> None:
        self._link, self._limit = link, up_to

    @property
    def connection(self) -> Connection:
        return self._link.connect()

    @property
    def _up_to(self) -> int:
        return min(self._limit, self._link.newest)

    def before(self, record: int) -> "Reader":
        return Reader(self._link, record - 1)

    def batches(self, query: Executable, **values: object) -> Iterator[Sequence[Any]]:
        """Rows a few at a time, so that memory does not grow with the book."""
        with self.connection.execute(query, values, execution_options={"yield_per": 2000}) as result:
            yield from result.partitions()

    def _record_query(self, kinds: Sequence[str] = ()) -> Select[*tuple[Any, ...]]:
        query = select(schema.records).where(_records.number <= self._up_to)
        return query.where(_records.kind.in_(kinds)) if kinds else query

    def records(self, *kinds: str) -> list[Record]:
        return list(map(record_from, self.connection.execute(self._record_query(kinds).order_by(_records.number))))

    def record(self, number: int) -> Record:
        return record_from(self.connection.execute(self._record_query().where(_records.number == number)).all()[0])

    def latest(self, *kinds: str, month: Month | None = None) -> Record | None:
        query = self._record_query(kinds)
        if month:
            query = query.where(_records.month == month)
        row = self.connection.execute(query.order_by(_records.number.desc()).limit(1)).first()
        return None if row is None else record_from(row)

    def file(self, sha256: str) -> bytes | None:
        """Whichever record stored it, since the same SHA-256 is the same file."""
        content = self.connection.scalar(select(schema.files.c.content).where(schema.files.c.sha256 == sha256))
        return None if content is None else bytes(content)

    def _inputs(self, *where: ColumnElement[bool]) -> list[InputRow]:
        query = select(schema.inputs).where(_inputs.record <= self._up_to, *where).order_by(_inputs.id)
        return list(map(input_from, self.connection.execute(query)))

    def inputs(self, first: Month | None = None, last: Month | None = None, *tables: str) -> list[InputRow]:
        """The rows that no later import has superseded."""
        where: list[ColumnElement[bool]] = [
            ~exists().where(schema.superseded.c.input == _inputs.id, schema.superseded.c.record <= self._up_to)
        ]
        if first:
            where.append(_inputs.month.between(first, last or first))
        if tables:
            where.append(_inputs.table_name.in_(tables))
        return self._inputs(*where)

    def inputs_by_id(self, ids: Collection[int]) -> dict[int, InputRow]:
        return {row.id: row for batch in _in_batches(ids) for row in self._inputs(_inputs.id.in_(batch))}

    def changed_inputs(self, after: int, through: Month) -> list[tuple[InputRow, int]]:
        """Rows of months up to `through` that a record after `after` added or superseded, each with that record."""
        # Filtering the month here lets the database choose the index on `record`, which stays quick in an old book.
        months = self.connection.execute(
            select(_inputs.id, _inputs.month).where(_inputs.record.between(after + 1, self._up_to))
        )
        added = self.inputs_by_id([id_ for id_, month in months if month <= through])
        gone = schema.superseded.c
        by: dict[int, int] = dict(
            self.connection.execute(
                select(gone.input, gone.record).where(gone.record.between(after + 1, self._up_to))
            ).all()
        )
        dropped = [(row, by[row.id]) for row in self.inputs_by_id(by).values() if row.month <= through]
        return [(row, row.record) for row in added.values()] + dropped

    def working(self, month: Month, record: int | None = None) -> Working | None:
        """The month's workings in that record; without one, as last recomputed by a close."""
        stored = schema.workings.c
        query = select(stored.record, stored.steps).where(stored.month == month, stored.record <= self._up_to)
        if record is None:
            query = query.where(exists().where(_records.number == stored.record, _records.kind == "close"))
        else:
            query = query.where(stored.record == record)
        row = self.connection.execute(query.order_by(stored.record.desc()).limit(1)).first()
        return None if row is None else Working.from_json(month, row[0], json.loads(row[1]))

    def accounts(self) -> dict[str, Account]:
        """The chart as it was last stored."""
        stored = schema.accounts.c
        query = select(*(stored[name] for name in Account._fields)).where(stored.record <= self._up_to)
        return {
            row[0]: Account(*row) for row in self.connection.execute(query.order_by(stored.record, stored.position))
        }

    def totals(self, first: Month | None = None, last: Month | None = None) -> list[Total]:
        stored = schema.totals.c
        keys = (stored.month, stored.account, stored.column_name)
        query = select(*keys, func.sum(stored.cents)).where(stored.record <= self._up_to).group_by(*keys)
        if first:
            query = query.where(stored.month >= first)
        if last:
            query = query.where(stored.month <= last)
        rows = self.connection.execute(query)
        return sorted(Total(Month(month), account, column, int(cents)) for month, account, column, cents in rows)

    def posted_by_hand(self, month: Month) -> dict[str, int]:
        """The month's net postings, by account, from every record but a close."""
        stored = schema.totals.c
        query = select(stored.account, func.sum(stored.cents)).where(
            stored.month == month, stored.record <= self._up_to, _NOT_A_CLOSE
        )
        return {account: int(cents) for account, cents in self.connection.execute(query.group_by(stored.account))}

    def balances(self, through: Month | None = None) -> dict[str, int]:
        stored = schema.totals.c
        query = select(stored.account, func.sum(stored.cents)).where(stored.record <= self._up_to)
        if through:
            query = query.where(stored.month <= through)
        return {account: int(cents) for account, cents in self.connection.execute(query.group_by(stored.account))}

    def entries(
        self,
        first: Month | None = None,
        last: Month | None = None,
        *,
        record: int | None = None,
        number: int | None = None,
        reverses: int | None = None,
    ) -> Iterator[Entry]:
        """Entries in the order in which they were posted."""
        where = []
        if first:
            where.append(_entries.date >= f"{first}-01")
        if last:
            where.append(_entries.date <= f"{last}-31")
        for column, wanted in ((_entries.record, record), (_entries.number, number), (_entries.reverses, reverses)):
            if wanted is not None:
                where.append(column == wanted)
        if self._up_to != _NEWEST:
            where.append(_entries.record <= self._up_to)
        return self._entries(*where)

    def _entries(self, *where: ColumnElement[bool]) -> Iterator[Entry]:
        query = select(schema.entries, _postings.account, _postings.cents, _postings.memo.label("line_memo"))
        query = query.join(schema.postings, _postings.entry == _entries.number).where(*where)
        found = chain.from_iterable(self.batches(query.order_by(_entries.number, _postings.line)))
        for _, lines in groupby(found, itemgetter(0)):
            yield entry_from(list(lines))

    def _numbered(self, numbers: Collection[int]) -> list[Entry]:
        return [entry for batch in _in_batches(numbers) for entry in self._entries(_entries.number.in_(batch))]

    def by_hand(self, first: Month, last: Month, accounts: Collection[str]) -> list[Entry]:
        """The manual entries and reversals dated in those months that post to one of the accounts, as posted."""
        stored = schema.totals.c
        # The totals say which records touch the accounts, so that no other record's postings are read.
        touching = select(stored.record).where(
            stored.month.between(first, last), stored.account.in_(accounts), stored.record <= self._up_to, _NOT_A_CLOSE
        )
        numbers: set[int] = set()
        for record in self.connection.scalars(touching.distinct()).all():
            own = select(_entries.number).where(_entries.record == record).limit(1)
            lowest = self.connection.scalar(own.order_by(_entries.number))
            highest = self.connection.scalar(own.order_by(_entries.number.desc()))
            lines = select(_postings.entry).where(_postings.entry.between(lowest, highest))
            numbers.update(self.connection.scalars(lines.where(_postings.account.in_(accounts))))
        return [entry for entry in self._numbered(numbers) if entry.kind in BY_HAND and first <= entry.month <= last]

    def reversals(self, first: Month) -> list[tuple[Entry, Entry]]:
        """Each reversal dated in or after the month, as posted, with the entry that it reverses."""
        # With no other condition, both databases choose the index that holds only reversals.
        query = select(_entries.number, _entries.reverses, _entries.date, _entries.record)
        every = self.connection.execute(query.where(_entries.reverses.between(1, _NEWEST)))
        undone = {
            number: reverses for number, reverses, date, record in every if date[:7] >= first and record <= self._up_to
        }
        found = {entry.number: entry for entry in self._numbered({*undone, *undone.values()})}
        return [(found[number], found[undone[number]]) for number in sorted(undone)]

    def labels(self, month: Month, kind: str) -> Iterator[tuple[str, str, str]]:
        """The date, reference and memo of a month's entries of one kind, in any order. It is quicker than `entries`."""
        query = select(_entries.date, _entries.reference, _entries.memo).where(
            _entries.date.between(f"{month}-01", f"{month}-31"), _entries.kind == kind, self._seen(_entries.record)
        )
        return map(tuple, chain.from_iterable(self.batches(query)))

    def _seen(self, record: Column[int]) -> ColumnElement[bool]:
        # Adding zero keeps the database from choosing the index on `record`, which nearly every row would match.
        return record + 0 <= self._up_to

    def _last(self, key: Column[int]) -> int:
        query = select(key).where(self._seen(key.table.c.record))
        return self.connection.scalar(query.order_by(key.desc()).limit(1)) or 0

    def last_input(self) -> int:
        return self._last(_inputs.id)

    def last_entry(self) -> int:
        return self._last(_entries.number)

    def entry(self, number: int) -> Entry | None:
        found = list(self.entries(number=number)) if 0 < number <= _NEWEST else []
        return found[0] if found else None

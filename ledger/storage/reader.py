"""Reading a book, as it is or as it was when an earlier record was written."""

import json
from collections.abc import Collection

from sqlalchemy import select

from ledger.months import Month
from ledger.records import Account, InputRow, Record
from ledger.storage import queries, schema
from ledger.storage.journal import Journal
from ledger.storage.rows import input_from, record_from
from ledger.storage.view import in_batches
from ledger.workings import Working
from ledger.workings_in_part import Layer, whole

_records, _inputs = schema.records.c, schema.inputs.c


class Reader(Journal):
    """The records, files, inputs, workings and chart, on top of the journal."""

    def before(self, record: int) -> "Reader":
        return Reader(self._link, record - 1)

    def records(self, *kinds: str, with_key: str = "") -> list[Record]:
        """`with_key` leaves unread those whose detail lacks it."""
        query = queries.records_with_key(kinds, with_key) if with_key else queries.records_in_order(kinds)
        return [each for each in map(record_from, self._found(query)) if not with_key or with_key in each.detail]

    def records_after(self, number: int) -> list[Record]:
        return list(map(record_from, self._found(queries.RECORDS_AFTER, number=number)))

    def record(self, number: int) -> Record:
        return record_from(self._found(queries.RECORD, number=number)[0])

    def latest(self, *kinds: str, month: Month | None = None) -> Record | None:
        rows = self._found(queries.latest(kinds, in_a_month=bool(month)), month=month)
        return record_from(rows[0]) if rows else None

    def file(self, sha256: str) -> bytes | None:
        """Whichever record stored it, since the same SHA-256 is the same file."""
        content = self.connection.scalar(queries.FILE, {"sha256": sha256})
        return None if content is None else bytes(content)

    def inputs(self, first: Month | None = None, last: Month | None = None, *tables: str) -> list[InputRow]:
        """The rows that no later import has superseded."""
        query = queries.standing_inputs(tables, in_months=bool(first))
        return list(map(input_from, self._found(query, first=first, last=last or first)))

    def inputs_by_id(self, ids: Collection[int]) -> dict[int, InputRow]:
        rows = (row for batch in in_batches(ids) for row in self._found(queries.INPUTS_BY_ID, ids=batch))
        return {row.id: row for row in map(input_from, rows)}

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

    def superseded_inputs(self, month: Month) -> list[tuple[InputRow, int]]:
        """Each with the record that superseded it."""
        gone = schema.superseded.c
        query = select(schema.inputs, gone.record).where(gone.input == _inputs.id, _inputs.month == month)
        rows = self.connection.execute(query.where(self._seen(gone.record)).order_by(_inputs.id))
        return [(input_from(row[:-1]), row[-1]) for row in rows]

    def last_input(self) -> int:
        return self._last(_inputs.id)

    def working(self, month: Month, record: int | None = None) -> Working | None:
        """The month's workings in that record; without one, as last recomputed by a close."""
        layers = self.layers(month, record)
        if len(layers) > 1:
            return whole(layers, self.close_numbers())
        return layers[0].working if layers else None

    def layers(self, month: Month, record: int | None = None) -> list[Layer]:
        """What that record holds of the month, and then each close that has the rest."""
        found = []
        layer = self.layer(month, record)
        while layer:
            found.append(layer)
            layer = self.layer(month, layer.over.record) if layer.over else None
        return [] if found and found[-1].over else found

    def layer(self, month: Month, record: int | None = None) -> Layer | None:
        rows = self._found(queries.layer(of_any_close=record is None), month=month, record=record)
        return Layer.from_json(month, rows[0][0], json.loads(rows[0][1])) if rows else None

    def close_numbers(self) -> set[int]:
        query = select(_records.number).where(_records.kind == "close", _records.number <= self._up_to)
        return set(self.connection.scalars(query).all())

    def recomputed_by(self, close: Record) -> list[Month]:
        stored = schema.workings.c
        query = select(stored.month).where(stored.record == close.number, stored.month < close.month)
        return sorted(map(Month, self.connection.scalars(query)))

    def accounts(self) -> dict[str, Account]:
        """The chart as it was last stored."""
        return {account.code: account for _, account in self.account_versions()}

    def account_versions(self) -> list[tuple[int, Account]]:
        """Each account as each record stored it, the oldest first."""
        return [(record, Account(*fields)) for record, *fields in self._found(queries.ACCOUNT_VERSIONS)]

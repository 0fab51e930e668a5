"""Reading the entries of a book, and their totals."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import chain, groupby
from operator import itemgetter

from sqlalchemy import ColumnElement, func, select

from ledger.months import Month
from ledger.records import BY_HAND, Entry, Total
from ledger.storage import queries, schema
from ledger.storage.rows import entry_from
from ledger.storage.view import NEWEST, View, in_batches

_records, _entries, _postings = schema.records.c, schema.entries.c, schema.postings.c
_totals = schema.totals.c


class Journal(View):
    def totals(self, first: Month | None = None, last: Month | None = None, column: str = "") -> list[Total]:
        keys = (_totals.month, _totals.account, _totals.column_name)
        query = select(*keys, func.sum(_totals.cents)).where(*self._within(first, last)).group_by(*keys)
        if column:
            query = query.where(_totals.column_name == column)
        rows = self.connection.execute(query).all()
        return sorted(Total(Month(month), account, name, int(cents)) for month, account, name, cents in rows)

    def _within(self, first: Month | None, last: Month | None) -> list[ColumnElement[bool]]:
        """The index on the month helps only from a first one. Adding to the month avoids it."""
        if first:
            return [self._seen(_totals.record), _totals.month.between(first, last or "9999-12")]
        return [_totals.record <= self._up_to, *([_totals.month + "" <= last] if last else [])]

    def posted_by_hand(self, month: Month) -> dict[str, int]:
        """The month's net postings, by account, from every record but a close."""
        return {account: int(cents) for account, cents in self._found(queries.POSTED_BY_HAND, month=month)}

    def balances(self, through: Month | None = None) -> dict[str, int]:
        closes = self._found(queries.latest(("close",), in_a_month=False))
        if not closes:
            return self._summed(None, through)
        # A page asks for several balances of about one date. The closed years before them cannot change.
        closed = Month(closes[0].month)
        latest, known = min(through or closed, closed), self._link.balances
        settled = max((month for month in known if 0 <= latest.since(month) <= 36), default=latest.plus(-24))
        if settled not in known:
            known[settled] = self._summed(None, settled)
        sums = Counter(known[settled])
        sums.update(self._summed(settled.plus(1), through))
        return dict(sorted(sums.items()))

    def _summed(self, first: Month | None, last: Month | None) -> dict[str, int]:
        query = select(_totals.account, func.sum(_totals.cents)).where(*self._within(first, last))
        return {account: int(cents) for account, cents in self.connection.execute(query.group_by(_totals.account))}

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
        if self._up_to != NEWEST:
            where.append(_entries.record <= self._up_to)
        return self._entries_where(*where)

    def _entries_where(self, *where: ColumnElement[bool]) -> Iterator[Entry]:
        query = select(schema.entries, _postings.account, _postings.cents, _postings.memo.label("line_memo"))
        query = query.join(schema.postings, _postings.entry == _entries.number).where(*where)
        found = chain.from_iterable(self.batches(query.order_by(_entries.number, _postings.line)))
        for _, lines in groupby(found, itemgetter(0)):
            yield entry_from(list(lines))

    def _numbered(self, numbers: Collection[int]) -> list[Entry]:
        return [entry for batch in in_batches(numbers) for entry in self._entries_where(_entries.number.in_(batch))]

    def by_hand(self, first: Month, last: Month, accounts: Collection[str]) -> list[Entry]:
        """The manual entries and reversals dated in those months that post to one of the accounts, as posted."""
        # The totals say which records touch the accounts, so that no other record's postings are read.
        # Adding to the month avoids its index, which would lead through the totals of every close.
        others = select(_records.number).where(_records.kind != "close", _records.number <= self._up_to)
        touching = select(_totals.record).where(
            _totals.record.in_(others), (_totals.month + "").between(first, last), _totals.account.in_(accounts)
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
        every = self.connection.execute(query.where(_entries.reverses.between(1, NEWEST)))
        undone = {
            number: reverses for number, reverses, date, record in every if date[:7] >= first and record <= self._up_to
        }
        found = {entry.number: entry for entry in self._numbered({*undone, *undone.values()})}
        return [(found[number], found[undone[number]]) for number in sorted(undone)]

    def labels(self, month: Month, kind: str) -> Iterator[tuple[str, str, str]]:
        """The date, reference and memo of a month's entries of one kind, in any order. It is quicker than `entries`."""
        days = f"{month}-01", f"{month}-31"
        ends = select(func.min(_entries.number), func.max(_entries.number)).where(_entries.date.between(*days))
        lowest, highest = self.connection.execute(ends).one()
        # A month's entries stand together. Adding to the date avoids its index, which would pass over them once a day.
        query = select(_entries.date, _entries.reference, _entries.memo).where(
            _entries.number.between(lowest or 0, highest or 0),
            (_entries.date + "").between(*days),
            _entries.kind == kind,
            self._seen(_entries.record),
        )
        return map(tuple, chain.from_iterable(self.batches(query)))

    def last_entry(self) -> int:
        return self._last(_entries.number)

    def entry(self, number: int) -> Entry | None:
        found = list(self.entries(number=number)) if 0 < number <= NEWEST else []
        return found[0] if found else None

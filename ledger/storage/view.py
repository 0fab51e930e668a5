"""What all reading of a book rests on: a connection, and the last record that is seen through it."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Column, ColumnElement, Connection, Executable

from ledger.months import Month
from ledger.storage import queries

NEWEST = 2**31 - 1
_IDS_A_QUERY = 10_000


def in_batches(ids: Collection[int]) -> Iterator[list[int]]:
    wanted = sorted(ids)
    return (wanted[start : start + _IDS_A_QUERY] for start in range(0, len(wanted), _IDS_A_QUERY))


@dataclass
class Link:
    """What the readers of one transaction share, so that they can be connected again after it has ended."""

    connect: Callable[[], Connection]
    newest: int = NEWEST
    balances: dict[Month, dict[str, int]] = field(default_factory=dict)  # at the ends of some closed months


class View:
    def __init__(self, link: Link, up_to: int = NEWEST) -> None:
        self._link, self._limit = link, up_to

    @property
    def connection(self) -> Connection:
        return self._link.connect()

    @property
    def _up_to(self) -> int:
        return min(self._limit, self._link.newest)

    def _found(self, query: Executable, **values: object) -> Sequence[Any]:
        """The rows of one of `queries`."""
        return self.connection.execute(query, values | {"up_to": self._up_to}).all()

    def batches(self, query: Executable, **values: object) -> Iterator[Sequence[Any]]:
        """Rows a few at a time, so that memory does not grow with the book."""
        with self.connection.execute(query, values, execution_options={"yield_per": 2000}) as result:
            yield from result.partitions()

    def _seen(self, record: Column[int]) -> ColumnElement[bool]:
        # Adding zero keeps the database from choosing the index on `record`, which nearly every row would match.
        return record + 0 <= self._up_to

    def _last(self, key: Column[int]) -> int:
        return self.connection.scalar(queries.last(key), {"up_to": self._up_to}) or 0

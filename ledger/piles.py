"""Lists by key, for what is too much to hold. Past a set number of items they go to a temporary file."""

import pickle
import sqlite3
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from operator import itemgetter
from typing import Generic, TypeVar

from ledger.files import no_temporary_file

Key = TypeVar("Key", bound=tuple[str | int, ...])  # a number in one is never negative
Item = TypeVar("Item")


def _sortable(key: tuple[str | int, ...]) -> bytes:
    parts = (part if isinstance(part, str) else f"{part:020}" for part in key)
    return "\0".join(parts).encode(errors="surrogatepass")


@contextmanager
def _with_room() -> Iterator[None]:
    try:
        yield
    except sqlite3.OperationalError as error:
        raise no_temporary_file(str(error)) from None


class Piles(Generic[Key, Item]):
    """A pile keeps its items in the order in which they were added."""

    def __init__(self, most_held: int = 5000) -> None:
        self._held: dict[Key, list[Item]] = {}
        self._count, self._most = 0, most_held
        self._file: sqlite3.Connection | None = None

    def add(self, key: Key, item: Item) -> None:
        self._held.setdefault(key, []).append(item)
        self._count += 1
        if self._count > self._most:
            self._put_away()

    def __getitem__(self, key: Key) -> list[Item]:
        found: list[Item] = []
        if self._file:
            with _with_room():
                rows = self._file.execute("SELECT pile FROM piles WHERE key = ? ORDER BY rowid", [_sortable(key)])
                found = [item for (pile,) in rows for item in pickle.loads(pile)[1]]
        return found + self._held.get(key, [])

    def in_order(self) -> Iterator[tuple[Key, list[Item]]]:
        """Each pile, by its key."""
        if self._file is None:
            yield from sorted(self._held.items(), key=itemgetter(0))
            return
        self._put_away()
        with _with_room():
            rows = self._file.execute("SELECT pile FROM piles ORDER BY key, rowid")
            for key, parts in groupby((pickle.loads(pile) for (pile,) in rows), itemgetter(0)):
                yield key, [item for _, items in parts for item in items]

    def _put_away(self) -> None:
        with _with_room():
            if self._file is None:
                # With no name it is private, and goes with the process even if that is killed.
                self._file = sqlite3.connect("", check_same_thread=False)
                weakref.finalize(self, self._file.close)
                self._file.executescript(
                    "PRAGMA journal_mode = OFF; CREATE TABLE piles (key, pile); CREATE INDEX by_key ON piles (key)"
                )
            rows = ((_sortable(key), pickle.dumps((key, items))) for key, items in self._held.items())
            with self._file:
                self._file.executemany("INSERT INTO piles VALUES (?, ?)", rows)
        self._held, self._count = {}, 0

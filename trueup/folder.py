"""A book's folder: its book.toml and its database."""

import os
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from accounts.settings.units import THERMS
from ledger.errors import NextStep, Problem, Refused
from ledger.months import Month
from ledger.people import Person
from ledger.records import Account, Act
from ledger.storage.database import Database
from ledger.storage.reader import Reader
from reports.scope import Identity, Scope, scope_of

if TYPE_CHECKING:
    from accounts.close.history import History
    from accounts.review.open_review import OpenReview
    from accounts.tariff.book_toml import Tariff


def read_toml_text(path: Path) -> str:
    # Here, so that a script of the user's called importers.py stops only what reads a file.
    from importers.files.content import content_of, decode_lines

    return decode_lines(path.name, content_of(path))


def month_or_none(text: str | None) -> Month | None:
    return None if text is None else Month.parse(text)


def require_reason(reason: str | None, flag: str) -> str:
    if reason is not None and (not reason.strip() or "\0" in reason):
        raise Refused("the reason is empty, or is not text.", remedy="Say why, in a few words.", place=flag)
    return (reason or "").encode(errors="replace").decode()


def detail_of(tariff: "Tariff") -> dict[str, Any]:
    """What every record says of its book, so that reports need no book.toml."""
    from accounts.review.rules import Rules, stamp

    unit = {} if tariff.unit == THERMS else {"unit": tariff.unit.name}
    return {"name": tariff.name, "first_month": tariff.first_month, **unit, **stamp(Rules.of(tariff))}


class Folder:
    def __init__(self, path: Path, database_url: str | None = None, person: Person | None = None) -> None:
        self.person = person or Person.at_this_computer()
        self.path, self.toml = path, path / "book.toml"
        self.url = os.environ.get("TRUEUP_DATABASE_URL") if database_url is None else database_url
        self.database = Database(self.url or path / "book.db", self._control)

    def _control(self, reader: Reader, act: Act) -> Act:
        """Every record passes here, whichever front it came from."""
        from accounts.review.control import admitted

        return admitted(reader, act, self.person)

    def _not_a_book(self) -> Refused:
        place = str(self.path.absolute())
        remedy = NextStep(
            "Go to your book's folder or name it with `trueup --book DIR`. "
            "To start one, run `trueup init DIR --template NAME`.",
            "init",
        )
        return Refused(Problem.about(place, "is not a book: it has no book.toml.", remedy))

    @cached_property
    def tariff(self) -> "Tariff":
        if not self.toml.exists():
            raise self._not_a_book()
        return self.read_tariff(read_toml_text(self.toml))

    def read_tariff(self, text: str) -> "Tariff":
        from accounts.tariff.book_toml import Tariff  # slow to load, and most reports do without it

        return Tariff.read(text)

    def chart(self) -> dict[str, Account]:
        """For the accounts' names. The stored one will do while book.toml has a mistake."""
        with suppress(Refused):
            return dict(self.tariff.chart(self.tariff.first_month))
        with suppress(Refused), self.reading() as reader:
            return dict(reader.accounts())
        return {}

    def fiscal_year_ends(self, reader: Reader) -> int | None:
        """Today's, since it changes no entry. It is read alone, so that a report needs no sound book.toml."""
        try:
            raw = tomllib.loads(read_toml_text(self.toml))
        except (Refused, ValueError, RecursionError):
            close = reader.latest("close")
            stored = reader.file(close.file_sha256) if close else None
            raw = tomllib.loads(stored.decode()) if stored else {}
        number = raw.get("fiscal_year_ends")
        if number is None or (type(number) is int and 1 <= number <= 12):
            return number
        return self.tariff.fiscal_year_ends

    def history(self, reader: Reader, complete: bool = True) -> "History":
        """For commands that compute or store: book.toml must be sound, and must be this book's."""
        from accounts.close.history import History

        if complete:
            self.tariff.require_complete()
        history = History(reader, self.tariff)
        history.require_same_book()
        return history

    def detail(self, **more: Any) -> dict[str, Any]:
        return detail_of(self.tariff) | more

    def review(self, history: "History") -> "OpenReview":
        from accounts.review.open_review import OpenReview
        from accounts.review.rules import Rules

        return OpenReview(history.reader, history.open_month, Rules.of(history.tariff))

    @contextmanager
    def reading(self) -> Iterator[Reader]:
        if not (self.url or self.toml.exists() or (self.path / "book.db").exists()):
            raise self._not_a_book()
        with self.database.reading() as reader:
            yield reader

    def scope(
        self,
        reader: Reader,
        start: str | None = None,
        end: str | None = None,
        account: str | None = None,
        default: str = "all",
    ) -> Scope:
        record = reader.latest("close") or reader.latest("post")
        book = Identity.of(record) if record else Identity(self.tariff.name, self.tariff.first_month, self.tariff.unit)
        return scope_of(reader, book, month_or_none(start), month_or_none(end), account, default)

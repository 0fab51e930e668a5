"""The books that one workbench serves: the one in its folder, or each one level below it."""

import os
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Concatenate, NamedTuple, ParamSpec

from accounts.close.history import History
from accounts.tariff.book_toml import Tariff
from ledger.errors import Refused
from ledger.people import Person
from ledger.storage.reader import Reader
from reports.model import Report
from trueup.actions.edit_tariff import digest
from trueup.folder import Folder
from trueup.result import exact_decimals
from trueup.web.shown import Shown

Arguments = ParamSpec("Arguments")
OWN = "book"  # in an address, for the book in the folder itself


class Shelf:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()

    @property
    def is_one_book(self) -> bool:
        return (self.folder / "book.toml").is_file()

    @property
    def takes_new_books(self) -> bool:
        return not self.is_one_book

    def books(self, person: Person) -> dict[str, "OpenBook"]:
        """By their names in an address. A request can only choose among these, so no path comes from it."""
        if self.is_one_book:
            return {OWN: OpenBook(OWN, self.folder, None, person)}
        folders = sorted(toml.parent for toml in self.folder.glob("*/book.toml"))
        # One database holds one book, so these are each in their own folder's.
        return {each.name: OpenBook(each.name, each, "", person) for each in folders if not each.name.startswith(".")}

    def require_usable(self) -> None:
        if not self.folder.is_dir():
            raise Refused(f"There is no folder {self.folder}.", remedy="Make it, or name another.")
        if os.environ.get("TRUEUP_DATABASE_URL") and not self.is_one_book:
            remedy = "Serve that book's own folder, or unset it."
            raise Refused(f"TRUEUP_DATABASE_URL names one book, and {self.folder} is not a book.", remedy=remedy)


class _ServedFolder(Folder):
    """A page opens its book several times, and the same text need not be checked again."""

    read_tariff = staticmethod(lru_cache(32)(Tariff.read))


class Version(NamedTuple):
    """It differs after any change, even a restore of another book with as many records."""

    path: Path
    newest: int
    seal: str
    tariff: str

    @classmethod
    def of(cls, folder: Folder, reader: Reader) -> "Version":
        newest = reader.latest()
        return cls(folder.path, newest.number if newest else 0, newest.seal if newest else "", folder.tariff.text)


class OpenBook:
    """One for each request. It carries its person, since work runs outside the request."""

    def __init__(self, slug: str, path: Path, database_url: str | None, person: Person) -> None:
        self.slug, self.path, self._url, self.person = slug, path, database_url, person
        self._first_found: Version | None = None

    def folder(self, previewed: str | None = None) -> Folder:
        """A fresh one, so that book.toml is read as it is now. With `previewed`, it stores only in that state."""
        folder = _ServedFolder(self.path, self._url, self.person)
        if previewed is not None:
            newest, _, toml = previewed.partition("-")
            if toml != digest(folder.tariff.text) or not (newest.isascii() and newest.isdigit() and len(newest) < 12):
                raise Refused("Nothing was done: the tariff has changed since this was shown.", remedy="Look again.")
            folder.database.expected_newest = int(newest)
        return folder

    def version(self) -> Version:
        """As this request first found it. Ask before a preview is made, so that a change in between is noticed."""
        self._first_found = self._first_found or self._version_now()
        return self._first_found

    def state(self) -> str:
        """Its version, as a form carries it."""
        return f"{self.version().newest}-{digest(self.version().tariff)}"

    def has_changed(self) -> bool:
        return self.version() != self._version_now()

    def is_under_review(self) -> bool:
        """It notes the version too, since each opening of a book on PostgreSQL is a new connection."""
        folder = self.folder()
        with folder.reading() as reader:
            self._first_found = self._first_found or Version.of(folder, reader)
            return folder.review(History(reader, folder.tariff)).rules is not None

    def _version_now(self) -> Version:
        folder = self.folder()
        with folder.reading() as reader:
            return Version.of(folder, reader)

    def run(
        self,
        action: Callable[Concatenate[Folder, Arguments], Report],
        *given: Arguments.args,
        **named: Arguments.kwargs,
    ) -> Shown:
        return run_on(self.folder(), action, *given, **named)


def run_on(
    folder: Folder,
    action: Callable[Concatenate[Folder, Arguments], Report],
    *given: Arguments.args,
    **named: Arguments.kwargs,
) -> Shown:
    with exact_decimals():
        report = action(folder, *given, **named)
    report.warnings = [*folder.database.notices, *report.warnings]
    return Shown(report, folder.database.again)

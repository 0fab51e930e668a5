"""A team's books: those that its settings list, each in its own PostgreSQL database."""

import os
from collections.abc import Iterator
from pathlib import Path

from ledger.errors import Problem, Refused, refuse_if
from ledger.people import Person
from ledger.storage import postgresql, urls
from ledger.storage.database import Database
from trueup.web.shelf import OpenBook, Shelf


class TeamShelf(Shelf):
    def __init__(self, folder: Path, databases: dict[str, str]) -> None:
        super().__init__(folder)
        self._databases = databases

    @property
    def is_one_book(self) -> bool:
        return len(self._databases) == 1

    @property
    def takes_new_books(self) -> bool:
        """Each needs a database. And whoever could restore a backup could bring in reviews that never took place."""
        return False

    def books(self, person: Person) -> dict[str, OpenBook]:
        return {name: OpenBook(name, self.folder / name, url, person) for name, url in self._databases.items()}

    def require_usable(self) -> None:
        if os.environ.get("TRUEUP_DATABASE_URL"):
            raise Refused("TRUEUP_DATABASE_URL is set, but a team's databases are under [books].", remedy="Unset it.")
        folders = {toml.parent.name for toml in self.folder.glob("*/book.toml")}
        problems, names = [], dict[object, str]()
        for name, url in self._databases.items():
            place, parts = f"books.{name}", urls.parse(url)
            first = names.setdefault((parts.host, parts.port or 5432, parts.database, str(parts.query)), name)
            if name not in folders:
                remedy = "Restore or start the book there, or name the folder of books with --book."
                problems.append(Problem(f"there is no {self.folder / name / 'book.toml'}.", remedy, place))
            elif first != name:
                problems.append(Problem(f"that is the database of {first}.", "Give each book its own.", place))
            else:
                try:
                    with Database(url).reading() as reader:
                        if reader.latest() is None:
                            problems.append(Problem("its database holds no book.", "Restore a backup into it.", place))
                except Refused as refusal:
                    problems.append(
                        Problem(refusal.heading.cause, "Check the database, its role's rights, and PGPASSWORD.", place)
                    )
        refuse_if(problems, "The team's books cannot be served:")

    def warnings(self) -> Iterator[str]:
        for name, url in self._databases.items():
            with Database(url).reading() as reader:
                power = postgresql.power_over_the_guards(reader.connection)
            if power:
                yield (
                    f"books.{name}: the server connects as {power}, who can remove the guards against changing what "
                    "is stored. Give it a role that can only read the tables and add to them: see docs/team.md."
                )

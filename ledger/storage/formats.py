"""Which storage format a book is in, and bringing it to a later one."""

from contextlib import ExitStack
from pathlib import Path

from sqlalchemy import Connection, delete, false

from ledger.errors import Problem, Refused
from ledger.storage import queries, schema, sqlite


def _marks(connection: Connection) -> list[str]:
    return sorted(map(str, connection.scalars(queries.MARKS)))


def format_of(connection: Connection) -> int:
    return max(map(int, _marks(connection)), default=0)


def is_older(connection: Connection) -> bool:
    """Whether the next write upgrades it."""
    return 0 < format_of(connection) < schema.FORMAT


def require_known(connection: Connection, place: str) -> None:
    marks, known = _marks(connection), {str(each) for each in range(1, schema.FORMAT + 1)}
    if not marks or not known.issuperset(marks):
        raise Refused(
            Problem.about(
                place,
                f"is in storage format {', '.join(marks) or '(none)'}, and this Trueup knows format "
                f"{schema.FORMAT}. A newer Trueup wrote it, or it was altered.",
                "Upgrade Trueup, or restore a backup.",
            )
        )


def migrate(connection: Connection, found: int, wanted: int) -> None:
    # Alembic is slow to import, so only a new or older book pays for it.
    from ledger.storage.migrations import running

    running.migrate(connection, found, wanted)


class Upgrade(ExitStack):
    """Surrounds a write to a book that may be in an older format. It does nothing until something is to be stored.

    The copy of a SQLite book takes its name on leaving without an error, which must be before the commit.
    """

    def __init__(self, connection: Connection, path: Path | None, wanted: int) -> None:
        super().__init__()
        self._connection, self._path = connection, path
        self._found, self._wanted = format_of(connection), wanted
        self.notices: list[str] = []

    def if_due(self) -> None:
        if self._found >= self._wanted:
            return
        notice = (
            f"This book was upgraded from storage format {self._found} to format {self._wanted}, and its seals still "
            "hold. Earlier releases of Trueup cannot open it now, so everyone who uses it needs this one."
        )
        if self._path:
            # SQLite finds a file read-only at the first write, and that should be said before anything is copied.
            self._connection.execute(delete(schema.marker).where(false()))
            copy = self.enter_context(sqlite.copy_beside(self._path, f"format-{self._found}"))
            notice += f" A copy of it as it was is kept in {copy}."
        migrate(self._connection, self._found, self._wanted)
        self._found = self._wanted
        self.notices.append(notice)

"""Where a result may be written: never over a book, nor over a file that the same command reads."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from ledger.errors import Problem, Refused

_ANOTHER_NAME = "Choose another name."
_BESIDE_A_DATABASE = ("-journal", "-wal", "-shm")


def is_same_file(one: Path, other: Path) -> bool:
    """However each is spelled, and whether or not the file exists yet."""
    try:
        # A terminal or a pipe can be both read and written, and nothing is lost.
        return one.samefile(other) and one.is_file()
    except OSError:
        return os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other))


def own_files(folder: Path, database_url: str | None = None) -> list[Path]:
    """A book's book.toml, and its SQLite database with the files that SQLite keeps beside it."""
    url = os.environ.get("TRUEUP_DATABASE_URL") if database_url is None else database_url
    files = [folder.absolute() / "book.toml"]
    database = _sqlite_file(url) if url else folder / "book.db"
    if database:
        files += [Path(f"{database.absolute()}{ending}") for ending in ("", *_BESIDE_A_DATABASE)]
    return files


def _sqlite_file(url: str) -> Path | None:
    if not url.startswith("sqlite"):
        return None
    from ledger.storage import urls  # SQLAlchemy is slow to load

    return Path(urls.parse(url).database or "")


def paths_among(arguments: Iterable[object]) -> list[Path]:
    """The files in a command's arguments, so that no command has to list its own."""
    found = []
    for argument in arguments:
        if isinstance(argument, Path):
            found.append(argument)
        elif isinstance(argument, list | tuple):
            found += paths_among(argument)
    return found


def refuse_own_file(path: Path, own: Iterable[Path]) -> None:
    if any(is_same_file(path, file) for file in own):
        raise _never_written_over(path)


def check_output(path: Path, own: Iterable[Path], given: Iterable[Path] = ()) -> None:
    """Refuse a place that cannot or must not be written to, before any work is done.

    `own` holds the book's files, and `given` the others that the command was given.
    """
    if path.is_dir() or not path.absolute().parent.is_dir():
        why = "it is a folder" if path.is_dir() else "its folder does not exist"
        raise Refused(f"Cannot write {path}: {why}.", remedy="Name a file in a folder that exists.")
    refuse_own_file(path, own)
    if _belongs_to_any_book(path):
        raise _never_written_over(path)
    for file in _with_included(given) if path.is_file() else given:
        if is_same_file(path, file):
            fault = f"is the file that was given as {file.name}, which would be lost."
            raise Refused(Problem.about(str(path), fault, "Choose another name for the output."))


def _never_written_over(path: Path) -> Refused:
    fault = "is a book's own file, or a backup, and is never written over."
    return Refused(Problem.about(str(path), fault, _ANOTHER_NAME))


def _belongs_to_any_book(path: Path) -> bool:
    if Path(os.path.realpath(path)).name.lower() in ("book.toml", "book.db"):
        return True
    if not (path.is_file() and os.access(path, os.R_OK)):
        return False
    with path.open("rb") as file:
        return file.read(16) == b"SQLite format 3\0"


def _with_included(given: Iterable[Path]) -> Iterator[Path]:
    for file in given:
        yield file
        from importers.manual_entries import included_files  # slow to load, and most commands are given no file

        yield from included_files(file)

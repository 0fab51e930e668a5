"""Books in which release 1.0 itself made one of its wrong figures. tests/data/README.md says what each holds."""

import tarfile

from tests.support.cases import DATA
from tests.support.results import as_json
from trueup import Book


def book_with_fault(name, folder):
    """`name` is the book's path in the archive."""
    with tarfile.open(DATA / "formats" / "1" / "faults.tar.xz") as archive:
        members = [member for member in archive if f"{member.name}/".startswith(f"{name}/")]
        archive.extractall(folder, members, filter="data")
    return Book(folder / name)


def faults(book):
    """What status says of them."""
    return as_json(book.status())["faults"]

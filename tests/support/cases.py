"""The worked cases in tests/data."""

import shutil
from pathlib import Path

from tests.support.books import AWKWARD_TEXT, edit, entries_file, write
from tests.support.command import run
from trueup import Book

DATA = Path(__file__).parents[1] / "data"
CASES = sorted(path.name for path in (DATA / "cases").iterdir())


def copy_case(name, folder):
    shutil.copytree(DATA / "cases" / name, folder, dirs_exist_ok=True)
    return Book(folder)


def steps_of(name):
    return [line.partition(" > ")[::2] for line in (DATA / "cases" / name / "steps.txt").read_text().splitlines()]


def play(name, folder, steps=None):
    """A case's book after its first so many steps, or all."""
    book = copy_case(name, folder)
    for command, _ in steps_of(name)[:steps]:
        run(book, command)
    return book


def corrected_book(folder):
    book = play("schedule-177", folder, 3)
    book.post(
        entries_file(
            book, "2024-07-09", ("pga.commodity.pending", "-42.10"), ("805.1", "42.10"), memo="\n".join(AWKWARD_TEXT)
        )
    )
    book.close(through="2024-10")
    book.import_files(
        write(book, "late.csv", "month,category,amount\n2024-02,supply,1234.55\n"), add=True, reason="Late invoice"
    )
    edit(book, "0.16942", "0.17")
    book.close(through="2025-01", restate="Wrong rate")
    return book

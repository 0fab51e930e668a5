"""The worked cases in tests/data."""

import shutil
from pathlib import Path

from tests.support.books import AWKWARD_TEXT, edit, entries_file, write
from tests.support.built_once import built_once
from tests.support.command import run
from tests.support.results import rows
from trueup import Book

DATA = Path(__file__).parents[1] / "data"
CASES = sorted(path.name for path in (DATA / "cases").iterdir())


def copy_case(name, folder):
    shutil.copytree(DATA / "cases" / name, folder, dirs_exist_ok=True)
    return Book(folder)


def steps_of(name):
    """Each command of a case, with the name of the file that holds its expected output, if it has one."""
    steps = []
    for line in (DATA / "cases" / name / "steps.txt").read_text().splitlines():
        command, _, output = line.partition(" > ")
        steps.append((command, output))
    return steps


def play(name, folder, steps=None):
    """A case's book after its first so many steps, or all."""
    return _played(folder, name, steps)


@built_once
def _played(folder, name, steps):
    book = copy_case(name, folder)
    for command, _ in steps_of(name)[:steps]:
        run(book, command)
    return book


def expected_rollforward(book):
    return rows((book.path / "expected/rollforward.csv").read_text())


@built_once
def corrected_book(folder):
    """Schedule 177, with a manual entry, a late invoice and a restated rate."""
    book = play("schedule-177", folder, 3)
    lines = [("pga.commodity.pending", "-42.10"), ("805.1", "42.10")]
    book.post(entries_file(book, "2024-07-09", *lines, memo="\n".join(AWKWARD_TEXT)))
    book.close(through="2024-10")
    late = """\
month,category,amount
2024-02,supply,1234.55
"""
    book.import_files(write(book, "late.csv", late), add=True, reason="Late invoice")
    edit(book, "0.16942", "0.17")
    book.close(through="2025-01", restate="Wrong rate")
    return book

"""Verifying finds any change to what is stored, and a seal finds a book that was cut short or rebuilt."""

import os
import shutil
import sqlite3
import subprocess
from contextlib import closing

import pytest

from ledger.storage import schema
from tests.support.books import FEE_BOOK, entries_file, new_book, write
from tests.support.cases import play
from tests.support.command import COMMAND, run
from tests.support.results import as_json
from trueup import Book


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    """A book with rows in every table, and no trigger to stop a change."""
    book = play("riders", tmp_path_factory.mktemp("full"), steps=1)
    book.post(entries_file(book, "2026-09-05", ("covid.all.pending", 5), ("928", -5)))
    book.close("2026-09")
    book.reverse(1, reason="Wrong")
    fix = """\
month,schedule,billed_therms
2026-09,503,4000000
"""
    book.import_files(write(book, "fix.csv", fix), replace=True, reason="Meter")
    book.close("2026-10")
    with closing(sqlite3.connect(book.path / "book.db", isolation_level=None)) as connection:
        for (trigger,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            connection.execute(f"DROP TRIGGER {trigger}")
    assert book.verify().ok
    return book


def tampered(book, folder, *statements):
    copy = Book(shutil.copytree(book.path, folder, dirs_exist_ok=True))
    with closing(sqlite3.connect(copy.path / "book.db", isolation_level=None)) as connection:
        for statement in statements:
            assert connection.execute(statement).rowcount
    return copy


COLUMNS = [
    *((table.name, column.name) for table in schema.WRITE_ORDER for column in table.c),
    ("alembic_version", "version_num"),
]


@pytest.mark.parametrize(("name", "column"), COLUMNS)
def test_verify_catches_a_change_to_any_column(full, tmp_path, name, column):
    stored = schema.metadata.tables.get(name)
    key_columns = [column] if stored is None else stored.primary_key.columns.keys()
    key = ", ".join(key_columns)
    changes = [
        f"CASE WHEN typeof({column}) IN ('integer', 'null') THEN coalesce({column}, 0) + 1000 ELSE {column} || 'x' END"
    ]
    if name == "postings" or column not in key_columns:
        changes += ["'text'", "x'ff00'", "1.5", "CAST(x'ff' AS TEXT)", "9223372036854775807"]
    for direction in ("ASC", "DESC"):
        order = ", ".join(f"{each} {direction}" for each in key_columns)
        one_row = f"({key}) = (SELECT {key} FROM {name} ORDER BY {order} LIMIT 1)"
        for change in changes:
            changed = tampered(full, tmp_path, f"UPDATE {name} SET {column} = {change} WHERE {one_row}")
            done = run(changed, "verify", 1)
            assert "does not verify" in done.stdout or name == "alembic_version", (change, done.output)


@pytest.mark.parametrize("name", [table.name for table in schema.WRITE_ORDER])
def test_verify_catches_rows_that_are_removed(full, tmp_path, name):
    key = schema.metadata.tables[name].c.keys()[0]
    assert not tampered(full, tmp_path, f"DELETE FROM {name} WHERE {key} = (SELECT min({key}) FROM {name})").verify().ok


def test_verify_names_the_first_record_affected(full, tmp_path):
    balanced = "UPDATE postings SET cents = cents + CASE line WHEN 1 THEN 1 ELSE -1 END WHERE entry = 1"
    problems = as_json(tampered(full, tmp_path, balanced).verify())["problems"]
    assert problems[0]["problem"].startswith("Record 3 (post: Posted entries.csv")
    assert "stored balance of 928" in problems[1]["problem"]


def test_a_seal_catches_a_chain_cut_short_or_rebuilt(tmp_path):
    book = new_book(tmp_path / "book")
    first = book.close("2025-01").seal
    short = Book(shutil.copytree(book.path, tmp_path / "short"))
    second = book.close("2025-02").seal
    rebuilt = new_book(tmp_path / "rebuilt", FEE_BOOK.replace("1000.00", "999.00"))
    rebuilt.close(through="2025-02")
    assert book.verify(seal=first).ok and book.verify(seal=second[:12].upper()).ok
    for other in (short, rebuilt):
        assert other.verify().ok
        assert "cut short or rebuilt" in " ".join(run(other, f"verify --seal {second}", 1).stdout.split())
    assert "not a seal" in run(book, "verify --seal ab", 1).stderr


def test_a_seal_catches_a_book_that_is_gone(tmp_path):
    book = new_book(tmp_path)
    seal = book.close("2025-01").seal
    (tmp_path / "book.db").unlink()
    assert "Nothing is stored" in run(book, "verify", 1).stdout and not book.verify().ok
    assert not book.verify(seal=seal).ok


def test_an_untouched_book_verifies_in_another_time_zone_and_locale(full):
    elsewhere = os.environ | {"TZ": "Asia/Kathmandu", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run(
        [*COMMAND, "verify", "--seal", full.verify().seal], cwd=full.path, env=elsewhere, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")

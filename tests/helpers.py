"""What the tests share: small books, the worked cases, and the command as a user runs it."""

import csv
import io
import json
import os
import shlex
import shutil
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from click.testing import CliRunner

from trueup import Book, Refused
from trueup.cli import main

DATA = Path(__file__).parent / "data"
CASES = sorted(path.name for path in (DATA / "cases").iterdir())
COMMAND = [sys.executable, "-m", "trueup"]
AWKWARD_TEXT = ["=1+1", "<script>alert(1)</script>", 'say "hi" \\ café\nsecond line', "-minus", "<r>x</r>", "@home"]

FEE_BOOK = """
name = "Fees"
first_month = "2025-01"

[interest.flat]
annual_percent = 12
balance = "opening"
basis = "twelfths"
compounding = "monthly"

[mechanisms.fee]
kind = "deferred-cost"
cite = "Schedule 1"
deferral_interest = "flat"

[mechanisms.fee.groups.all]
opening = { deferral = 1000.00 }
"""


def require(found, what):
    """A real program that a test needs. Without it the test skips, and in CI it fails."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")
    return found


def run(book, command, status=0):
    arguments = shlex.split(command) if isinstance(command, str) else list(map(str, command))
    here = Path.cwd()
    os.chdir(getattr(book, "path", book))
    try:
        done = CliRunner().invoke(main, arguments, catch_exceptions=False)
    finally:
        os.chdir(here)
    assert status is None or done.exit_code == status, done.output
    return done


def write(book, name, content):
    path = Path(getattr(book, "path", book)) / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def new_book(folder, toml=FEE_BOOK, **tables):
    book = Book(write(folder, "book.toml", toml).parent)
    if tables:
        book.import_files(*(write(book, f"{name}.csv", text) for name, text in tables.items()))
    return book


def edit(book, old, new, name="book.toml"):
    path = book.path / name
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")
    return path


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


def rows(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def as_json(result):
    return json.loads(result.render("json"))


def table(book, name, **options):
    return rows(book.document(name, **options).render("csv").decode())


def balances(book, month=None):
    """The trial balance, without the accounts that are at zero."""
    found = {
        row["account"]: Decimal(row["debit"]) - Decimal(row["credit"])
        for row in table(book, "trial-balance", end=month)
    }
    return {account: amount for account, amount in found.items() if amount}


def line(book, month, sub_account):
    (row,) = table(book, "rollforward", start=month, end=month, account=sub_account)
    return {name: Decimal(value) for name, value in list(row.items())[3:]}


def entries_file(book, date, *lines, memo="Adjustment", label="JE-1", name="entries.csv"):
    text = io.StringIO()
    csv.writer(text).writerows(
        [("entry", "date", "account", "amount", "memo"), *((label, date, *each, memo) for each in lines)]
    )
    return write(book, name, text.getvalue())


def refusal(book, action, *arguments, **options):
    """The message of a refusal, which must have stored nothing."""
    before = table(book, "log")
    with pytest.raises(Refused) as caught:
        action(*arguments, **options)
    assert table(book, "log") == before
    return str(caught.value)

"""Small books, and the files that go into them."""

import csv
import io
from pathlib import Path

from accounts.settings.plain import BLANK
from tests.support.built_once import built_once
from trueup import Book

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
NO_INTEREST = FEE_BOOK.replace('deferral_interest = "flat"', "")


def write(book, name, content):
    path = Path(getattr(book, "path", book)) / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@built_once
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


def entries_file(book, date, *lines, memo="Adjustment", label="JE-1", name="entries.csv"):
    """A file of one entry. Each of its lines is an account and an amount."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["entry", "date", "account", "amount", "memo"])
    for account, amount in lines:
        writer.writerow([label, date, account, amount, memo])
    return write(book, name, text.getvalue())


def fill_in(text, values):
    """Replace a template's blanks in order, leaving its comments alone."""
    left, lines = iter(values), []
    for line in text.splitlines(keepends=True):
        while f'"{BLANK}"' in line and not line.startswith("#"):
            line = line.replace(f'"{BLANK}"', next(left), 1)
        lines.append(line)
    return "".join(lines)

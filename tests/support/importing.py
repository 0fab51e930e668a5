"""Importing a file, and seeing what was stored."""

from decimal import Decimal as D

import pytest
import tomlkit

from ledger.storage.database import Database
from tests.support.books import write
from tests.support.results import refusal, table
from trueup import Refused

COSTS = "month,category,amount\n"
SALES = "month,schedule,billed_therms\n"
CLEAN = [("2024-01", "", {"category": "demand", "amount": "1250.40", "description": "Café"})]


def stored(book):
    """The month, key and cells of each input row in force."""
    found = []
    with Database(book.path / "book.db").reading() as reader:
        for row in reader.inputs():
            cells = {column: value for column, value in row.given.items() if column != "mechanism"}
            found.append((row.month, row.key, cells))
    return found


def read(book, content, name="file.csv"):
    book.import_files(write(book, name, content))
    return stored(book)


def refused(book, content, name="file.csv"):
    return refusal(book, book.import_files, write(book, name, content))


def asked(action, *arguments, **options):
    """The problems for which an action is refused."""
    with pytest.raises(Refused) as caught:
        action(*arguments, **options)
    return caught.value.problems


def follow(book, answer):
    """Put an answer's line under [import], as its message says."""
    path = book.path / "book.toml"
    document = tomlkit.parse(path.read_text("utf-8"))
    section, value = document.setdefault("import", {}), tomlkit.parse(answer.line).unwrap()
    for part in answer.key[:-1]:
        section, value = section.setdefault(part, {}), value[part]
    section[answer.key[-1]] = value[answer.key[-1]]
    path.write_text(tomlkit.dumps(document), "utf-8")


def proved(book):
    return {(row["month"], row["schedule"], row["figure"]): D(row["register"]) for row in table(book, "revenue-proof")}


def costs_in(book, content, name):
    """The month, category and amount of each line of gas costs that a file gives."""
    return [(month, cells["category"], cells.get("amount")) for month, _, cells in read(book, content, name)]

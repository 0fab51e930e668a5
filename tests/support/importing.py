"""Importing a file, and seeing what was stored."""

from decimal import Decimal as D

from ledger.storage.database import Database
from tests.support.books import write
from tests.support.results import refusal, table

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


def proved(book):
    return {(row["month"], row["schedule"], row["figure"]): D(row["register"]) for row in table(book, "revenue-proof")}

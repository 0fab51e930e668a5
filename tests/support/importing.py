"""Importing a file, and seeing what was stored."""

from decimal import Decimal as D

from tests.support.books import write
from tests.support.results import refusal, table
from trueup.folder import Folder

COSTS, SALES = "month,category,amount\n", "month,schedule,billed_therms\n"
CLEAN = [("2024-01", "", {"category": "demand", "amount": "1250.40", "description": "Café"})]


def stored(book):
    with Folder(book.path, None).reading() as reader:
        return [
            (row.month, row.key, {k: v for k, v in row.given.items() if k != "mechanism"}) for row in reader.inputs()
        ]


def read(book, content, name="file.csv"):
    book.import_files(write(book, name, content))
    return stored(book)


def refused(book, content, name="file.csv"):
    return refusal(book, book.import_files, write(book, name, content))


def proved(book):
    return {(row["month"], row["schedule"], row["figure"]): D(row["register"]) for row in table(book, "revenue-proof")}

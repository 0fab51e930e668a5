"""An illustrative book under review. It defers 1,000 a month through 2025, and its open month is January 2026."""

import os
from contextlib import contextmanager
from unittest import mock

from ledger.months import Month
from tests.support.books import FEE_BOOK, new_book, write
from tests.support.built_once import built_once

REVIEW = "\n[review]\nexplain_over = 500.00\n"


@contextmanager
def acting(name):
    with mock.patch.dict(os.environ, TRUEUP_USER=name):
        yield


def amounts(book, name="amounts.csv", **options):
    """Each option such as `m2026_01=5` is a month's deferral. The others are the import's."""
    months = {key[1:].replace("_", "-"): options.pop(key) for key in list(options) if key[0] == "m"}
    lines = "".join(f"{month},fee.all,{amount}\n" for month, amount in months.items())
    return book.import_files(write(book, name, "month,account,deferred\n" + lines), **options)


@built_once
def reviewed_book(folder, january=1200, review=REVIEW, toml=FEE_BOOK):
    with acting("preparer"):
        book = new_book(folder, toml)
        year = Month("2025-01").through(Month("2025-12"))
        amounts(book, "2025.csv", **{f"m{month}": 1000 for month in year})
        book.close(through="2025-12")
        write(book, "book.toml", toml + review)
        if january is not None:
            amounts(book, m2026_01=january)
    return book


@built_once
def submitted_book(folder, **options):
    book = reviewed_book(folder, **options)
    with acting("preparer"):
        book.submit("2026-01")
    return book

"""`trueup tieout`."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.cli.paths import FILE
from trueup.result import Result


@click.command()
@click.argument("file", type=FILE)
@click.option("--account", help="Expect in the file only the sub-accounts under this one.")
@prints()
@click.pass_obj
def tieout(book: Book, file: Path, account: str | None) -> Result:
    """Compare the book's balances with the general ledger's.

    The file has the columns month, account, balance. A credit is negative.
    """
    return book.tieout(file, account=account)

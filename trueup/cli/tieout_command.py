"""`trueup tieout`."""

from pathlib import Path
from typing import Any

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.cli.paths import FILE
from trueup.cli.presentation_options import presentation_options
from trueup.result import Result


@click.command()
@click.argument("file", type=FILE)
@click.option("--account", help="Expect in the file only the sub-accounts under this one.")
@click.option("--month", metavar="MONTH", help="The month of the balances, for a file that has no column for it.")
@presentation_options("Allow for the entries of `export gl --presentation`.")
@click.option("--keep", is_flag=True, help="Store the file and the result, for the review of the open month.")
@prints()
@click.pass_obj
def tieout(book: Book, /, file: Path, **options: Any) -> Result:
    """Compare the book's balances with the general ledger's.

    The file has the columns month, account, balance. A credit is negative.
    """
    return book.tieout(file, **options)

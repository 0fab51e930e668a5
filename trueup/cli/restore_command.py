"""`trueup restore`."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.cli.paths import FILE
from trueup.result import Result


@click.command()
@click.argument("file", type=FILE)
@prints(stores=True)
@click.pass_obj
def restore(book: Book, file: Path) -> Result:
    """Fill a new, empty book from a backup."""
    return book.restore(file)

"""`trueup backup`."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.cli.paths import PATH
from trueup.result import Result


@click.command()
@click.argument("file", type=PATH)
@prints()
@click.pass_obj
def backup(book: Book, file: Path) -> Result:
    """Copy the whole book to one new file, while others work."""
    return book.backup(file)

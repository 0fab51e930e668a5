"""`trueup status`."""

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.result import Result


@click.command()
@prints()
@click.pass_obj
def status(book: Book) -> Result:
    """Show the open month, what it lacks, and what is due."""
    return book.status()

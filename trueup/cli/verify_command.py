"""`trueup verify`."""

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.result import Result


@click.command()
@click.option("--seal", metavar="HASH", help="A seal that an earlier close printed, kept outside the book.")
@prints()
@click.pass_obj
def verify(book: Book, seal: str | None) -> Result:
    """Check the chain, and recompute every closed month."""
    return book.verify(seal=seal)

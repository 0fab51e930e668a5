"""`trueup reverse`."""

import click

from trueup.book import Book
from trueup.cli.output import dry_run_option, prints
from trueup.result import Result


@click.command()
@click.argument("entry", type=int)
@click.option("--reason", required=True, metavar="TEXT", help="Why.")
@dry_run_option
@prints(stores=True)
@click.pass_obj
def reverse(book: Book, entry: int, reason: str, dry_run: bool) -> Result:
    """Reverse a manual entry, in the open month."""
    return book.reverse(entry, reason=reason, dry_run=dry_run)

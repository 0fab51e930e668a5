"""`trueup check`."""

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.result import Result


@click.command()
@prints()
@click.pass_obj
def check(book: Book) -> Result:
    """Find every mistake in book.toml, or list its steps and inputs."""
    return book.check()

"""`trueup recheck`."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.cli.paths import FILE
from trueup.result import Result


@click.command()
@click.argument("file", type=FILE)
@prints()
def recheck(file: Path) -> Result:
    """Recompute anyone's roll-forward. It needs no book.

    The file has the columns month, opening, activity, interest, closing, and may have account and annual_percent.
    The activity may be in several columns, as in Trueup's own roll-forward.
    """
    return Book.recheck(file)

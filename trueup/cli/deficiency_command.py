"""`trueup deficiency`."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.cli.paths import FILE
from trueup.result import Result


@click.command()
@click.argument("file", type=FILE)
@click.option("--minimum-therms", metavar="N", help="A higher annual minimum by service agreement.")
@prints()
@click.pass_obj
def deficiency(book: Book, file: Path, minimum_therms: str | None) -> Result:
    """Compute the annual deficiency bill from a year of bills.

    The file has a register's columns: schedule, start, end, therms, and may have account and month.
    """
    return book.deficiency(file, minimum_therms=minimum_therms)

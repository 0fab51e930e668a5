"""`trueup explain`."""

import click

from trueup.book import Book
from trueup.cli.output import MONTH, prints
from trueup.result import Result


@click.command()
@click.argument("what", metavar="ACCOUNT MONTH | ENTRY")
@click.argument("month", type=MONTH, required=False, metavar="")
@click.option("--depth", type=click.IntRange(min=0), help="How many levels to show. Otherwise all.")
@prints()
@click.pass_obj
def explain(book: Book, what: str, month: str | None, depth: int | None) -> Result:
    """Trace a balance or an entry to its tariff and inputs."""
    return book.explain(what, month, depth=depth)

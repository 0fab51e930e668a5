"""`trueup bill`."""

from typing import Any

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.result import Result


@click.command()
@click.argument("schedule")
@click.option("--therms", required=True, metavar="N", help="The gas used, in the book's unit.")
@click.option("--from", "start", required=True, metavar="DATE", help="The first day of service, as 2026-02-15.")
@click.option("--to", "end", required=True, metavar="DATE", help="The day after the last day of service.")
@click.option("--contract-demand", metavar="N", help="The gas a day, where the schedule bills it.")
@click.option("--minimum", metavar="DOLLARS", help="A minimum charge by contract.")
@prints()
@click.pass_obj
def bill(book: Book, /, schedule: str, **options: Any) -> Result:
    """Rate one bill, charge by charge."""
    return book.bill(schedule, **options)

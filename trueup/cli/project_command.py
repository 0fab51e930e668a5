"""`trueup project`."""

from pathlib import Path
from typing import Any

import click

from trueup.book import Book
from trueup.catalog import ASSUMPTIONS
from trueup.cli.output import MONTH, prints
from trueup.cli.paths import PATH, all_matches
from trueup.result import Result


@click.command()
@click.argument("files", nargs=-1, type=PATH, metavar="[FILE]...")
@click.option("--through", type=MONTH, required=True, help="The last month to project, written as 2027-12.")
@click.option("--assume", type=click.Choice(ASSUMPTIONS), help="Take the inputs that a month lacks from a year before.")
@click.option("--volumes-percent", metavar="N", help="What if therms and margin change by this much, such as -8.")
@click.option("--gas-cost-percent", metavar="N", help="What if gas costs change by this much, such as 20.")
@click.option("--interest-percent", metavar="N", help="What if interest is this much a year, such as 7.")
@prints(html=True)
@click.pass_obj
def project(book: Book, /, files: tuple[Path, ...], **options: Any) -> Result:
    """Close the coming months in memory, and show their balances and rates.

    Each FILE counts as imported, or as approved if it is a filing's. Nothing is stored.
    """
    return book.project(*all_matches(files), **options)

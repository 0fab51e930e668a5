"""`trueup close`."""

from typing import Any

import click

from trueup.book import Book
from trueup.cli.output import MONTH, dry_run_option, prints
from trueup.result import Result


@click.command()
@click.argument("month", type=MONTH, required=False)
@click.option("--through", type=MONTH, help="Close each month up to this one, all or none.")
@click.option(
    "--restate", metavar="REASON", help="Accept that book.toml now differs for closed months, and correct them."
)
@click.option(
    "--new-rules",
    is_flag=True,
    help="With --restate: recompute what an earlier release closed, by today's rules.",
)
@click.option("--submission", type=int, metavar="N", help="Under review: sign only if this is the one that stands.")
@dry_run_option
@prints(stores=True)
@click.pass_obj
def close(book: Book, /, month: str | None, through: str | None, **options: Any) -> Result:
    """Close the open month, written as 2025-03. Under review, this signs it."""
    if (month is None) == (through is None):
        raise click.UsageError("Give the month to close, or --through MONTH, but not both.")
    return book.close(month, through=through, **options)

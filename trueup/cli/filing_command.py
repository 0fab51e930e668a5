"""`trueup filing`."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import prints
from trueup.cli.paths import FILE
from trueup.result import Result


@click.command()
@click.argument("file", type=FILE)
@click.option("--accrue", is_flag=True, help="Have the open month's close post the results of the tests.")
@click.option("--approve", is_flag=True, help="Record the commission's approval, for the effective month's close.")
@click.option("--replace", is_flag=True, help="With --approve: take the place of an approval not yet in effect.")
@click.option("--withdraw", is_flag=True, help="Take back an approval not yet in effect, or else an accrual.")
@click.option("--reason", metavar="TEXT", help="Why, for the log.")
@prints(stores=True)
@click.pass_obj
def filing(
    book: Book, file: Path, accrue: bool, approve: bool, replace: bool, withdraw: bool, reason: str | None
) -> Result:
    """Compute an annual filing. On its own it changes nothing."""
    if [accrue, approve, withdraw].count(True) > 1 or (replace and not approve):
        raise click.UsageError("Give only one of --accrue, --approve and --withdraw. --replace goes with --approve.")
    if approve:
        return book.approve(file, replace=replace, reason=reason)
    if accrue:
        return book.accrue(file, reason=reason)
    if withdraw:
        return book.withdraw(file, reason=reason)
    return book.filing(file)

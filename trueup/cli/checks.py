"""The commands that check. Each exits with 1 where it finds differences."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import FILE, prints
from trueup.result import Result


@click.command()
@click.option("--seal", metavar="HASH", help="A seal that an earlier close printed, kept outside the book.")
@prints()
@click.pass_obj
def verify(book: Book, seal: str | None) -> Result:
    """Check the chain, and recompute every closed month."""
    return book.verify(seal=seal)


@click.command()
@click.argument("file", type=FILE)
@prints()
def recheck(file: Path) -> Result:
    """Recompute anyone's roll-forward. It needs no book.

    The file has the columns month, opening, activity, interest, closing, and may have account and annual_percent.
    """
    return Book.recheck(file)


@click.command()
@click.argument("file", type=FILE)
@click.option("--account", help="Expect in the file only the sub-accounts under this one.")
@prints()
@click.pass_obj
def tieout(book: Book, file: Path, account: str | None) -> Result:
    """Compare the book's balances with the general ledger's.

    The file has the columns month, account, balance. A credit is negative.
    """
    return book.tieout(file, account=account)

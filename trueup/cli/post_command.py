"""`trueup post`."""

import gc
from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import dry_run_option, prints
from trueup.cli.paths import FILE
from trueup.result import Result


@click.command()
@click.argument("file", type=FILE)
@dry_run_option
@prints(stores=True)
@click.pass_obj
def post(book: Book, file: Path, dry_run: bool) -> Result:
    """Post manual entries from a table or a beancount file.

    A table has the columns entry, date, account, amount (or debit and credit), and may have memo.
    """
    # A long file makes millions of objects and no cycles, so the collector would only pass over them again and again.
    gc.disable()
    click.get_current_context().call_on_close(gc.enable)
    return book.post(file, dry_run=dry_run)

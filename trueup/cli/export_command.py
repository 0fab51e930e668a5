"""`trueup export`."""

from pathlib import Path
from typing import Any

import click

from trueup.book import Book
from trueup.cli.output import MONTH, complain, output_option, prints, progress_bar, to_stdout
from trueup.cli.paths import PATH
from trueup.cli.presentation_options import presentation_options
from trueup.outputs import check_output, own_files
from trueup.result import Result


@click.group()
def export() -> None:
    """Write the ledger, a GL upload, the binder or a stored file."""


@export.command()
@output_option
@click.pass_obj
def beancount(book: Book, output: Path | None) -> None:
    """The whole ledger, with a balance assertion for each closed month."""
    if output is None:
        from trueup.actions.export import beancount as ledger_text
        from trueup.folder import Folder

        with ledger_text(Folder(book.path)) as parts:
            to_stdout(parts)
    else:
        book.export_beancount(output)
        complain(f"Wrote {output}.")


@export.command()
@click.option("--month", required=True, type=MONTH, help="A closed month, written as 2025-03.")
@click.option("--summed", is_flag=True, help="One line for each ledger number, in place of every entry.")
@presentation_options("The balance sheet's entries and their reversals, in place of the month's.")
@prints(default="csv")
@click.pass_obj
def gl(book: Book, /, month: str, **options: Any) -> Result:
    """A month's journal for upload to the general ledger."""
    return book.export_gl(month, **options)


@export.command()
@click.option("--from", "start", type=MONTH, help="The first month, written as 2025-03. Otherwise the book's.")
@click.option("--to", "end", type=MONTH, help="The last month. Otherwise the latest.")
@click.option(
    "-o",
    "--output",
    type=PATH,
    default="binder.html",
    metavar="FILE",
    help="Otherwise binder.html. A folder gets index.html.",
)
@click.pass_obj
def binder(book: Book, start: str | None, end: str | None, output: Path) -> None:
    """One HTML file in which every figure leads to its source."""
    if output.is_dir() or not (output.suffix or output.exists()):
        output.mkdir(exist_ok=True)
        output /= "index.html"
    with progress_bar("Making the binder") as progress:
        book.export_binder(output, start=start, end=end, progress=progress)
    complain(f"Wrote {output}. Open it in a browser; it needs no network.")


@export.command("file")
@click.argument("which", metavar="NAME|SHA256|RECORD")
@output_option
@click.pass_obj
def file_(book: Book, which: str, output: Path | None) -> None:
    """An imported file, byte for byte."""
    from ledger.files import write_whole

    if output is None:
        to_stdout([book.stored_file(which)])
    else:
        check_output(output, own_files(book.path))
        write_whole(output, book.stored_file(which))
        complain(f"Wrote {output}.")

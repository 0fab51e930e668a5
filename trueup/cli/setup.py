"""The commands that make books: demo, init, backup and restore."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.catalog import TEMPLATES
from trueup.cli.output import FILE, MONTH, complain, prints, to_stdout
from trueup.result import Result


@click.command()
@click.argument("folder", type=FILE, default="trueup-demo", metavar="[DIR]")
def demo(folder: Path) -> None:
    """Build the example books, and write their reports."""
    from trueup.demo.building import build_demo

    to_stdout([build_demo(folder, complain).encode()])


@click.command()
@click.argument("folder", type=FILE, metavar="DIR")
@click.option("--template", required=True, type=click.Choice(TEMPLATES), help="The tariff to start from.")
@click.option("--name", help="The book's name, for its reports.")
@click.option("--first-month", type=MONTH, help="The first month that Trueup will close, written as 2025-03.")
def init(folder: Path, template: str, name: str | None, first_month: str | None) -> None:
    """Start a book from a template."""
    Book.init(folder, template, name=name, first_month=first_month)
    click.echo(
        f"Started a book in {folder}. In that folder:\n"
        '  1. Open book.toml, and replace each "FILL IN". `trueup status` lists those that are left.\n'
        "  2. Fill in inputs/inputs.xlsx, or the CSV files beside it, or use your own exports.\n"
        "  3. Run `trueup import inputs/inputs.xlsx`, then `trueup status`.\n"
        "filings/annual.toml is for the first annual filing."
    )


@click.command()
@click.argument("file", type=FILE)
@prints()
@click.pass_obj
def backup(book: Book, file: Path) -> Result:
    """Copy the whole book to one new file, while others work."""
    return book.backup(file)


@click.command()
@click.argument("file", type=FILE)
@prints(stores=True)
@click.pass_obj
def restore(book: Book, file: Path) -> Result:
    """Fill a new, empty book from a backup."""
    return book.restore(file)

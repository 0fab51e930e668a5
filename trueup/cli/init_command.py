"""`trueup init`."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.catalog import PATTERNS, TARIFFS, TEMPLATES
from trueup.cli.output import MONTH, say
from trueup.cli.paths import PATH


class _ListsTemplates(click.Command):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, templates in (("Templates of tariffs", TARIFFS), ("Patterns, with illustrative values", PATTERNS)):
            with formatter.section(title):
                formatter.write_dl(list(templates.items()))


@click.command(cls=_ListsTemplates)
@click.argument("folder", type=PATH, metavar="DIR")
@click.option(
    "--template", required=True, type=click.Choice(list(TEMPLATES)), metavar="NAME", help="One of those below."
)
@click.option("--name", help="The book's name, for its reports.")
@click.option("--first-month", type=MONTH, help="The first month that Trueup will close, written as 2025-03.")
def init(folder: Path, template: str, name: str | None, first_month: str | None) -> None:
    """Start a book from a template."""
    Book.init(folder, template, name=name, first_month=first_month)
    own_values = (
        "     Its other values are illustrative: put your own tariff's there.\n" if template in PATTERNS else ""
    )
    say(
        f"Started a book in {folder}. In that folder:\n"
        '  1. Open book.toml, and replace each "FILL IN". `trueup status` lists those that are left.\n'
        f"{own_values}"
        "  2. Fill in inputs/inputs.xlsx, or the CSV files beside it, or use your own exports.\n"
        "  3. Run `trueup import inputs/inputs.xlsx`, then `trueup status`.\n"
        "filings/annual.toml is for the first annual filing.\n"
    )

"""`trueup import`."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import dry_run_option, prints, progress_bar
from trueup.cli.paths import PATH, all_matches
from trueup.result import Result


@click.command("import")
@click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
@click.option("--replace", is_flag=True, help="Supersede figures that differ. The old rows are kept.")
@click.option(
    "--add", is_flag=True, help="Append lines to a month's gas costs or releases, or a cycle to its register."
)
@click.option("--reason", metavar="TEXT", help="Why. Needed for anything that changes a closed month.")
@dry_run_option
@prints(stores=True)
@click.pass_obj
def import_(book: Book, files: tuple[Path, ...], replace: bool, add: bool, reason: str | None, dry_run: bool) -> Result:
    """Store input tables from CSV or Excel files, all or none."""
    if replace and add:
        raise click.UsageError("Give --replace or --add, not both.")
    with progress_bar("Rating bills") as progress:
        return book.import_files(
            *all_matches(files), replace=replace, add=add, reason=reason, dry_run=dry_run, progress=progress
        )

"""The commands of the accountant's month, and the filing."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import FILE, MONTH, dry_run_option, prints, progress_bar
from trueup.result import Result


@click.command("import")
@click.argument("files", nargs=-1, required=True, type=FILE, metavar="FILE...")
@click.option("--replace", is_flag=True, help="Supersede figures that differ. The old rows are kept.")
@click.option("--add", is_flag=True, help="Append lines to a month's gas costs or releases.")
@click.option("--reason", metavar="TEXT", help="Why. Needed for anything that changes a closed month.")
@dry_run_option
@prints(stores=True)
@click.pass_obj
def import_(book: Book, files: tuple[Path, ...], replace: bool, add: bool, reason: str | None, dry_run: bool) -> Result:
    """Store input tables from CSV or Excel files, all or none."""
    if replace and add:
        raise click.UsageError("Give --replace or --add, not both.")
    with progress_bar("Rating bills") as progress:
        return book.import_files(*files, replace=replace, add=add, reason=reason, dry_run=dry_run, progress=progress)


@click.command()
@prints()
@click.pass_obj
def status(book: Book) -> Result:
    """Show the open month, what it lacks, and what is due."""
    return book.status()


@click.command()
@click.argument("month", type=MONTH, required=False)
@click.option("--through", type=MONTH, help="Close each month up to this one, all or none.")
@click.option(
    "--restate", metavar="REASON", help="Accept that book.toml now differs for closed months, and correct them."
)
@dry_run_option
@prints(stores=True)
@click.pass_obj
def close(book: Book, month: str | None, through: str | None, restate: str | None, dry_run: bool) -> Result:
    """Close the open month, written as 2025-03."""
    if (month is None) == (through is None):
        raise click.UsageError("Give the month to close, or --through MONTH, but not both.")
    return book.close(month, through=through, restate=restate, dry_run=dry_run)


@click.command()
@click.argument("file", type=FILE)
@dry_run_option
@prints(stores=True)
@click.pass_obj
def post(book: Book, file: Path, dry_run: bool) -> Result:
    """Post manual entries from a table or a beancount file.

    A table has the columns entry, date, account, amount (or debit and credit), and may have memo.
    """
    return book.post(file, dry_run=dry_run)


@click.command()
@click.argument("entry", type=int)
@click.option("--reason", required=True, metavar="TEXT", help="Why.")
@dry_run_option
@prints(stores=True)
@click.pass_obj
def reverse(book: Book, entry: int, reason: str, dry_run: bool) -> Result:
    """Reverse a manual entry, in the open month."""
    return book.reverse(entry, reason=reason, dry_run=dry_run)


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
    if accrue + approve + withdraw > 1 or (replace and not approve):
        raise click.UsageError("Give only one of --accrue, --approve and --withdraw. --replace goes with --approve.")
    if approve:
        return book.approve(file, replace=replace, reason=reason)
    if accrue or withdraw:
        return (book.accrue if accrue else book.withdraw)(file, reason=reason)
    return book.filing(file)

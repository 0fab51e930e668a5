"""`trueup report`."""

from pathlib import Path
from typing import Any

import click

from trueup.book import Book
from trueup.catalog import PERIODS, REPORTS
from trueup.cli.output import MONTH, prints
from trueup.cli.paths import FILE
from trueup.cli.presentation_options import all_filings, more_filings_argument
from trueup.result import Result


@click.command(epilog="\b\nReports:\n" + "\n".join(f"  {name:<15}{listed.about}" for name, listed in REPORTS.items()))
@click.argument("name", type=click.Choice(list(REPORTS)), metavar="NAME")
@more_filings_argument
@click.option("--from", "start", type=MONTH, help="The first month, written as 2025-03.")
@click.option("--to", "end", type=MONTH, help="The last month.")
@click.option("--month", type=MONTH, help="One month: both --from and --to.")
@click.option("--account", help="A mechanism, balancing account, sub-account, FERC number or ledger number.")
@click.option("--by", type=click.Choice(PERIODS), help="rollforward: sum the months.")
@click.option(
    "--filing",
    type=FILE,
    metavar="FILE",
    multiple=True,
    help="earnings-test, bill-impact: this filing, recorded or not. classification: these, as if approved.",
)
@click.option("--seal", metavar="HASH", help="classification: the same report again, by the seal that it printed.")
@click.option("--schedule", help="bill-impact: only this schedule.")
@click.option("--therms", metavar="N", help="bill-impact: a typical month's use.")
@prints(html=True)
@click.pass_obj
def report(
    book: Book,
    /,
    name: str,
    start: str | None,
    end: str | None,
    month: str | None,
    more_filings: tuple[Path, ...],
    **options: Any,
) -> Result:
    """Print a report, or write it with -o report.xlsx."""
    if month and (start or end):
        raise click.UsageError("Give --month, or --from and --to, but not both.")
    options["filing"] = all_filings(options["filing"], more_filings)
    return book.document(name, start=month or start, end=month or end, **options)

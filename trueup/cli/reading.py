"""The commands that report, explain and rate."""

from pathlib import Path
from typing import Any

import click

from trueup.book import Book
from trueup.catalog import PERIODS, REPORTS
from trueup.cli.output import FILE, MONTH, prints
from trueup.result import Result


@click.command(epilog="\b\nReports:\n" + "\n".join(f"  {name:<15}{listed.about}" for name, listed in REPORTS.items()))
@click.argument("name", type=click.Choice(list(REPORTS)), metavar="NAME")
@click.option("--from", "start", type=MONTH, help="The first month, written as 2025-03.")
@click.option("--to", "end", type=MONTH, help="The last month.")
@click.option("--month", type=MONTH, help="One month: both --from and --to.")
@click.option("--account", help="A mechanism, balancing account, sub-account, FERC number or ledger number.")
@click.option("--by", type=click.Choice(PERIODS), help="rollforward: sum the months.")
@click.option("--filing", type=FILE, metavar="FILE", help="earnings-test, bill-impact: this filing, recorded or not.")
@click.option("--schedule", help="bill-impact: only this schedule.")
@click.option("--therms", metavar="N", help="bill-impact: a typical month's use.")
@prints()
@click.pass_obj
def report(book: Book, /, name: str, start: str | None, end: str | None, month: str | None, **options: Any) -> Result:
    """Print a report, or write it with -o report.xlsx."""
    if month and (start or end):
        raise click.UsageError("Give --month, or --from and --to, but not both.")
    return book.document(name, start=month or start, end=month or end, **options)


@click.command()
@click.argument("what", metavar="ACCOUNT MONTH | ENTRY")
@click.argument("month", type=MONTH, required=False, metavar="")
@click.option("--depth", type=click.IntRange(min=0), help="How many levels to show. Otherwise all.")
@prints()
@click.pass_obj
def explain(book: Book, what: str, month: str | None, depth: int | None) -> Result:
    """Trace a balance or an entry to its tariff and inputs."""
    return book.explain(what, month, depth=depth)


@click.command()
@click.argument("schedule")
@click.option("--therms", required=True, metavar="N", help="The therms used.")
@click.option("--from", "start", required=True, metavar="DATE", help="The first day of service, as 2026-02-15.")
@click.option("--to", "end", required=True, metavar="DATE", help="The day after the last day of service.")
@click.option("--contract-demand", metavar="N", help="Therms a day, where the schedule bills them.")
@click.option("--minimum", metavar="DOLLARS", help="A minimum charge by contract.")
@prints()
@click.pass_obj
def bill(book: Book, /, schedule: str, **options: Any) -> Result:
    """Rate one bill, charge by charge."""
    return book.bill(schedule, **options)


@click.command()
@click.argument("file", type=FILE)
@click.option("--minimum-therms", metavar="N", help="A higher annual minimum by service agreement.")
@prints()
@click.pass_obj
def deficiency(book: Book, file: Path, minimum_therms: str | None) -> Result:
    """Compute the annual deficiency bill from a year of bills.

    The file has a register's columns: schedule, start, end, therms, and may have account and month.
    """
    return book.deficiency(file, minimum_therms=minimum_therms)

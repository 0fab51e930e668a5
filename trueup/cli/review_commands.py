"""`trueup submit`, `send-back`, `note` and `attach`."""

from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import MONTH, prints
from trueup.cli.paths import FILE
from trueup.result import Result


@click.command()
@click.argument("month", type=MONTH)
@click.option("--restate", metavar="REASON", help="As for close. The reviewer signs this reason.")
@click.option("--new-rules", is_flag=True, help="As for close.")
@prints(stores=True)
@click.pass_obj
def submit(book: Book, month: str, restate: str | None, new_rules: bool) -> Result:
    """Hand the open month to a second person, who closes it."""
    return book.submit(month, restate=restate, new_rules=new_rules)


@click.command("send-back")
@click.argument("month", type=MONTH)
@click.option("--reason", required=True, metavar="TEXT", help="What its preparer should look at.")
@prints(stores=True)
@click.pass_obj
def send_back(book: Book, month: str, reason: str) -> Result:
    """Return a submitted month to its preparer."""
    return book.send_back(month, reason=reason)


@click.command()
@click.argument("account")
@click.argument("month", type=MONTH)
@click.argument("text")
@prints(stores=True)
@click.pass_obj
def note(book: Book, account: str, month: str, text: str) -> Result:
    """Explain an account's month. Put the text in quotes."""
    return book.note(account, month, text)


@click.command()
@click.argument("file", type=FILE)
@click.option("--to", required=True, metavar="ACCOUNT|ENTRY", help="An account, or an entry's number.")
@click.option("--month", type=MONTH, help="For an account. Otherwise the open month.")
@prints(stores=True)
@click.pass_obj
def attach(book: Book, file: Path, to: str, month: str | None) -> Result:
    """Keep a supporting file in the book, of up to 20 MB."""
    return book.attach(file, to=to, month=month)

"""Importing a report without storing it, and answering what is asked about it."""

from decimal import Decimal as D
from pathlib import Path

from tests.support.books import write
from tests.support.importing import asked, follow
from tests.support.results import as_json

DATA = Path(__file__).parents[1] / "data" / "rows"
COSTS = "month,category,amount,reference\n"


def sample(name):
    return (DATA / name).read_text()


def receipt(book, content, name="a.csv"):
    return as_json(book.import_files(write(book, name, content), dry_run=True))


def total(book, content, name="a.csv", column="amount"):
    totals = receipt(book, content, name)["control_totals"]
    return sum(D(row["total"]) for row in totals if row["column"].split()[-1] == column)


def questions(book, content, name="a.csv"):
    return asked(book.import_files, write(book, name, content), dry_run=True)


def answer(book, content, line, name="a.csv"):
    """The file is refused, and offers that line, which is then put in book.toml. Return the question."""
    offered = [(problem, each) for problem in questions(book, content, name) for each in problem.answers]
    chosen = [pair for pair in offered if pair[1].line == line]
    assert chosen, [each.line for _, each in offered]
    follow(book, chosen[0][1])
    return chosen[0][0]

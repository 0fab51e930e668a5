"""What a book reports or refuses, in forms that are easy to assert on."""

import csv
import io
import json
from decimal import Decimal

import pytest

from trueup import Refused


def rows(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def rollforward_figures(text):
    """The figures of a roll-forward that are not zero, by month, account, stage and column."""
    found = {}
    for row in rows(text):
        key = tuple(row.values())[:3]
        for column in list(row)[3:]:
            if value := Decimal(row[column]):
                found[*key, column] = value
    return found


def as_json(result):
    return json.loads(result.render("json"))


def table(book, name, **options):
    return rows(book.document(name, **options).render("csv").decode())


def balances(book, month=None):
    """The trial balance, without the accounts that are at zero."""
    found = {
        row["account"]: Decimal(row["debit"]) - Decimal(row["credit"])
        for row in table(book, "trial-balance", end=month)
    }
    return {account: amount for account, amount in found.items() if amount}


def line(book, month, sub_account):
    (row,) = table(book, "rollforward", start=month, end=month, account=sub_account)
    return {name: Decimal(value) for name, value in list(row.items())[3:]}


def refusal(book, action, *arguments, **options):
    """The message of a refusal, which must have stored nothing."""
    before = table(book, "log")
    with pytest.raises(Refused) as caught:
        action(*arguments, **options)
    assert table(book, "log") == before
    return str(caught.value)


def nodes(node):
    yield node
    for child in node["children"]:
        yield from nodes(child)

"""The five worked cases, through the command, on both databases."""

import json
from decimal import Decimal

import pytest

from tests.support.cases import CASES, copy_case, steps_of
from tests.support.command import run
from tests.support.results import rows


def figures(text):
    found = {
        (*list(row.values())[:3], name): Decimal(value) for row in rows(text) for name, value in list(row.items())[3:]
    }
    return {key: value for key, value in found.items() if value}


def named_in(expected, actual):
    if isinstance(expected, dict):
        return {key: named_in(value, actual[key]) for key, value in expected.items()}
    return Decimal(actual)


@pytest.mark.parametrize("name", CASES)
def test_case_agrees_to_the_cent(name, tmp_path, database):
    book = copy_case(name, tmp_path)
    for command, output in steps_of(name):
        printed = run(book, command).stdout
        expected = (tmp_path / "expected" / output).read_text() if output else ""
        if output.endswith(".json"):
            assert named_in(json.loads(expected), json.loads(printed)) == named_in(*[json.loads(expected)] * 2)
        elif output:
            assert printed.splitlines()[0] == expected.splitlines()[0]
            assert figures(printed) == figures(expected)
    assert book.verify().ok
    assert (tmp_path / "book.db").exists() == (database is None)

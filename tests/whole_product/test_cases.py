"""The worked cases, through the command, on both databases."""

import json
from decimal import Decimal

import pytest

from tests.support.cases import CASES, copy_case, steps_of
from tests.support.command import run
from tests.support.results import rollforward_figures


def named_in(expected, actual):
    """Those figures of `actual` that `expected` has too, as numbers."""
    if isinstance(expected, dict):
        return {key: named_in(value, actual[key]) for key, value in expected.items()}
    return Decimal(actual)


@pytest.mark.parametrize("name", CASES)
def test_case_agrees_to_the_cent(name, tmp_path, database):
    book = copy_case(name, tmp_path)
    for command, output in steps_of(name):
        printed = run(book, command).stdout
        if not output:
            continue
        expected = (tmp_path / "expected" / output).read_text()
        if output.endswith(".json"):
            wanted = json.loads(expected)
            assert named_in(wanted, json.loads(printed)) == named_in(wanted, wanted)
        else:
            assert printed.splitlines()[0] == expected.splitlines()[0]
            assert rollforward_figures(printed) == rollforward_figures(expected)
    assert book.verify().ok
    assert (tmp_path / "book.db").exists() == (database is None)

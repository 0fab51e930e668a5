"""Schedule 159 and Rule 21, written as formulas, against the expected figures of their worked cases."""

import json
import re
import tomllib

import pytest

from tests.support.books import write
from tests.support.cases import DATA, copy_case, steps_of
from tests.support.command import run
from tests.support.filings import ties
from tests.support.results import rollforward_figures


def as_formulas(name, folder):
    """The case's inputs, with its filings' figures under [figures]."""
    book = copy_case(name, folder)
    write(book, "book.toml", (DATA / "as-formulas" / f"{name}.toml").read_text())
    for path in (folder / "filings").iterdir():
        text = path.read_text().replace("[earnings]", "[figures]").replace("[dsm]\n", "")
        text = re.sub(r"\[groups\.(\w+)\]\n(.*)\n", r"[groups.\1.figures]\n\2\n[groups.\1]\n", text)
        assert "earnings" not in tomllib.loads(text)
        path.write_text(text)
    return book


@pytest.mark.parametrize("name", ["schedule-159", "rule-21"])
def test_a_tariff_as_formulas_gives_its_built_in_kinds_figures(tmp_path, name):
    book, compared = as_formulas(name, tmp_path), 0
    for command, output in steps_of(name):
        printed = run(book, command).stdout
        if output.endswith(".csv"):
            assert rollforward_figures(printed) == rollforward_figures((book.path / "expected" / output).read_text())
        elif output:
            for group, figures in json.loads((book.path / "expected" / output).read_text())["groups"].items():
                for key in figures.keys() & {"requested", "written_off", "to_amortize", "carried_over", "rate"}:
                    assert json.loads(printed)["groups"][group][key] == figures[key]
                    compared += 1
    assert compared >= 8
    assert ties(book) == {"0.00"}

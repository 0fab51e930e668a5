"""The roll-forward's workbook, where it is too large to hold."""

import tempfile

import pytest

from ledger.piles import Piles
from reports import stored_workings
from reports.render.excel import cells
from tests.support.cases import corrected_book
from trueup import Refused


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return corrected_book(tmp_path_factory.mktemp("large"))


def test_it_is_the_same_when_next_to_nothing_is_held(book, tmp_path, monkeypatch):
    held, start = book.document("rollforward").render("xlsx"), Piles.__init__
    monkeypatch.setattr(stored_workings, "_MOST_STEPS", 0)
    monkeypatch.setattr(Piles, "__init__", lambda self, most_held=0: start(self, 7))
    told = []
    book.document("rollforward").write(tmp_path / "r.xlsx", progress=lambda done, size: told.append(100 * done // size))
    assert (tmp_path / "r.xlsx").read_bytes() == held
    assert told == sorted(told) and told[0] < 10 and told[-1] == 100


@pytest.mark.parametrize(("limit", "most", "what"), [("MOST_ROWS", 60, "rows"), ("MOST_COLUMNS", 13, "columns")])
def test_one_past_excels_limits_is_refused_and_leaves_no_file(book, tmp_path, monkeypatch, limit, most, what):
    monkeypatch.setattr(cells, limit, most)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with pytest.raises(Refused, match=f"more {what} than a sheet can hold"):
        book.document("rollforward").write(tmp_path / "r.xlsx")
    assert list(tmp_path.iterdir()) == []

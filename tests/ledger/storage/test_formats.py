"""A book of each stored format still opens."""

import shutil

import pytest

from ledger.release import VERSION
from ledger.storage import schema
from tests.support.cases import DATA
from tests.support.command import report_command, run
from trueup import Book
from trueup.catalog import REPORTS


@pytest.mark.parametrize("folder", sorted((DATA / "formats").iterdir()), ids=lambda path: path.name)
def test_a_stored_book_of_each_format_opens_verifies_and_goes_on(folder, tmp_path):
    book = Book(shutil.copytree(folder, tmp_path / "book"))
    assert book.verify(seal=(folder / "seal.txt").read_text()).ok
    assert book.document("rollforward").render("csv") == (folder / "rollforward.csv").read_bytes()
    for name in REPORTS:
        run(book, report_command(name, therms=50))
    book.export_binder(tmp_path / "binder.html")
    book.close("2025-02")
    assert book.verify().ok


def test_a_stored_book_of_formulas_keeps_its_answer_and_its_made_up_filing(tmp_path):
    folder = DATA / "formats" / "2" / "formulas"
    book = Book(shutil.copytree(folder, tmp_path / "book"))
    assert book.verify(seal=(folder / "seal.txt").read_text()).ok
    assert book.document("rollforward").render("csv") == (folder / "rollforward.csv").read_bytes()
    assert book.status().warnings == []
    assert "The year of 2025-12 was corrected after its filing" in " ".join(str(book.document("filings")).split())
    book.close("2027-04")
    assert book.verify().ok


def test_each_released_format_has_its_stored_book():
    stored = {path.parent.name for path in (DATA / "formats").glob("*/book.db")}
    assert stored == set(map(str, schema.RELEASED_FORMATS))
    assert schema.FORMAT in schema.RELEASED_FORMATS or ".dev" in VERSION

"""The options that the commands share: which book, and where the output goes."""

from tests.support.books import new_book
from tests.support.command import run
from tests.support.results import as_json


def test_the_book_is_found_by_option_or_environment(tmp_path, monkeypatch):
    book = new_book(tmp_path / "here")
    assert "is not a book" in run(tmp_path, "status", 1).stderr
    assert "2025-01" in run(tmp_path, "--book here status").stdout
    monkeypatch.setenv("TRUEUP_BOOK", str(book.path))
    assert "2025-01" in run(tmp_path, "status").stdout


def test_an_output_never_takes_the_place_of_the_book(case):
    book = case("riders", 1)
    assert "never written over" in run(book, "report journal --format csv -o book.db", 1).stderr
    assert "its folder does not exist" in run(book, "close 2026-09 -o absent/close.csv", 1).stderr
    assert as_json(book.status())["open_month"] == "2026-09"
    run(book, "report journal --format csv -o out.json", 2)

"""Verifying recomputes each close."""

from tests.support.books import new_book
from tests.support.results import as_json


def test_verify_recomputes_a_close_that_was_sealed_with_wrong_entries(tmp_path, monkeypatch):
    book = new_book(tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr("accounts.calculation.interest.base", lambda on_the_first, *_: on_the_first + on_the_first)
        book.close("2025-01")
    assert "Only posted: 2025-01-31 interest" in as_json(book.verify())["problems"][0]["problem"]

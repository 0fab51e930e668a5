"""The binder of a period and the roll-forward's workbook, from the Reports page."""

import threading
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support.round_books import gas_book
from tests.support.workbench import Visitor, assert_fit_to_show, in_browser, words
from trueup.actions import export
from trueup.web import slow_downloads


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return gas_book(tmp_path_factory.mktemp("downloads"), through="2024-10", supply=33_000)


def test_a_slow_binder_shows_its_progress_and_then_arrives(browser, book, tmp_path, monkeypatch):
    book.export_binder(tmp_path / "binder.html", start="2024-08", end="2024-09")
    may_go_on, binder = threading.Event(), export.binder

    @contextmanager
    def held_up(folder, start, end, progress):
        progress(2, 5)
        may_go_on.wait(120)
        with binder(folder, start, end, progress) as parts:
            yield parts

    monkeypatch.setattr(export, "binder", held_up)
    monkeypatch.setattr(slow_downloads, "PATIENCE", 0)
    with in_browser(browser, book) as page:
        page.goto("/books/book/reports")
        page.get_by_label("From").fill("2024-08")
        page.get_by_label("To", exact=True).fill("2024-09")
        page.get_by_role("button", name="Download the binder").click()
        page.locator("progress[value='40']").wait_for()
        with page.expect_download() as download:
            may_go_on.set()
        assert download.value.suggested_filename == "binder-2024-08-2024-09.html"
        assert Path(download.value.path()).read_bytes() == (tmp_path / "binder.html").read_bytes()
        assert page.locator("h1").inner_text() == "Your file is ready"
        assert_fit_to_show(page)


def test_a_program_waits_for_the_workbook(book, monkeypatch):
    monkeypatch.setattr(slow_downloads, "PATIENCE", 0)
    visitor = Visitor(book)
    response = visitor.get("/books/book/reports/rollforward?download=xlsx")
    assert response.data == book.document("rollforward").render("xlsx")
    visitor.bench.uploads.delete_all()


def test_a_bad_period_comes_back_to_the_form(book):
    response = Visitor(book).get("/books/book/binder?start=2024-09&end=2024-08")
    assert response.status_code == 422 and "The first month, 2024-09, is after the last" in words(response)
    assert 'name="start" value="2024-09"' in response.text

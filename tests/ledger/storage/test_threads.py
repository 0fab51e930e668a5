"""A server will use books from several threads at once."""

import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from tests.ledger.storage.old_books import old_book
from tests.support.books import entries_file, new_book
from tests.support.results import balances
from trueup import Book


@pytest.fixture(autouse=True)
def _threads_take_turns_often():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


def at_once(job, things):
    start = Barrier(len(things))

    def when_all_are_ready(thing):
        start.wait()
        return job(thing)

    with ThreadPoolExecutor(len(things)) as pool:
        return list(pool.map(when_all_are_ready, things))


def test_first_writes_and_backups_of_several_books(tmp_path, server):
    urls = ["", "", "", "", server.new_database(), server.new_database()]
    books = [Book(new_book(tmp_path / str(at)).path, database_url=url) for at, url in enumerate(urls)]
    seals = at_once(lambda book: book.close("2025-01").seal, books)
    assert at_once(lambda book: book.backup(book.path / "backup.db").seal, books) == seals
    assert at_once(lambda book: Book(book.path / "restored").restore(book.path / "backup.db").seal, books) == seals


def posts_at_once(book, date):
    files = [entries_file(book, date, ("928", n), ("232", -n), name=f"{n}.csv", label=f"JE-{n}") for n in (1, 2, 4, 8)]
    results = at_once(book.post, files)
    assert balances(book, date[:7])["928"] == 15 and book.verify().ok
    return results


def test_first_writes_to_one_book(tmp_path, database):
    assert len(posts_at_once(new_book(tmp_path), "2025-01-05")) == 4


def test_one_of_several_writers_upgrades_an_old_book(tmp_path, database):
    book = old_book(tmp_path / "book", database)
    told = [result for result in posts_at_once(book, "2026-06-05") if "upgraded" in str(result.warnings)]
    assert len(told) == 1 and len(list(book.path.glob("*format-1*"))) == (0 if database else 1)

"""A real server that is killed, or whose disk is full, and presses that come together. Nothing is lost or doubled."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.books import new_book
from tests.support.results import balances
from tests.support.workbench import Caller, Visitor, hidden_fields, words
from tests.whole_product.processes import limited_to, log, started

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these faults need POSIX")
MONTH, CLOSE, SERVE = "/books/book/", "/books/book/close", "serve --no-browser"


def test_a_server_that_is_killed_in_a_close_stores_none_of_it(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    with started(book, SERVE, stopping="pause") as server:
        try:
            caller = Caller(server.stdout.readline())
            form = hidden_fields(caller.get(MONTH), "/close")
            assert "data-working" in caller.post(CLOSE, form).text
            assert server.stdout.readline() == "paused\n"
        finally:
            server.kill()
    assert len(log(book)) == 1 and book.verify().ok
    # The old tab's form is sent to each of the next two servers.
    assert "Closed 2025-02" in words(Visitor(book).post(CLOSE, form))
    assert "the book has changed" in words(Visitor(book).post(CLOSE, form))
    assert (len(log(book)), str(balances(book)["fee.all.deferral"])) == (2, "1020.10")


def test_a_full_disk_is_said_on_the_page_and_the_server_goes_on(tmp_path):
    book = new_book(tmp_path)
    with started(book, SERVE, preexec_fn=limited_to(20_000)) as server:
        try:
            caller = Caller(server.stdout.readline())
            refused = caller.post(CLOSE, hidden_fields(caller.get(MONTH), "/close"), wait=True)
            assert "disk may be full" in words(refused) and "Close January 2025" in words(refused)
            assert "Free some space" in words(caller.upload(f"{MONTH}import", "small.csv", b"1" * 30_000))
            with pytest.raises(OSError):
                caller.upload(f"{MONTH}import", "large.csv", b"1" * 2_000_000)
            assert "Close January 2025" in words(caller.get(MONTH))
        finally:
            server.kill()
    assert log(book) == []


def test_two_people_who_press_at_once_make_one_close(tmp_path, database):
    book = new_book(tmp_path)
    book.close("2025-01")
    visitors = [Visitor(book), Visitor(book)]
    forms = [hidden_fields(each.get(MONTH), "/close") for each in visitors]
    with ThreadPoolExecutor() as pool:
        said = list(pool.map(lambda visitor, form: words(visitor.post(CLOSE, form)), visitors, forms))
    assert sorted("the book has changed" in each for each in said) == [False, True]
    assert len(log(book)) == 2 and book.verify().ok


def test_a_database_that_cannot_be_reached_answers_503_until_it_is_back(tmp_path, server, monkeypatch):
    url = server.new_database()
    monkeypatch.setenv("TRUEUP_DATABASE_URL", url)
    new_book(tmp_path).close("2025-01")
    visitor, allow = Visitor(tmp_path), f"ALTER DATABASE {url.rpartition('/')[2]} ALLOW_CONNECTIONS "
    server.sql(server.url("postgres"), allow + "false")
    for page in (
        "",
        "tariff",
        "log",
        "verify",
        "binder",
        "projection",
        "reports/journal",
        "reports/journal?download=csv",
    ):
        response = visitor.get(MONTH + page)
        assert (page, response.status_code) == (page, 503) and "whoever keeps the database" in words(response)
    server.sql(server.url("postgres"), allow + "true")
    assert visitor.get(MONTH).status_code == 200 and visitor.get(f"{MONTH}entries/999").status_code == 422

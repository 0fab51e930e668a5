"""A command that waits on a pipe, as one does under `| less`, keeps no one else from writing."""

import os
import select
import sqlite3
import subprocess
from contextlib import closing, contextmanager

import pytest

from ledger import files
from tests.support.books import entries_file, new_book
from tests.support.command import COMMAND

pytestmark = pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="Windows has no named pipes of this kind")
PIPE_HOLDS = 2**16


@pytest.fixture(scope="module")
def long_book(tmp_path_factory):
    book = new_book(tmp_path_factory.mktemp("long"))
    lines = [("fee.all.deferral", "1.00"), ("407.4", "-1.00")] * 1500
    book.post(entries_file(book, "2025-01-15", *lines, memo="A memo that takes up some room"))
    book.close("2025-01")
    return book


@contextmanager
def running(book, command):
    with subprocess.Popen([*COMMAND, *command.split()], cwd=book.path, stdout=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.kill()


def is_free(book):
    """Whether a writer could commit at once."""
    with closing(sqlite3.connect(book.path / "book.db", timeout=0)) as connection:
        try:
            connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            return False
    return True


def assert_free_while_stalled(book, pipe):
    assert select.select([pipe], [], [], 120)[0]
    assert is_free(book)
    assert len(pipe.read()) > PIPE_HOLDS


@pytest.mark.parametrize(
    "command", ["export beancount", "export gl --month 2025-01", "export file entries.csv", "report journal"]
)
def test_output_that_no_one_reads_holds_no_lock(long_book, command):
    with running(long_book, command) as process:
        assert_free_while_stalled(long_book, process.stdout)
        assert process.wait() == 0


@pytest.mark.parametrize("command", ["export beancount", "export binder", "report journal --format json"])
def test_a_named_pipe_as_the_output_holds_no_lock(long_book, tmp_path, command):
    os.mkfifo(tmp_path / "pipe")
    with running(long_book, f"{command} -o {tmp_path / 'pipe'}") as process, (tmp_path / "pipe").open("rb") as pipe:
        assert_free_while_stalled(long_book, pipe)
        assert process.wait() == 0


@pytest.mark.parametrize("command", ["tieout", "filing", "report earnings-test --filing", "post", "import"])
def test_an_input_that_is_slow_to_come_holds_no_lock(long_book, tmp_path, command):
    os.mkfifo(tmp_path / "pipe.csv")
    # Opening a pipe returns only once the command has opened its other end.
    with running(long_book, f"{command} {tmp_path / 'pipe.csv'}"), (tmp_path / "pipe.csv").open("wb"):
        assert is_free(long_book)


def test_a_ledger_too_long_for_memory_is_the_same_from_the_disk(long_book, tmp_path, monkeypatch):
    long_book.export_beancount(tmp_path / "from-memory")
    monkeypatch.setattr(files, "_IN_MEMORY", 100)
    long_book.export_beancount(tmp_path / "from-disk")
    assert (tmp_path / "from-disk").read_bytes() == (tmp_path / "from-memory").read_bytes()

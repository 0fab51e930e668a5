"""Commands that run at the same time on one book."""

import os
import time

import pytest

from tests.support.books import new_book
from tests.support.cases import copy_case, play
from tests.support.command import run
from tests.whole_product.processes import log, paused, started

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these faults need POSIX")


def test_two_writers_at_once(tmp_path, database):
    book = copy_case("riders", tmp_path)
    imports = [started(book, f"import inputs/{name}.csv") for name in ("sales", "amounts", "sales")]
    assert [(process.communicate()[1], process.returncode) for process in imports] == [("", 0)] * 3
    first = paused(book, "close 2026-09")
    second = started(book, "close 2026-09")
    time.sleep(1.5)
    assert second.poll() is None
    first.communicate("\n")
    assert "already closed" in second.communicate()[1]
    assert (first.returncode, second.returncode, len(log(book))) == (0, 1, 3) and book.verify().ok


def test_a_report_and_a_backup_during_a_close_see_the_book_as_before(tmp_path, database):
    book = play("riders", tmp_path / "book", 1)
    book.close("2026-09")
    before = run(book, "report rollforward").stdout
    process = paused(book, "close --through 2027-04")
    assert run(book, "report rollforward").stdout == before
    assert book.backup(tmp_path / "backup.db").seal in before
    process.communicate("\n")
    assert process.returncode == 0 and "2027-04" in run(book, "report rollforward").stdout


def test_a_close_during_a_long_report_waits_or_goes_ahead_and_the_report_stays_whole(tmp_path, database):
    book = new_book(tmp_path)
    book.close(through="2054-12")
    before = run(book, "export beancount").stdout
    # More than a pipe holds, so it stays in the middle of its transaction until it is read.
    reader = started(book, "export beancount")
    first_line = reader.stdout.readline()
    writer = started(book, "close 2055-01")
    time.sleep(1.5)
    assert first_line + reader.stdout.read() == before
    assert (reader.wait(), writer.communicate()[1], writer.returncode) == (0, "", 0)

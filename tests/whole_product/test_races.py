"""Commands that run at the same time on one book."""

import os
import time

import pytest

from tests.support.books import new_book, write
from tests.support.cases import copy_case, play
from tests.support.command import run
from tests.support.review import acting, submitted_book
from tests.whole_product.processes import log, paused, queued, started

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these faults need POSIX")


def test_two_writers_at_once(tmp_path, database):
    book = copy_case("riders", tmp_path)
    imports = [started(book, f"import inputs/{name}.csv") for name in ("sales", "amounts", "sales")]
    assert [(process.communicate()[1], process.returncode) for process in imports] == [("", 0)] * 3
    first = paused(book, "close 2026-09")
    second = queued(book, "close 2026-09")
    first.communicate("\n")
    assert "already closed" in second.communicate()[1]
    assert (first.returncode, second.returncode, len(log(book))) == (0, 1, 3) and book.verify().ok


@pytest.mark.parametrize("second", ["close 2026-01", "send-back 2026-01 --reason No"])
def test_two_reviewers_at_once_make_one_close(tmp_path, database, second):
    book = submitted_book(tmp_path)
    before = log(book)
    with acting("reviewer"):
        first = paused(book, "close 2026-01")
    with acting("controller"):
        other = queued(book, second)
    first.communicate("\n")
    assert "already closed" in other.communicate()[1]
    assert (first.returncode, other.returncode, len(log(book))) == (0, 1, len(before) + 1) and book.verify().ok


def test_an_import_that_lands_while_a_reviewer_signs_voids_the_submission(tmp_path, database):
    book = submitted_book(tmp_path)
    write(book, "late.csv", "month,account,deferred\n2026-01,fee.all,9\n")
    with acting("preparer"):
        first = paused(book, "import late.csv --replace")
    with acting("reviewer"):
        signing = queued(book, "close 2026-01")
    first.communicate("\n")
    assert "is void" in signing.communicate()[1] and log(book)[-1].startswith("Imported late.csv")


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

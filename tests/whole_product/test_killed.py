"""Real processes that are killed or cut off. The book is always as before or as after, and it verifies."""

import os
import signal
import time

import pytest

from tests.support.books import new_book, write
from tests.support.cases import play
from tests.support.command import run
from tests.support.review import acting, submitted_book
from tests.whole_product.processes import log, paused, started

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these faults need POSIX")
ACTS = {
    "import": (0, "import inputs/sales.csv inputs/forecast.csv"),
    "close": (1, "close --through 2009-08"),
    "approval": (2, "filing filings/2010-06.toml --approve"),
}


@pytest.mark.parametrize("act", ACTS)
def test_killed_at_every_write(tmp_path, database, act):
    steps, command = ACTS[act]
    book = play("schedule-159", tmp_path, steps)
    rates = """\
quarter,annual_percent
2099Q1,5
"""
    book.import_files(write(book, "rates.csv", rates))
    before = log(book)
    output, errors = started(book, command, stopping="kill").communicate()
    *killed, finished = output.splitlines()
    assert len(killed) >= 4 and set(killed) == {f"{-signal.SIGKILL} {len(before)} True"}, errors
    assert finished == f"{-signal.SIGKILL} {len(log(book))} True" and len(log(book)) > len(before)


@pytest.mark.parametrize(
    "command",
    [
        "submit 2026-01",
        "close 2026-01",
        "send-back 2026-01 --reason No",
        "note fee 2026-01 Why",
        "attach gl.csv --to fee",
        "tieout gl.csv --keep",
    ],
)
def test_a_review_killed_at_every_write(tmp_path, database, command):
    book = submitted_book(tmp_path)
    write(book, "gl.csv", "month,account,balance\n2025-12,fee.all,1\n")
    before = len(log(book))
    with acting("reviewer"):
        output, errors = started(book, command, stopping="kill").communicate()
    *killed, finished = output.splitlines()
    assert len(killed) >= 2 and set(killed) == {f"{-signal.SIGKILL} {before} True"}, errors
    assert finished == f"{-signal.SIGKILL} {before + 1} True"


def test_killed_at_random_moments_of_the_first_write_and_a_long_close(tmp_path, database):
    book = new_book(tmp_path)
    for delay in (0.3, 0.5, 0.7, 0.9, 1.1, 1.4, 1.8):
        process = started(book, "close --through 2034-12")
        time.sleep(delay)
        process.kill()
        process.communicate()
        assert (len(log(book)), book.verify().ok) in [(0, False), (120, True)]
    run(book, "close --through 2035-01")
    assert len(log(book)) == 121 and book.verify().ok


@pytest.mark.parametrize("how", ["connection", "server"])
def test_a_lost_connection(tmp_path, server, monkeypatch, how):
    url = server.new_database()
    monkeypatch.setenv("TRUEUP_DATABASE_URL", url)
    book = new_book(tmp_path)
    book.close("2025-01")
    process = paused(book, "close 2025-02")
    if how == "server":
        server.stop()
        server.start()
    else:
        server.sql(url, "SELECT pg_terminate_backend(pid, 5000) FROM pg_locks WHERE locktype = 'advisory'")
    errors = process.communicate("\n")[1]
    assert process.returncode == 1 and "Nothing is half stored" in errors and "Traceback" not in errors
    assert len(log(book)) == 1 and book.verify().ok

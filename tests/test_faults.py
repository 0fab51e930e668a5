"""Real processes that are killed, cut off or raced. The book is always as before or as after, and it verifies."""

import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.helpers import COMMAND, copy_case, entries_file, new_book, play, require, run, table, write

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these faults need POSIX")
CHILD = [sys.executable, str(Path(__file__).parent / "interrupted.py")]
ACTS = {
    "import": (0, "import inputs/sales.csv inputs/forecast.csv"),
    "close": (1, "close --through 2009-08"),
    "approval": (2, "filing filings/2010-06.toml --approve"),
}


def log(book):
    return [row["what"] for row in table(book, "log")]


def started(book, command, *prefix, **options):
    return subprocess.Popen(
        [*(prefix or COMMAND), *command.split()],
        cwd=book.path,
        text=True,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        **options,
    )


def paused(book, command):
    """A command that has written its rows and waits, before its commit, for a line of input."""
    process = started(book, command, *CHILD, "pause")
    assert process.stdout.readline() == "paused\n", process.stderr.read()
    return process


@pytest.mark.parametrize("act", ACTS)
def test_killed_at_every_write(tmp_path, database, act):
    steps, command = ACTS[act]
    book = play("schedule-159", tmp_path, steps)
    book.import_files(write(book, "rates.csv", "quarter,annual_percent\n2099Q1,5\n"))
    before = log(book)
    output, errors = started(book, command, *CHILD, "kill").communicate()
    *killed, finished = output.splitlines()
    assert len(killed) >= 4 and set(killed) == {f"{-signal.SIGKILL} {len(before)} True"}, errors
    assert finished == f"{-signal.SIGKILL} {len(log(book))} True" and len(log(book)) > len(before)


def test_killed_at_random_moments_of_the_first_write_and_a_long_close(tmp_path, database):
    book = new_book(tmp_path)
    for delay in (0.3, 0.5, 0.7, 0.9, 1.1, 1.4, 1.8):
        process = started(book, "close --through 2034-12")
        time.sleep(delay)
        process.kill()
        process.communicate()
        assert len(log(book)) in (0, 120) and book.verify().ok
    run(book, "close --through 2035-01")
    assert len(log(book)) == 121 and book.verify().ok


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


def limited_to(size):
    """No file may grow past `size` bytes, which a program meets as it does a full disk."""
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def many_entries(book):
    return entries_file(book, "2025-02-01", *[("928", 1), ("232", -1)] * 5000, memo="x" * 200)


def test_a_full_disk_under_sqlite(tmp_path):
    book = new_book(tmp_path)
    first = started(book, "close 2025-01", preexec_fn=limited_to(20_000))
    assert "disk may be full" in first.communicate()[1] and log(book) == []
    book.close("2025-01")
    process = started(
        book, f"post {many_entries(book).name}", preexec_fn=limited_to((tmp_path / "book.db").stat().st_size + 8192)
    )
    assert "disk may be full" in process.communicate()[1]
    assert (process.returncode, len(log(book))) == (1, 1) and book.verify().ok


def test_a_full_disk_under_postgresql(tmp_path, server, monkeypatch):
    prlimit = require(shutil.which("prlimit"), "prlimit")
    url = server.new_database()
    monkeypatch.setenv("TRUEUP_DATABASE_URL", url)
    book = new_book(tmp_path)
    book.close("2025-01")
    process = started(book, f"post {many_entries(book).name}", *CHILD, "begin")
    assert process.stdout.readline() == "paused\n"
    ((backend,),) = server.sql(url, "SELECT pid FROM pg_locks WHERE locktype = 'advisory'")
    subprocess.run([prlimit, f"--pid={backend}", "--fsize=65536"], user=server.user, check=True)
    errors = process.communicate("\n")[1]
    assert process.returncode == 1 and "Could not use the PostgreSQL database" in errors and "Traceback" not in errors
    server.stop()
    server.start()
    assert len(log(book)) == 1 and book.verify().ok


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


@pytest.mark.parametrize(
    "command",
    ["report rollforward -o out.xlsx", "export beancount -o out.txt", "export binder -o out.html", "backup out.db"],
)
def test_an_output_file_is_written_whole_or_not_at_all(case, command):
    book, name = case("schedule-159"), command.split()[-1]
    if name != "out.db":
        write(book, name, "the earlier one")
    before = {path.name: path.read_bytes() for path in book.path.iterdir() if path.is_file()}
    process = started(book, command, preexec_fn=limited_to(8192))
    errors = process.communicate()[1]
    assert process.returncode == 1 and "Could not" in errors and "Traceback" not in errors
    assert {path.name: path.read_bytes() for path in book.path.iterdir() if path.is_file()} == before

"""A disk that fills up leaves the book, and any earlier output, as it was."""

import os
import shutil
import subprocess

import pytest

from tests.support.books import entries_file, new_book, write
from tests.support.programs import require
from tests.whole_product.processes import limited_to, log, started

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these faults need POSIX")


def many_entries(book):
    return entries_file(book, "2025-02-01", *[("928", 1), ("232", -1)] * 5000, memo="x" * 200)


def test_a_full_disk_under_sqlite(tmp_path):
    book = new_book(tmp_path)
    first = started(book, "close 2025-01", preexec_fn=limited_to(20_000))
    assert "disk may be full" in first.communicate()[1] and log(book) == []
    book.close("2025-01")
    little_more = (tmp_path / "book.db").stat().st_size + 8192
    process = started(book, f"post {many_entries(book).name}", preexec_fn=limited_to(little_more))
    assert "disk may be full" in process.communicate()[1]
    assert (process.returncode, len(log(book))) == (1, 1) and book.verify().ok


def test_a_full_disk_under_postgresql(tmp_path, server, monkeypatch):
    prlimit = require(shutil.which("prlimit"), "prlimit")
    url = server.new_database()
    monkeypatch.setenv("TRUEUP_DATABASE_URL", url)
    book = new_book(tmp_path)
    book.close("2025-01")
    process = started(book, f"post {many_entries(book).name}", stopping="begin")
    assert process.stdout.readline() == "paused\n"
    ((backend,),) = server.sql(url, "SELECT pid FROM pg_locks WHERE locktype = 'advisory'")
    subprocess.run([prlimit, f"--pid={backend}", "--fsize=65536"], user=server.user, check=True)
    errors = process.communicate("\n")[1]
    assert process.returncode == 1 and "Could not use the PostgreSQL database" in errors and "Traceback" not in errors
    server.stop()
    server.start()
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

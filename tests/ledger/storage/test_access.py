"""Read-only use, and passwords."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from tests.ledger.storage.old_books import old_book
from tests.support.books import new_book
from tests.support.cases import play
from tests.support.command import run
from tests.support.postgresql import PASSWORD
from trueup.catalog import REPORTS

READING = [
    *(f"report {name}" for name in REPORTS if name != "bill-impact"),
    "report bill-impact --therms 50",
    "report rollforward --format xlsx",
    "project --through 2027-06 --assume last-year --volumes-percent -8 --format xlsx",
    "export gl --month 2025-12 --presentation",
    "verify",
    "status",
    "explain decoupling 2025-03",
    "export beancount",
    "filing filings/2025-12.toml",
]


def test_an_auditors_role_reads_everything_and_writes_nothing(server, tmp_path, monkeypatch):
    url = server.new_database()
    monkeypatch.setenv("TRUEUP_DATABASE_URL", url)
    book = play("rule-21", tmp_path, 3)
    server.sql(
        url,
        f"CREATE ROLE auditor LOGIN PASSWORD '{PASSWORD}'",
        "GRANT SELECT ON ALL TABLES IN SCHEMA public TO auditor",
    )
    monkeypatch.setenv("TRUEUP_DATABASE_URL", url.replace("owner", "auditor"))
    for command in [*READING, "close 2026-01 --dry-run"]:
        assert PASSWORD.encode() not in run(book, command).output_bytes
    assert "needs rights" in run(book, "close 2026-01", 1).stderr
    run(book, "backup backup.db")
    # The manual's grant for an accountant is enough to close a month.
    server.sql(url, "GRANT INSERT ON ALL TABLES IN SCHEMA public TO auditor")
    run(book, "close 2026-01")


# Root ignores file modes, so the commands are loaded first and then run as nobody.
AS_NOBODY = """
import encodings.cp437, importlib, os, pkgutil, sys
import click.testing, sqlalchemy.dialects.sqlite
import accounts, importers, ledger, reports, trueup

for package in (ledger, accounts, reports, trueup, importers):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        if "__main__" not in module.name:
            importlib.import_module(module.name)

def play(commands):
    return [click.testing.CliRunner().invoke(trueup.cli.main, command.split()) for command in commands]

*reading, writing = sys.argv[1:]
play(reading)
if os.geteuid() == 0:
    os.setuid(65534)
*reads, close = play([*reading, writing])
print([done.output for done in reads if done.exit_code], close.exit_code, "needs rights" in close.output)
"""


@pytest.mark.skipif(os.name != "posix", reason="file modes need POSIX")
@pytest.mark.parametrize(("in_format", "month"), [(1, "2026-06"), (2, "2026-01")])
def test_a_read_only_file_reads_everything_and_writes_nothing(case, tmp_path, in_format, month):
    book = old_book(tmp_path / "old", None) if in_format == 1 else case("rule-21", 3)
    command = [sys.executable, "-c", AS_NOBODY, *READING, f"close {month} --dry-run", f"close {month}"]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(book.path, f"{scratch}/book"))
        Path(scratch).chmod(0o755)
        (folder / "book.db").chmod(0o444)
        folder.chmod(0o555)
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.stdout == "[] 1 True\n", done.stderr


def test_no_password_reaches_a_message(server, tmp_path, monkeypatch):
    book, good = new_book(tmp_path), server.url("absent")
    for url in (good, good.replace(PASSWORD, f"{PASSWORD}-wrong"), f"{good}?password={PASSWORD}"):
        monkeypatch.setenv("TRUEUP_DATABASE_URL", url)
        said = run(book, "status", 1).output
        assert PASSWORD not in said and "Could not use" in said

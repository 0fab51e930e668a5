"""What the database itself guards, backups, read-only use, and the stored formats."""

import os
import shutil
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

import psycopg
import pytest

from ledger.storage import schema
from tests.conftest import PASSWORD
from tests.helpers import COMMAND, DATA, entries_file, new_book, play, refusal, run, table, write
from trueup import Book, Refused
from trueup.catalog import REPORTS

NEW_ENTRY = "INSERT INTO entries VALUES (99, 1, '2025-01-31', 'manual', 'adjusted', '', '', '', '', '', '', NULL)"


def sql(book, url, *statements):
    """One transaction, as someone with a database tool would run it."""
    with closing(psycopg.connect(url) if url else sqlite3.connect(book.path / "book.db")) as connection:
        for statement in statements:
            connection.execute(statement)
        connection.commit()


@pytest.fixture
def book(tmp_path, database):
    made = new_book(tmp_path / "book", amounts="month,account,deferred\n2025-01,fee.all,600\n")
    made.import_files(write(made, "again.csv", "month,account,deferred\n2025-01,fee.all,700\n"), replace=True)
    made.close("2025-01")
    return made


def test_the_database_refuses_updates_deletes_and_unbalanced_entries(book, database):
    for stored in schema.WRITE_ORDER:
        column = stored.c.keys()[-1]
        rewrite = (
            f"TRUNCATE {stored.name} CASCADE"
            if database
            else f"INSERT OR REPLACE INTO {stored.name} SELECT * FROM {stored.name}"
        )
        for statement in (f"UPDATE {stored.name} SET {column} = {column}", f"DELETE FROM {stored.name}", rewrite):
            with pytest.raises(Exception, match="Nothing in a book is changed or deleted"):
                sql(book, database, statement)
    with pytest.raises(Exception, match="must balance"):
        sql(book, database, "INSERT INTO postings VALUES (99, 1, '928', 5, ''), (99, 2, '232', -4, '')", NEW_ENTRY)
    with pytest.raises(Exception, match="changed or deleted"):
        sql(book, database, "INSERT INTO postings VALUES (1, 3, '928', 5, '')")
    assert book.verify().ok
    sql(book, database, "INSERT INTO postings VALUES (99, 1, '928', 5, ''), (99, 2, '232', -5, '')", NEW_ENTRY)
    assert "Record 1 " in str(book.verify())


def test_the_period_guard(book):
    for day, said in (("2025-01-31", "2025-01 is closed"), ("2025-03-01", "2025-03 is not open yet")):
        assert said in refusal(book, book.post, entries_file(book, day, ("928", 1), ("232", -1)))


def test_a_newer_format_is_refused(book, database):
    sql(book, database, "UPDATE alembic_version SET version_num = '99'")
    for command in ("status", "verify", "close 2025-02"):
        assert "storage format 99" in run(book, command, 1).stderr


@pytest.mark.parametrize("folder", sorted((DATA / "formats").iterdir()), ids=lambda path: path.name)
def test_a_stored_book_of_each_format_opens_verifies_and_goes_on(folder, tmp_path):
    book = Book(shutil.copytree(folder, tmp_path / "book"))
    assert book.verify(seal=(folder / "seal.txt").read_text()).ok
    assert book.document("rollforward").render("csv") == (folder / "rollforward.csv").read_bytes()
    for name in REPORTS:
        run(book, f"report {name}" + " --therms 50" * (name == "bill-impact"))
    book.export_binder(tmp_path / "binder.html")
    book.close("2025-02")
    assert book.verify().ok


def test_the_current_format_has_its_stored_book():
    assert (DATA / "formats" / schema.FORMAT / "book.db").exists()


def test_backup_and_restore_between_the_databases_keep_the_seal(case, server, tmp_path):
    first = case("schedule-177")
    seal, everything = first.verify().seal, table(first, "journal")
    with (first.path / "book.toml").open("a") as toml:
        toml.write("# since the last close\n")
    first.backup(tmp_path / "one.db")
    team = Book(tmp_path / "team", database_url=server.new_database())
    assert team.restore(tmp_path / "one.db").seal == seal
    team.backup(tmp_path / "two.db")
    last = Book(tmp_path / "last")
    last.restore(tmp_path / "two.db")
    for book in (team, last):
        assert book.verify(seal=seal).seal == seal and table(book, "journal") == everything
        assert (book.path / "book.toml").read_text() == (first.path / "book.toml").read_text()
        assert "never overwritten" in refusal(book, book.restore, tmp_path / "one.db")
    assert "never overwrites" in refusal(first, first.backup, tmp_path / "one.db")


def test_a_damaged_backup_restores_nothing(book, database, tmp_path):
    book.backup(tmp_path / "backup.db")
    with closing(sqlite3.connect(tmp_path / "backup.db")) as connection:
        connection.executescript("DROP TRIGGER inputs_no_update; UPDATE inputs SET line = 9")
    target = Book(tmp_path / "new", database_url="")
    for file, said in ((tmp_path / "backup.db", "does not verify"), (book.path / "book.toml", "not a book")):
        with pytest.raises(Refused, match=said):
            target.restore(file)
    assert not (target.path / "book.db").exists()


READING = [
    *(f"report {name}" + " --therms 50" * (name == "bill-impact") for name in REPORTS), "verify", "status",
    "explain decoupling 2025-03", "export beancount", "filing filings/2025-12.toml", "report rollforward --format xlsx",
]  # fmt: skip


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
    for command in READING:
        assert PASSWORD.encode() not in run(book, command).output_bytes
    assert "needs rights" in run(book, "close 2026-01", 1).stderr
    run(book, "backup backup.db")
    # The manual's grant for an accountant is enough to close a month.
    server.sql(url, "GRANT INSERT ON ALL TABLES IN SCHEMA public TO auditor")
    run(book, "close 2026-01")


@pytest.mark.skipif(os.name != "posix", reason="file modes need POSIX")
def test_a_read_only_file_reads_everything_and_writes_nothing(case):
    # Root ignores file modes, so the commands are loaded first and then run as nobody.
    script = f"""
import os, pkgutil, importlib, click.testing, ledger, accounts, reports, trueup, importers, sqlalchemy.dialects.sqlite, encodings.cp437
for package in (ledger, accounts, reports, trueup, importers):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        if "migrations" not in module.name and "__main__" not in module.name:
            importlib.import_module(module.name)
def play():
    return [click.testing.CliRunner().invoke(trueup.cli.main, c.split()) for c in {[*READING, "close 2026-01 --dry-run"]!r}]
play()
if os.geteuid() == 0:
    os.setuid(65534)
*reads, close = play()
print([done.output for done in reads if done.exit_code], close.exit_code, "needs rights" in close.output)
"""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(case("rule-21", 3).path, f"{scratch}/book"))
        for path, mode in ((Path(scratch), 0o755), (folder / "book.db", 0o444), (folder, 0o555)):
            path.chmod(mode)
        done = subprocess.run([COMMAND[0], "-c", script], cwd=folder, capture_output=True, text=True)
    assert done.stdout == "[] 1 True\n", done.stderr


def test_no_password_reaches_a_message(server, tmp_path, monkeypatch):
    book, good = new_book(tmp_path), server.url("absent")
    for url in (
        good,
        good.replace(PASSWORD, f"{PASSWORD}-wrong"),
        good.replace(PASSWORD, f"a@{PASSWORD}"),
        good.replace("postgresql", "mysql"),
        good.replace("://", ""),
        f"{good}?password={PASSWORD}&odd=1",
    ):
        monkeypatch.setenv("TRUEUP_DATABASE_URL", url)
        said = run(book, "status", 1).output
        assert PASSWORD not in said and ("Could not use" in said or "database URL" in said)

"""A book that release 1.0 made opens whole, and is upgraded by the first write that stores something."""

import os
import signal

import pytest

from ledger.release import ARITHMETIC, VERSION
from ledger.storage.database import Database
from tests.ledger.storage.old_books import HISTORY, contents, marks, old_book, old_log, sql
from tests.support.books import entries_file, new_book, write
from tests.support.command import run
from tests.support.postgresql import PASSWORD
from tests.support.results import rows, table
from tests.whole_product.processes import started
from trueup import Book

UPGRADED = "upgraded from storage format 1 to format 2"


@pytest.fixture
def old(tmp_path, database):
    book = old_book(tmp_path / "book", database)
    entries_file(book, "2026-06-05", ("928", 1), ("232", -1), name="june.csv")
    return book


def same_as_printed(found, printed):
    """Later releases may add columns, and word a calculation otherwise."""
    columns = printed[0].keys() - {"calculation"}
    ours, theirs = ([{column: row[column] for column in columns} for row in each] for each in (found, printed))
    return ours == theirs


def assert_whole(book, log):
    assert same_as_printed(table(book, "log")[: len(log)], log)
    assert book.verify(seal=log[-1]["seal"]).ok
    for path in (HISTORY / "printed").iterdir():
        found = table(book, path.stem, start="2025-01", end="2026-05")
        assert same_as_printed(found, rows(path.read_text("utf-8"))), path.name


def files(book):
    return {path.name: path.read_bytes() for path in book.path.iterdir() if path.is_file()}


def test_what_stores_nothing_leaves_the_book_as_it_was(old, database, tmp_path):
    write(old, "late.csv", "month,schedule,billed_therms\n2025-03,503,1\n")
    before = contents(old, database), files(old)
    assert_whole(old, old_log(database))
    for command, status in [
        ("status", 0),
        ("export beancount", 0),
        ("filing filings/2025-12.toml", 0),
        (["backup", tmp_path / "backup.db"], 0),
        ("close 2026-06 --dry-run", 0),
        ("post june.csv --dry-run", 0),
        ("import inputs/forecast.csv", 0),
        ("close 2026-05", 1),
        ("import late.csv", 1),
        # This one stores four months before it finds that the fifth has no sales.
        ("close --through 2026-10", 1),
    ]:
        assert UPGRADED not in run(old, command, status).output
        assert (contents(old, database), files(old)) == before, command


def test_the_first_write_upgrades_says_so_once_and_keeps_every_seal(old, database):
    assert UPGRADED in old.post(old.path / "june.csv").warnings[0]
    assert marks(old, database) == ["2"]
    assert UPGRADED not in run(old, "close 2026-06").output
    assert_whole(old, old_log(database))
    made_by = [(row["version"], row["arithmetic"]) for row in table(old, "log")]
    assert made_by == [("1.0.0", "1")] * 26 + [(VERSION, str(ARITHMETIC))] * 2


def test_sqlite_keeps_a_copy_and_overwrites_nothing(tmp_path):
    book = old_book(tmp_path / "book", None)
    (book.path / "book.db").chmod(0o600)
    before, taken = contents(book, None), write(book, "book-format-1.db", "someone's own file")
    said = run(book, "close 2026-06").stderr
    copy = book.path / "book-format-1-2.db"
    assert UPGRADED in " ".join(said.split()) and str(copy) in "".join(said.split())
    assert contents(book, None, copy.name) == before and taken.read_text() == "someone's own file"
    assert copy.stat().st_mode == (book.path / "book.db").stat().st_mode


def test_a_role_that_may_only_select_and_insert_upgrades(server, tmp_path):
    url = server.new_database()
    path = old_book(tmp_path / "book", url).path
    grant = "GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA public TO upgrader"
    server.sql(url, f"CREATE ROLE upgrader LOGIN PASSWORD '{PASSWORD}'", grant)
    book = Book(path, database_url=url.replace("owner", "upgrader"))
    assert UPGRADED in book.close("2026-06").warnings[0]
    assert marks(book, url) == ["1", "2"]
    assert UPGRADED not in str(Book(path, database_url=url).close("2026-07").warnings)
    assert_whole(book, old_log(url))
    book.backup(path / "after.db")
    assert marks(book, None, "after.db") == ["2"]


def test_a_backup_and_a_restore_keep_the_format_and_the_seals(tmp_path, database):
    book = Book(tmp_path / "restored")
    book.restore(HISTORY / "backup.db")
    book.backup(book.path / "before.db")
    assert marks(book, database) == marks(book, None, "before.db") == ["1"]
    assert contents(book, None, "before.db") == contents(Book(HISTORY), None)
    assert UPGRADED in book.close("2026-06").warnings[0]
    assert_whole(book, old_log(None))


def test_a_newer_backup_upgrades_the_empty_tables_that_it_is_restored_into(tmp_path, database):
    source = Book(new_book(tmp_path / "source").path, database_url="")
    seal = source.close("2025-01").seal
    source.backup(tmp_path / "backup.db")
    Database(database or tmp_path / "book.db").store(lambda _: None, in_format=1)
    assert Book(tmp_path).restore(tmp_path / "backup.db").seal == seal
    assert marks(Book(tmp_path), database) == ["2"]


def test_a_mark_that_was_set_back_does_not_verify(old, database):
    old.close("2026-06")
    sql(old, database, "UPDATE alembic_version SET version_num = '1'")
    said = " ".join(run(old, "verify", 1).stdout.split())
    assert "Record 27 " in said and "marked as format 1" in said
    assert "does not verify" in run(old, "backup backup.db", 1).stderr


def test_nor_does_a_record_of_the_old_format_after_one_of_the_new(old, monkeypatch):
    old.close("2026-06")
    with monkeypatch.context() as as_release_1:
        as_release_1.setattr("ledger.storage.rows._made_by", dict)
        old.post(entries_file(old, "2026-07-05", ("928", 1), ("232", -1)))
    said = " ".join(run(old, "verify", 1).stdout.split())
    assert "Record 28 " in said and "after the book had been upgraded" in said


@pytest.mark.parametrize("in_format", [1, 2])
def test_new_tables_are_those_of_an_old_book_in_the_same_format(tmp_path, in_format):
    book = old_book(tmp_path / "book", None)
    if in_format == 2:
        book.close("2026-06")
    Database.create(book.path / "new.db", in_format)
    everything = "SELECT name, sql FROM sqlite_master ORDER BY name"
    assert sql(book, None, everything, file="new.db") == sql(book, None, everything)


def test_a_copy_that_cannot_be_kept_stops_the_upgrade(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    book = old_book(tmp_path / "book", None)
    before = files(book)
    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in run(book, "close 2026-06", 1).stderr
    assert files(book) == before


@pytest.mark.skipif(os.name != "posix", reason="these faults need POSIX")
def test_killed_at_every_write_of_the_upgrade(old, database):
    before = contents(old, database)
    output, errors = started(old, "post june.csv", stopping="kill").communicate()
    *killed, finished = output.splitlines()
    # A book in format 1 that held the new record would not verify.
    assert len(killed) >= 6 and set(killed) == {f"{-signal.SIGKILL} 26 True"}, errors
    assert finished == f"{-signal.SIGKILL} 27 True" and marks(old, database) == ["2"]
    if not database:
        # Each try found format 1, and the last two got as far as naming their copies.
        copies = [contents(old, None, path.name) for path in old.path.glob("book-format-1*.db")]
        assert copies == [before, before]

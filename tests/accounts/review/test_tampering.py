"""A change to any record of a review, made with a database tool, is found on either database."""

from accounts.review import kinds
from tests.accounts.review.test_control import does, saves_the_tariff
from tests.ledger.storage.old_books import sql
from tests.support.books import write
from tests.support.results import table
from tests.support.review import acting, submitted_book

KINDS = (*kinds.AFFECT_NO_FIGURE, kinds.TARIFF_EDIT, "close")


def without_triggers(book, url):
    if url:
        sql(book, url, *(f"ALTER TABLE {name} DISABLE TRIGGER ALL" for name in ("records", "files")))
    else:
        names = sql(book, url, "SELECT name FROM sqlite_master WHERE type = 'trigger'")
        sql(book, url, *(f"DROP TRIGGER {name}" for (name,) in names))


def test_verify_names_the_record(tmp_path, database):
    book = submitted_book(tmp_path)
    does(book, "reviewer", "send-back 2026-01 --reason No")
    saves_the_tariff(book, "preparer", "Schedule 1", "Schedule 2")
    with acting("preparer"):
        book.note("fee", "2026-01", "Why")
        book.attach(write(book, "scan.pdf", "scan"), to="fee")
        book.tieout(write(book, "gl.csv", "month,account,balance\n2025-12,fee.all,1\n"), keep=True)
        book.submit("2026-01")
    does(book, "reviewer", "close 2026-01")
    last = {row["action"]: row["record"] for row in table(book, "log")}
    without_triggers(book, database)

    def assert_found(record):
        assert book.verify().to_frame()["problem"][0].startswith(f"Record {record} ")

    for record in (last[kind] for kind in KINDS):
        for column in ("who", "reason", "detail", "kind"):
            sql(book, database, f"UPDATE records SET {column} = {column} || ' ' WHERE number = {record}")
            assert_found(record)
            sql(book, database, f"UPDATE records SET {column} = rtrim({column}) WHERE number = {record}")
    assert book.verify().ok
    sql(book, database, f"DELETE FROM files WHERE record = {last['attach']}")
    assert_found(last["attach"])
    sql(book, database, f"DELETE FROM records WHERE number = {last['send-back']}")
    assert_found(last["send-back"])

"""Copying a whole book from one database to another, record by record, seals and all."""

from ledger.errors import Refused, refuse_if
from ledger.records import Record
from ledger.storage import schema
from ledger.storage.inserting import DatabaseWriter
from ledger.storage.integrity import ChainCheck, rows_of
from ledger.storage.reader import Reader
from ledger.storage.writer import Writer


def copy_book(source: Reader, target: Writer, settings: str | None = None) -> Record:
    """Fill an empty database, and return the last record copied. A backup also keeps `settings`, outside the chain."""
    assert isinstance(target, DatabaseWriter)
    if target.latest():
        raise Refused("That database already holds a book, and a book is never overwritten. Restore into an empty one.")
    refuse_if(list(ChainCheck(source).problems()), "The book to copy does not verify, so nothing was copied:")
    records = source.records()
    if not records:
        raise Refused("Nothing is stored in the book to copy.")
    for record in records:
        for table in schema.WRITE_ORDER:
            for batch in source.batches(rows_of(table.name, *table.c.keys()), record=record.number):
                target.insert(table, list(map(tuple, batch)))
    refuse_if(list(ChainCheck(target).problems()), "The copy does not verify, so it was not kept:")
    if settings is not None:
        target.connection.exec_driver_sql("CREATE TABLE backup_settings (text TEXT NOT NULL)")
        target.connection.exec_driver_sql("INSERT INTO backup_settings VALUES (?)", (settings,))
    return records[-1]


def settings_of(backup: Reader) -> bytes | None:
    run = backup.connection.exec_driver_sql
    if not run("SELECT 1 FROM sqlite_master WHERE name = 'backup_settings'").scalar():
        return None
    return str(run("SELECT text FROM backup_settings").scalar()).encode()

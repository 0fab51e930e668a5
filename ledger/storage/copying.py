"""Copying a whole book from one database to another, record by record, seals and all.

A copy is in the format of its source, so that the release which could open the one can open the other.
"""

from pathlib import Path

from ledger.errors import Refused, refuse_if
from ledger.files import whole
from ledger.records import Record
from ledger.storage import schema
from ledger.storage.database import Database
from ledger.storage.formats import format_of
from ledger.storage.inserting import DatabaseWriter
from ledger.storage.integrity import ChainCheck, rows_of
from ledger.storage.reader import Reader


def back_up(source: Reader, path: Path, settings: str | None) -> Record:
    """Write a new SQLite file, which also keeps `settings`, outside the chain. Returns the last record copied."""

    def fill(target: DatabaseWriter) -> Record:
        head = _copy(source, target)
        if settings is not None:
            target.connection.exec_driver_sql("CREATE TABLE backup_settings (text TEXT NOT NULL)")
            target.connection.exec_driver_sql("INSERT INTO backup_settings VALUES (?)", (settings,))
        return head

    in_format = _format_to_copy(source)
    with whole(path, overwrite=False) as draft:
        return Database.create(draft, in_format).store(fill, in_format)


def copy_into(target: Database, source: Reader) -> Record:
    """Fill an empty database. Returns the last record copied."""
    return target.store(lambda writer: _copy(source, writer), _format_to_copy(source))


def _format_to_copy(source: Reader) -> int:
    return format_of(source.connection) or schema.FORMAT


def _copy(source: Reader, target: DatabaseWriter) -> Record:
    if target.latest():
        raise Refused(
            "That database already holds a book, and a book is never overwritten.", remedy="Restore into an empty one."
        )
    refuse_if(list(ChainCheck(source).problems()), "The book to copy does not verify, so nothing was copied:")
    records = source.records()
    if not records:
        raise Refused(
            "Nothing is stored in the book to copy.", remedy="If it is kept in PostgreSQL, set TRUEUP_DATABASE_URL."
        )
    for record in records:
        for table in schema.WRITE_ORDER:
            for batch in source.batches(rows_of(table.name, *table.c.keys()), record=record.number):
                target.insert(table, list(map(tuple, batch)))
    refuse_if(list(ChainCheck(target).problems()), "The copy does not verify, so it was not kept:")
    return records[-1]


def settings_of(backup: Reader) -> bytes | None:
    run = backup.connection.exec_driver_sql
    if not run("SELECT 1 FROM sqlite_master WHERE name = 'backup_settings'").scalar():
        return None
    return str(run("SELECT text FROM backup_settings").scalar()).encode()

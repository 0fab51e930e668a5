"""A database's error as a refusal, with what to do about it."""

import os
import sqlite3
from urllib.parse import quote

from sqlalchemy import URL

from ledger.errors import NextStep, Refused, Remedy, Unusable

_BUSY = "Someone else is using the book. Try again when they have finished."
_RIGHTS = "This command needs rights to the book that you do not have. Ask whoever keeps it."
_DISK = "The disk may be full. Free some space and run the command again."
_DAMAGED = "The database is damaged or is not a book. Restore a backup."
_OTHERWISE = NextStep("Mend that, then see where the book stands with `trueup status`.", "status")
_ENCODING = (
    "The database's encoding cannot hold a character of this text. Back the book up, and restore it into a database "
    "that was made with ENCODING 'UTF8'."
)

_BY_SQLITE_CODE = {
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_LOCKED: _BUSY,
    sqlite3.SQLITE_READONLY: _RIGHTS,
    sqlite3.SQLITE_PERM: _RIGHTS,
    sqlite3.SQLITE_FULL: _DISK,
    sqlite3.SQLITE_IOERR_WRITE: _DISK,
    sqlite3.SQLITE_IOERR_FSYNC: _DISK,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
    sqlite3.SQLITE_ERROR: _DAMAGED,  # such as a missing table or column
}
_BY_SQLSTATE = {
    "55P03": _BUSY,  # lock_not_available
    "42501": _RIGHTS,  # insufficient_privilege
    "25006": _RIGHTS,  # read_only_sql_transaction
    "3F000": _RIGHTS,  # invalid_schema_name: the role has no schema to make tables in
    "53100": _DISK,  # disk_full
    "42P01": _DAMAGED,  # undefined_table
    "42703": _DAMAGED,  # undefined_column
    "XX001": _DAMAGED,  # data_corrupted
    "XX002": _DAMAGED,  # index_corrupted
    "22P05": _ENCODING,  # untranslatable_character
}


def refusal(error: BaseException | None, place: str, url: URL) -> Refused:
    said = str(error).strip().split("\n")[0]
    for secret in (url.password, url.query.get("password"), os.environ.get("PGPASSWORD")):
        if isinstance(secret, str) and secret:
            said = said.replace(secret, "***").replace(quote(secret, safe=""), "***")
    return Unusable(f"Could not use {place}: {said.rstrip('.')}. Nothing is half stored.", remedy=_remedy(error))


def _remedy(error: BaseException | None) -> Remedy:
    """By the error's code, since its words hold users' own names and follow the server's language."""
    if code := getattr(error, "sqlite_errorcode", None):
        primary = code & 0xFF
        return _BY_SQLITE_CODE.get(code) or _BY_SQLITE_CODE.get(primary, _OTHERWISE)
    return _BY_SQLSTATE.get(getattr(error, "sqlstate", ""), _OTHERWISE)

"""A database's error as a refusal, with what to do about it."""

import os
from urllib.parse import quote

from sqlalchemy import URL

from ledger.errors import NextStep, Refused, Remedy

_BUSY = "Someone else is using the book. Try again when they have finished."
_RIGHTS = "This command needs rights to the book that you do not have. Ask whoever keeps it."
_DISK = "The disk may be full. Free some space and run the command again."
_DAMAGED = "The database is damaged or is not a book. Restore a backup."
_OTHERWISE = NextStep("Mend that, then see where the book stands with `trueup status`.", "status")


def refusal(error: BaseException | None, place: str, url: URL) -> Refused:
    said = str(error).strip().split("\n")[0]
    for secret in (url.password, url.query.get("password"), os.environ.get("PGPASSWORD")):
        if isinstance(secret, str) and secret:
            said = said.replace(secret, "***").replace(quote(secret, safe=""), "***")
    return Refused(f"Could not use {place}: {said.rstrip('.')}. Nothing is half stored.", remedy=_remedy(said))


def _remedy(cause: str) -> Remedy:
    if "locked" in cause or "lock timeout" in cause:
        return _BUSY
    if "readonly" in cause or "read-only" in cause or "permission denied" in cause:
        return _RIGHTS
    if "full" in cause or "No space" in cause or "I/O error" in cause:
        return _DISK
    if "malformed" in cause or "not a database" in cause or "no such" in cause:
        return _DAMAGED
    return _OTHERWISE

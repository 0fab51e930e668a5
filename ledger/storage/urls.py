"""Reading a database's URL. It may hold a password, so no message repeats it."""

import re
from urllib.parse import unquote

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from ledger.errors import Refused

_UNREADABLE = "The database URL cannot be read."
_FORM = "Write it as postgresql://USER@HOST/DATABASE or sqlite:///FILE, with an @ in a password as %40."
# In USER:PA@SS?WORD@HOST, the middle of the password would be taken for the host.
_CUT_PASSWORD = re.compile(r"://[^:/]*:[^@]*@[^@]*\?[^=]*@")


def parse(text: str) -> URL:
    """Whatever is wrong with its form is found here, before any part of it can be taken for a host."""
    if "\0" in unquote(text) or _CUT_PASSWORD.search(text):
        raise Refused(_UNREADABLE, remedy=_FORM)
    try:
        url = make_url(text)
        backend = url.drivername.partition("+")[0]
        if backend in ("postgresql", "postgres") and "@" not in unquote(f"{url.host}{url.database}"):
            return _for_postgresql(url)
    except (ArgumentError, ValueError):
        raise Refused(_UNREADABLE, remedy=_FORM) from None
    if backend == "sqlite" and url.database and url.database != ":memory:":
        return url.set(drivername="sqlite")
    raise Refused("The database URL is not one that Trueup can use.", remedy=_FORM)


def _for_postgresql(given: URL) -> URL:
    try:
        from psycopg.pq import Conninfo
    except ImportError:
        raise Refused("PostgreSQL needs its driver.", remedy="Install Trueup with the postgresql extra.") from None
    url = given.set(drivername="postgresql+psycopg")
    # Any other option would go to the driver itself, where `autocommit` would undo "all or nothing".
    if not {option.keyword.decode() for option in Conninfo.get_defaults()}.issuperset(url.query):
        raise Refused(
            "The database URL has an option that PostgreSQL does not know.",
            remedy="Check the part after its question mark.",
        )
    # These two raise for a port that is no number, and for a host that cannot be a name.
    _, settings = url.get_dialect()().create_connect_args(url)
    for host in str(settings.get("host", "")).split(","):
        if not host.startswith("/"):
            host.encode("idna")
    return url

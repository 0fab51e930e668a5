"""Reading a database's URL. It may hold a password, so no message repeats it."""

from urllib.parse import unquote

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from ledger.errors import Refused

_FORM = "Write it as postgresql://USER@HOST/DATABASE or sqlite:///FILE, with an @ in a password as %40."


def parse(text: str) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise Refused("The database URL cannot be read.", remedy=_FORM) from None
    backend = url.drivername.partition("+")[0]
    if backend in ("postgresql", "postgres") and "@" not in unquote(f"{url.host}{url.database}"):
        return url.set(drivername="postgresql+psycopg")
    if backend == "sqlite" and url.database and url.database != ":memory:":
        return url.set(drivername="sqlite")
    raise Refused("The database URL is not one that Trueup can use.", remedy=_FORM)

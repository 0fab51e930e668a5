"""A team's settings file. It may hold a database's password, so no message repeats a value."""

import ipaddress
import os
import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ledger.errors import NotAllowed, Problem, Refused, refuse_if, suggest
from ledger.people import ROLES
from ledger.storage import urls
from trueup.folder import read_toml_text

SECRET_VARIABLE = "TRUEUP_CLIENT_SECRET"
_HTTPS = re.compile(r"https://(?P<host>[a-z0-9-]+(\.[a-z0-9-]+)*)(:(?P<port>\d{1,5}))?(?P<path>/[!-~]*)?", re.I | re.A)
_MOST_HOURS = 24
_Check = Callable[[Any], Any]


@dataclass(frozen=True)
class Team:
    address: str  # as a browser writes an origin
    listen: tuple[str, int]
    sign_in_hours: float
    issuer: str
    client_id: str
    extra_scopes: tuple[str, ...]
    roles_claim: str
    roles: dict[str, str]  # the provider's name for each of ours
    books: dict[str, str] = field(repr=False)  # each folder's database
    client_secret: str = field(repr=False)


def _text(value: object) -> str:
    if not isinstance(value, str) or not value.strip() or not value.isprintable():
        raise NotAllowed("is not text.", "Write it on one line, in quotes.")
    return value


def _https(value: object, example: str) -> re.Match[str]:
    found = _HTTPS.fullmatch(_text(value))
    if not found or not 0 < int(found["port"] or 443) < 2**16 or re.search("[?#]", found[0]):
        raise NotAllowed("is not an HTTPS address.", f'Write it as "{example}".')
    return found


def _address(value: object) -> str:
    found = _https(value, "https://trueup.example.com")
    if found["path"] not in (None, "/"):
        raise NotAllowed("has a path.", "Give Trueup a host name of its own.")
    port = int(found["port"] or 443)
    return f"https://{found['host'].lower()}" + ("" if port == 443 else f":{port}")


def _issuer(value: object) -> str:
    return _https(value, "https://login.example.com")[0]


def _listen(value: object) -> tuple[str, int]:
    host, _, port = _text(value).rpartition(":")
    try:
        if 0 < int(port) < 2**16:
            return str(ipaddress.IPv4Address(host)), int(port)
    except ValueError:
        pass
    raise NotAllowed("is not an IPv4 address and a port.", 'Write it as "127.0.0.1:8400".')


def _hours(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0.1 <= value <= _MOST_HOURS:
        raise NotAllowed(f"is not a number from 0.1 to {_MOST_HOURS}.", "Write 8 for a working day.")
    return value


def _scopes(value: object) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(each, str) and re.fullmatch("[!-~]+", each) for each in value):
        raise NotAllowed("is not a list of scopes.", 'Write it as ["groups"].')
    return tuple(value)


def _database(value: object) -> str:
    url = _text(value)
    if not re.match(r"postgres(ql)?[:+]", url):
        raise NotAllowed("is not a PostgreSQL database.", 'Write it as "postgresql://USER@HOST/DATABASE".')
    try:
        urls.parse(url)
    except Refused as refusal:
        raise NotAllowed(f"cannot be used. {refusal}") from None
    return url


_KEYS: dict[str, _Check] = {
    "address": _address,
    "listen": _listen,
    "sign_in_hours": _hours,
    "provider.issuer": _issuer,
    "provider.client_id": _text,
    "provider.extra_scopes": _scopes,
    "provider.roles_claim": _text,
    **{f"roles.{role}": _text for role in ROLES},
}
_USUAL = {"listen": "127.0.0.1:8400", "sign_in_hours": 8, "provider.extra_scopes": [], "provider.roles_claim": "roles"}


def _given(path: Path) -> dict[str, Any]:
    """By each key's whole name."""
    try:
        raw = tomllib.loads(read_toml_text(path))
    except (ValueError, RecursionError) as error:
        line = re.search(r"at (line \d+)", str(error))
        place = f"{path}, {line[1]}" if line else str(path)
        raise Refused(
            "this is not TOML.", remedy="Look for a missing quote, or a key given twice.", place=place
        ) from None
    given: dict[str, Any] = {}
    for name, value in raw.items():
        given |= {f"{name}.{key}": each for key, each in value.items()} if isinstance(value, dict) else {name: value}
    return given


def read_team(path: Path) -> Team:
    given, read, problems = _USUAL | _given(path), dict[str, Any](), []
    books = [key for key in given if key.startswith("books.")]
    for key, check in (_KEYS | dict.fromkeys(books, _database)).items():
        try:
            if key not in given:
                raise NotAllowed("is missing.")
            read[key] = check(given.pop(key))
        except NotAllowed as error:
            problems.append(Problem.about(key, error.cause, error.remedy))
    for key in given:
        remedy = f"Put the secret in the variable {SECRET_VARIABLE}." if "secret" in key else suggest(key, _KEYS)
        problems.append(Problem.about(key, "is not a setting.", remedy))
    if not books:
        problems.append(Problem.about("[books]", "lists no book.", "Give each book's folder its database there."))
    if not (secret := os.environ.get(SECRET_VARIABLE, "").strip()):
        problems.append(Problem.about(SECRET_VARIABLE, "is not set.", "Set it to the secret that the provider gave."))
    refuse_if(problems, f"The team's settings in {path} cannot be used:")
    return Team(
        address=read["address"],
        listen=read["listen"],
        sign_in_hours=read["sign_in_hours"],
        issuer=read["provider.issuer"],
        client_id=read["provider.client_id"],
        extra_scopes=read["provider.extra_scopes"],
        roles_claim=read["provider.roles_claim"],
        roles={role: read[f"roles.{role}"] for role in ROLES},
        books={key.removeprefix("books."): read[key] for key in books},
        client_secret=secret,
    )

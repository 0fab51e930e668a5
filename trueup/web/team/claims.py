"""A person, from what the provider says of them."""

from collections.abc import Mapping
from typing import Any

from ledger.people import PROVIDER, Person
from trueup.web.team.settings import Team

Claims = Mapping[str, Any]
_LONGEST_NAME = 200


def roles_in(claims: Claims, name: str) -> list[Any] | None:
    """The claim's name may have dots of its own, as an address does, or may lead into another claim."""
    found: Any = claims.get(name)
    if found is None:
        found = claims
        for part in name.split("."):
            found = found.get(part) if isinstance(found, Mapping) else None
    return None if found is None else found if isinstance(found, list) else [found]


def _one_line(claims: Claims, name: str) -> str:
    """People may choose their own names, which go into the book and the server's log."""
    value = claims.get(name)
    words = value.split() if isinstance(value, str) else []
    return "".join(filter(str.isprintable, " ".join(words)))[:_LONGEST_NAME].strip()


def login_in(claims: Claims) -> str:
    return _one_line(claims, "preferred_username") or _one_line(claims, "email")


def is_whole(claims: Claims, team: Team) -> bool:
    return roles_in(claims, team.roles_claim) is not None and bool(_one_line(claims, "name") and login_in(claims))


def person_of(claims: Claims, team: Team) -> Person:
    theirs, login = roles_in(claims, team.roles_claim) or [], login_in(claims)
    roles = tuple(role for role, name in team.roles.items() if name in theirs)
    return Person(
        _one_line(claims, "name") or login or claims["sub"], PROVIDER, team.issuer, claims["sub"], login, roles
    )

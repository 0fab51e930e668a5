"""Who did something, and how Trueup knows."""

import getpass
import os
import unicodedata
from typing import Any, NamedTuple

from ledger.errors import Refused

PREPARER, REVIEWER, AUDITOR = ROLES = ("preparer", "reviewer", "auditor")
PROVIDER = "provider"


class Person(NamedTuple):
    name: str
    identified_by: str = "login"  # or TRUEUP_USER, or PROVIDER
    # Only a provider gives the rest.
    issuer: str = ""
    subject: str = ""
    login: str = ""  # their user name or e-mail address there
    roles: tuple[str, ...] = ()

    @classmethod
    def at_this_computer(cls) -> "Person":
        if claimed := os.environ.get("TRUEUP_USER", "").strip():
            return cls(claimed.encode(errors="replace").decode(), "TRUEUP_USER")
        try:
            return cls(getpass.getuser())
        except (KeyError, OSError, ImportError):  # the last is what Python 3.11 raises on Windows
            return cls("unknown")

    @classmethod
    def stored(cls, name: str, by: dict[str, Any]) -> "Person":
        """As a record keeps them, with the one role in which they stored it."""
        given = {key: by[key] for key in ("issuer", "subject", "login") if key in by}
        return cls(
            by.get("name", name), by.get("identified_by", ""), **given, roles=(by["role"],) if "role" in by else ()
        )

    def to_store(self, role: str) -> dict[str, str]:
        kept = {"identified_by": self.identified_by, "issuer": self.issuer, "subject": self.subject}
        kept |= {"name": self.name if self.is_signed_on else "", "login": self.login, "role": role}
        return {key: value for key, value in kept.items() if value}

    @property
    def who(self) -> str:
        """As a record names them. Two of a provider's people may have one name."""
        known_as = self.login or self.subject
        return f"{self.name} ({known_as})" if self.is_signed_on and known_as != self.name else self.name

    @property
    def is_signed_on(self) -> bool:
        return self.identified_by == PROVIDER

    def is_same_as(self, other: "Person") -> bool:
        """A provider's people may share a name, or change it. A name that is only claimed may be any of theirs."""
        if self.is_signed_on and other.is_signed_on:
            return (self.issuer, self.subject) == (other.issuer, other.subject)
        return bool(self._names() & other._names())

    def _names(self) -> set[str]:
        whole = {_as_it_reads(self.name), _as_it_reads(self.login)}
        # Windows writes one login as name, DOMAIN\name or name@domain.
        return (whole | {name.rpartition("\\")[2].partition("@")[0] for name in whole}) - {""}

    def may_act_as(self, *roles: str) -> bool:
        """On one computer there are no roles."""
        return not self.is_signed_on or any(role in self.roles for role in roles)

    def acting_as(self, *roles: str, to: str) -> str:
        """The first of those roles that they have. `to` says what they want to do."""
        if not self.may_act_as(*roles):
            theirs = f"your role is {' and '.join(self.roles)}" if self.roles else "you have no role"
            raise Refused(
                f"Nothing was done: only a {' or a '.join(roles)} can {to}, and {theirs}.",
                remedy="Ask one to do it, or ask your administrator for that role.",
            )
        return next((role for role in roles if role in self.roles), roles[0])


def _as_it_reads(name: str) -> str:
    words = unicodedata.normalize("NFKC", name).casefold().split()
    return "".join(filter(str.isprintable, " ".join(words)))

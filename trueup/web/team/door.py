"""The guard of a team's workbench, and the three routes by which people come and go."""

import logging
import secrets
from typing import NamedTuple
from urllib.parse import quote

from flask import Blueprint, Flask, Response, g, make_response, redirect, render_template, request, url_for

from ledger.people import Person
from trueup.web.guard import READS, denied, from_elsewhere, is_same, with_headers
from trueup.web.team.expiring import Expiring
from trueup.web.team.provider import RETURN_PATH, Challenge, NoAnswer, NotAccepted, Provider, error_code
from trueup.web.team.returning import our_page
from trueup.web.team.settings import Team

_ATTEMPT_SECONDS = 15 * 60
_MOST_KEPT = 10_000
_SIGNED_OUT = "out"  # in place of a cookie's key
_OPEN_TO_ALL = ("static", "sign_on.sign_in", "sign_on.signed_in", "sign_on.sign_out")
_NO_ROLE = "If nobody has, the provider may not be sending it: check roles_claim and extra_scopes."
_log = logging.getLogger(__name__)


class Attempt(NamedTuple):
    challenge: Challenge
    browser: str
    then: str


class TeamDoor:
    """A cookie holds only a random key. So it never grows, and signing out ends it for whoever has a copy."""

    def __init__(self, team: Team, provider: Provider) -> None:
        self._team, self._provider, self._host = team, provider, team.address.removeprefix("https://")
        self._people = Expiring[Person](team.sign_in_hours * 3600, _MOST_KEPT)
        self._attempts = Expiring[Attempt](_ATTEMPT_SECONDS, _MOST_KEPT)
        # A browser sends a host's cookies to all its ports. With this prefix, no other host can set one.
        self._cookie = f"__Host-trueup-{self._host.partition(':')[2] or 443}"
        self._browser_cookie = f"{self._cookie}-browser"

    def guard(self, app: Flask) -> None:
        app.before_request(self._check)
        app.after_request(with_headers)
        routes = Blueprint("sign_on", __name__)
        routes.add_url_rule("/sign-in", "sign_in", self._sign_in)
        routes.add_url_rule(RETURN_PATH, "signed_in", self._signed_in)
        routes.add_url_rule("/sign-out", "sign_out", self._sign_out, methods=["POST"])
        app.register_blueprint(routes)

    @property
    def _key(self) -> str:
        return request.cookies.get(self._cookie, "")

    def _check(self) -> Response | None:
        if request.headers.get("Host", "").lower().removesuffix(":443") != self._host:
            return denied(f"Trueup answers only at {self._team.address}. If you are there, tell your administrator.")
        if refusal := from_elsewhere(self._team.address):
            return refusal
        if request.endpoint in _OPEN_TO_ALL:
            return None
        if person := self._people.get(self._key):
            g.person = person
            return None
        if request.method not in READS:
            return _page("expired", 403, our_page((request.referrer or "").removeprefix(self._team.address)))
        # A page, and no redirect: the content security policy would stop one that a form had led to.
        asked = f"{quote(request.path)}?{request.query_string.decode(errors='replace')}"
        return _page("signed out" if self._key == _SIGNED_OUT else "needed", 403, our_page(asked))

    def _sign_in(self) -> Response:
        challenge, then = Challenge(), our_page(request.args.get("then", "/"))
        try:
            address = self._provider.sign_in_address(challenge, ask_again=self._key == _SIGNED_OUT)
        except NotAccepted as error:
            return _failed(error, then)
        # One for all of a browser's tabs, each of which may be signing in.
        browser = request.cookies.get(self._browser_cookie, "")[:64] or secrets.token_urlsafe()
        self._attempts.keep(challenge.state, Attempt(challenge, browser, then))
        return _with_cookie(make_response(redirect(address, 303)), self._browser_cookie, browser)

    def _signed_in(self) -> Response:
        attempt = self._attempts.take(request.args.get("state", ""))
        if not attempt or not is_same(request.cookies.get(self._browser_cookie, ""), attempt.browser):
            if self._people.get(self._key):  # they went back a page
                return make_response(redirect("/", 303))
            return _failed(NotAccepted("Its state is unknown, used, too old, or another browser's."), "/")
        try:
            if not request.args.get("code"):
                raise NotAccepted(f"The provider answered {error_code(request.args.get('error'))}.")
            person = self._provider.person(request.args["code"], attempt.challenge)
        except NotAccepted as error:
            return _failed(error, attempt.then)
        self._people.take(self._key)
        if not person.roles:
            _log.warning(
                '%s has none of [roles] in the claim "%s". %s', _named(person), self._team.roles_claim, _NO_ROLE
            )
            return _with_cookie(_page("no role", 403, attempt.then, person.name), self._cookie, _SIGNED_OUT)
        key = secrets.token_urlsafe()
        self._people.keep(key, person)
        _log.info("%s signed in as %s.", _named(person), " and ".join(person.roles))
        return _with_cookie(make_response(redirect(attempt.then, 303)), self._cookie, key)

    def _sign_out(self) -> Response:
        if person := self._people.take(self._key):
            _log.info("%s signed out.", _named(person))
        return _with_cookie(make_response(redirect("/", 303)), self._cookie, _SIGNED_OUT)


def _named(person: Person) -> str:
    return f"{person.name} (subject {person.subject})"


def _with_cookie(response: Response, name: str, value: str) -> Response:
    # A Strict cookie would not come back with the provider's redirect.
    response.set_cookie(name, value, secure=True, httponly=True, samesite="Lax")
    return response


def _failed(error: NotAccepted, then: str) -> Response:
    _log.warning("A sign-in failed. %s", error)
    return _page("no answer", 503, then) if isinstance(error, NoAnswer) else _page("not accepted", 403, then)


def _page(why: str, status: int, then: str, name: str = "") -> Response:
    sign_in = url_for("sign_on.sign_in", then=None if then == "/" else then)
    return make_response(render_template("sign_in.html", why=why, sign_in=sign_in, name=name), status)

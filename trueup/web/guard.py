"""One guard in front of every route. It denies whatever it does not know to allow."""

import secrets
import threading
from typing import Protocol

from flask import Flask, Response, g, make_response, redirect, render_template, request

from ledger.people import Person

READS = ("GET", "HEAD")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src 'self' data:; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "same-origin",  # no-referrer would make a form's Origin null
    "Cache-Control": "no-store",
}
_NO_KEY = (
    "This browser has not been let in. The address that Trueup gave when it started works once. "
    "Start Trueup again, from its shortcut if you have one, and it will open a new window."
)


class Guard(Protocol):
    def guard(self, app: Flask) -> None:
        """Stand before every route, and put whoever is let in at `g.person`."""


class Door:
    """Whoever brings the printed address first gets the cookie. Nobody else on this computer does."""

    def __init__(self, port: int) -> None:
        self.port, self.token = port, secrets.token_urlsafe(32)
        self._key, self._is_spent, self._lock = secrets.token_urlsafe(32), False, threading.Lock()
        # A browser sends a host's cookies to all its ports.
        self._cookie = f"trueup-{port}"

    @property
    def address(self) -> str:
        return f"http://127.0.0.1:{self.port}/?token={self.token}"

    def guard(self, app: Flask) -> None:
        app.before_request(self._check)
        app.after_request(with_headers)

    def _check(self) -> Response | None:
        # Flask's own check of the host is skipped when this answers.
        if request.headers.get("Host") not in (f"127.0.0.1:{self.port}", f"localhost:{self.port}"):
            return denied("Trueup answers only at the address that it gave when it started.")
        is_let_in = is_same(request.cookies.get(self._cookie, ""), self._key)
        if request.path == "/" and request.method == "GET" and "token" in request.args:
            return self._let_in() if is_let_in or self._spend(request.args["token"]) else denied(_NO_KEY)
        if not is_let_in:
            return denied(_NO_KEY)
        g.person = Person.at_this_computer()
        return from_elsewhere(f"http://{request.headers['Host']}")

    def _spend(self, token: str) -> bool:
        with self._lock:
            is_good = is_same(token, self.token) and not self._is_spent
            self._is_spent |= is_good
        return is_good

    def _let_in(self) -> Response:
        response = make_response(redirect("/", 303))
        response.set_cookie(self._cookie, self._key, httponly=True, samesite="Lax")
        return response


def is_same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), secret.encode())


def from_elsewhere(origin: str) -> Response | None:
    """It denies a form that is not ours. A Lax cookie also comes from other ports, and a company's other hosts."""
    site = request.headers.get("Sec-Fetch-Site")
    if request.method in READS or (site == "same-origin" if site else request.headers.get("Origin") == origin):
        return None
    return denied("That came from another site's page, so nothing was done. Use Trueup's own pages.")


def denied(why: str) -> Response:
    return make_response(render_template("denied.html", why=why), 403)


def with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response

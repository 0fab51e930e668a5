"""One guard in front of every route. It denies whatever it does not know to allow."""

import secrets
import threading

from flask import Flask, Response, g, make_response, redirect, render_template, request

from ledger.people import Person

_READS = ("GET", "HEAD")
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
        app.after_request(_with_headers)

    def _check(self) -> Response | None:
        # Flask's own check of the host is skipped when this answers.
        if request.headers.get("Host") not in (f"127.0.0.1:{self.port}", f"localhost:{self.port}"):
            return _denied("Trueup answers only at the address that it gave when it started.")
        is_let_in = _same(request.cookies.get(self._cookie, ""), self._key)
        if request.path == "/" and request.method == "GET" and "token" in request.args:
            return self._let_in() if is_let_in or self._spend(request.args["token"]) else _denied(_NO_KEY)
        if not is_let_in:
            return _denied(_NO_KEY)
        if request.method not in _READS and not _is_from_our_page():
            return _denied("That came from another site's page, so nothing was done. Use Trueup's own pages.")
        g.person = Person.at_this_computer()
        return None

    def _spend(self, token: str) -> bool:
        with self._lock:
            is_good = _same(token, self.token) and not self._is_spent
            self._is_spent |= is_good
        return is_good

    def _let_in(self) -> Response:
        response = make_response(redirect("/", 303))
        response.set_cookie(self._cookie, self._key, httponly=True, samesite="Lax")
        return response


def _same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), secret.encode())


def _is_from_our_page() -> bool:
    """A Lax cookie is also sent from this computer's other ports."""
    if site := request.headers.get("Sec-Fetch-Site"):
        return site == "same-origin"
    return request.headers.get("Origin") == f"http://{request.headers['Host']}"


def _denied(why: str) -> Response:
    return make_response(render_template("denied.html", why=why), 403)


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response

"""A page that only reads the book is made once, and given to all who ask for it until the book changes."""

import re
import secrets
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from datetime import date
from functools import wraps
from typing import Any

from flask import current_app, g, render_template, request
from markupsafe import escape
from werkzeug import Response

from ledger.errors import Refused, Unusable
from trueup.web.bench import PATIENCE, book, person
from trueup.web.showing import NAME_GOES_HERE, ONCE_GOES_HERE
from trueup.web.work import Work

_MOST_CHARACTERS = 50_000_000
# With any of these, a page shows what one person did or sent.
_PERSONAL = {"after", "key", "filing", "download"}

View = Callable[..., Response | str]


class Pages:
    def __init__(self) -> None:
        self._made: OrderedDict[Hashable, str] = OrderedDict()
        self._turns = [threading.Lock() for _ in range(256)]
        self._lock = threading.Lock()

    def turn_for(self, address: str) -> threading.Lock:
        """Ten people who ask for one page wait for the first, and do not each make it."""
        return self._turns[hash(address) % len(self._turns)]

    def get(self, key: Hashable) -> str | None:
        return self._made.get(key)

    def keep(self, key: Hashable, page: str) -> None:
        with self._lock:
            self._made[key] = page
            while sum(map(len, self._made.values())) > _MOST_CHARACTERS:
                self._made.popitem(last=False)


def remembered(*, of_its_reader: Callable[[], Hashable] = lambda: None) -> Callable[[View], View]:
    """People in the same roles share a page, if what it says `of_its_reader` is the same too."""

    def decorate(view: View) -> View:
        @wraps(view)
        def show(**arguments: Any) -> Response | str:
            if _PERSONAL & request.args.keys():
                return view(**arguments)
            try:
                version = book().version()
            except Unusable:
                raise
            except Refused:
                return view(**arguments)  # which says what is wrong in its own way
            who = person().is_signed_on, person().roles, of_its_reader()
            return _shown(version, who, lambda: view(**arguments))

        return show

    return decorate


def _shown(version: Hashable, who: Hashable, make: Callable[[], Response | str]) -> Response | str:
    key = request.full_path, version, who, date.today()
    pages: Pages = current_app.extensions["trueup pages"]
    if (page := pages.get(key)) is None:
        turn = pages.turn_for(request.full_path)
        if not turn.acquire(timeout=2 * PATIENCE):
            return render_template("working.html", work=Work("Making the page"))
        g.is_shared = True
        try:
            made = pages.get(key) or make()
            # A refusal may be of the moment, as when the database is busy.
            if isinstance(made, str) and "data-refusal" not in made and not book().has_changed():
                pages.keep(key, made)
        finally:
            g.is_shared = False
            turn.release()
        if not isinstance(made, str):
            return made
        page = made
    page = page.replace(NAME_GOES_HERE, escape(person().name))
    return re.sub(ONCE_GOES_HERE, lambda _: secrets.token_urlsafe(16), page)

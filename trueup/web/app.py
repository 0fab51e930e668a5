"""The workbench as one Flask application."""

from pathlib import Path
from typing import Any

from flask import Blueprint, Flask, abort, g, render_template
from jinja2 import ChoiceLoader, FileSystemLoader, StrictUndefined
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from ledger.errors import Refused, Unusable
from reports.binder import balance_chart
from reports.render.html import FILTERS, TESTS
from trueup.web.bench import Bench, books
from trueup.web.downloads import DOWNLOADS
from trueup.web.guard import Guard
from trueup.web.pages import (
    balances,
    bills,
    copies,
    entries,
    filings,
    general_ledger,
    home,
    importing,
    log,
    month,
    outlook,
    reports,
    review,
    starting,
    tariff,
)
from trueup.web.remembered import Pages
from trueup.web.showing import Page
from trueup.web.uploads import MOST_BYTES
from trueup.web.wording import labels
from trueup.web.work import as_refusal

# Each is under /books/NAME.
_OF_A_BOOK: tuple[Blueprint, ...] = (
    month.pages,
    review.pages,
    importing.pages,
    entries.pages,
    general_ledger.pages,
    balances.pages,
    filings.pages,
    reports.pages,
    outlook.pages,
    bills.pages,
    copies.pages,
    tariff.pages,
    log.pages,
)
_OF_THE_SHELF: tuple[Blueprint, ...] = (home.pages, starting.pages)
_HTTP_WORDS = {
    404: Refused("There is no such page."),
    413: Refused(f"That is more than the {MOST_BYTES // 2**30} GB that one upload may have.", remedy="Split it."),
}


def create_app(held: Bench, door: Guard) -> Flask:
    app = Flask(__name__)
    app.extensions |= {"trueup": held, "trueup pages": Pages()}
    app.config.update(MAX_CONTENT_LENGTH=MOST_BYTES, MAX_FORM_MEMORY_SIZE=4 * 2**20, MAX_FORM_PARTS=5000)
    _set_up_templates(app)
    door.guard(app)
    app.url_value_preprocessor(_take_the_book_out)
    app.before_request(_open_the_book)
    app.url_defaults(lambda page, values: _put_the_book_in(app, page, values))
    for pages in _OF_THE_SHELF:
        app.register_blueprint(pages)
    for pages in _OF_A_BOOK:
        app.register_blueprint(pages, url_prefix="/books/<book>")
    app.register_error_handler(Exception, _error_page)
    return app


def _set_up_templates(app: Flask) -> None:
    templates = app.jinja_env
    folders = (Path(__file__).parent / "templates", Path(balance_chart.__file__).parent)
    templates.loader = ChoiceLoader([FileSystemLoader(folder) for folder in folders])
    templates.undefined, templates.trim_blocks, templates.lstrip_blocks = StrictUndefined, True, True
    templates.filters |= FILTERS | labels.FILTERS
    templates.tests |= TESTS
    templates.globals |= {"drawing": balance_chart, "downloads": DOWNLOADS, "typical_use": labels.TYPICAL_USE}
    app.context_processor(lambda: {"page": g.setdefault("page", Page())})


def _take_the_book_out(_: str | None, values: dict[str, Any] | None) -> None:
    g.slug = values.pop("book", None) if values else None


def _open_the_book() -> None:
    """After the guard, so that nobody outside it learns which books there are."""
    if g.get("slug") is not None:
        g.book = books().get(g.slug) or abort(404)


def _put_the_book_in(app: Flask, page: str, values: dict[str, Any]) -> None:
    if "book" in g and page in app.view_functions and app.url_map.is_endpoint_expecting(page, "book"):
        values.setdefault("book", g.book.slug)


def _error_page(error: Exception) -> Response | tuple[str, int]:
    if isinstance(error, HTTPException):
        if error.code is None or error.code < 400:
            return error.get_response()
        refusal = _HTTP_WORDS.get(error.code) or Refused(
            "That request was not understood.", remedy="Go back, and try again."
        )
        return _refused(refusal), error.code
    status = 503 if isinstance(error, Unusable) else 422 if isinstance(error, Refused) else 500
    return _refused(as_refusal(error)), status


def _refused(refusal: Refused) -> str:
    if "person" not in g:  # on the way to signing in
        return render_template("denied.html", why="That could not be shown. Go back, and try again.")
    return render_template("refused.html", refusal=refusal)

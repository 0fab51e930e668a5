"""The list of books, work in progress, and the way out."""

from flask import Blueprint, abort, redirect, render_template, url_for
from werkzeug import Response

from ledger.errors import Refused, Unusable
from trueup.views.month import open_month_of
from trueup.web.bench import after, bench, person
from trueup.web.downloads import as_download
from trueup.web.shelf import OpenBook

pages = Blueprint("home", __name__)


def _name_and_state(book: OpenBook) -> tuple[str, str]:
    try:
        folder = book.folder()
        name, month = folder.tariff.name, open_month_of(folder)
    except Unusable:
        return book.slug, "Its database cannot be used just now"
    except Refused:
        name, month = book.slug, None
    return name, f"{month.name} is open" if month else "Its tariff needs attention"


@pages.get("/")
def books() -> Response | str:
    shelf = bench().shelf
    if shelf.is_one_book:
        return redirect(url_for("month.month", book=next(iter(shelf.books(person())))))
    listed = [(slug, *_name_and_state(each)) for slug, each in shelf.books(person()).items()]
    return render_template("books.html", books=listed, takes_new=shelf.takes_new_books)


@pages.get("/work/<key>")
def working(key: str) -> Response | str:
    work = bench().works.get(key) or abort(404)
    return after(key, work) if work.finished.is_set() else render_template("working.html", work=work)


@pages.get("/results/<key>")
def result(key: str) -> Response:
    work = bench().works.get(key)
    return as_download(work.result, work.result.title) if work and work.result else abort(404)


@pages.get("/chart.css")
def chart_style() -> Response:
    """The binder's, so that a chart looks the same in both."""
    return Response(render_template("chart.css"), mimetype="text/css")


@pages.post("/quit")
def quit_() -> str:
    if person().is_signed_on:
        abort(404)
    bench().quit()
    return render_template(
        "denied.html", title="Trueup has stopped", why="Your books are saved. You can close this window."
    )

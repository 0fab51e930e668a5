"""A new book in the folder: from a template, from a backup, or the examples."""

import re
from contextlib import suppress
from pathlib import Path

from flask import Blueprint, abort, render_template, url_for
from werkzeug import Response

from ledger.errors import Refused
from trueup.actions.restore import restore
from trueup.actions.start import init
from trueup.catalog import TEMPLATES
from trueup.demo.building import add_examples
from trueup.folder import Folder
from trueup.web.bench import bench, books, do, person, text, with_one_file
from trueup.web.shelf import run_on
from trueup.web.uploads import cleaned

pages = Blueprint("starting", __name__)


@pages.before_request
def _only_on_a_shelf() -> None:
    if not bench().shelf.takes_new_books:
        abort(404)


def _new_folder(name: str) -> Path:
    """Named after the book, in letters and digits alone."""
    stem = cleaned("-".join(re.findall(r"[a-z0-9]+", name.lower()))[:40].strip("-") or "book")
    folders = (bench().shelf.folder / (stem if number == 1 else f"{stem}-{number}") for number in range(1, 10_000))
    return next(folder for folder in folders if not folder.exists())


def _names() -> set[str]:
    names = set()
    for each in books().values():
        with suppress(Refused):
            names.add(each.folder().tariff.name.casefold())
    return names


@pages.get("/start")
def start() -> str:
    return render_template("start.html", templates=TEMPLATES)


@pages.post("/start")
def begin() -> Response:
    name, template, first_month = text("name"), text("template") or "", text("first_month")
    folder, taken, who = _new_folder(name or ""), _names(), person()

    def act(_: object) -> None:
        if not (name and first_month):
            raise Refused("The book needs a name and a first month.", remedy="Give both.")
        if name.casefold() in taken:
            raise Refused(f"There is already a book named {name}.", remedy="Give another name.")
        init(folder, template, name=name, first_month=first_month, person=who)

    return do("Starting the book", act, then=url_for("tariff.tariff", book=folder.name), back=url_for(".start"))


@pages.post("/restore")
def from_a_backup() -> Response:
    folder = Folder(_new_folder("restored"), "", person())
    return with_one_file("Restoring", lambda path: run_on(folder, restore, path), at=url_for("home.books"))


@pages.post("/examples")
def examples() -> Response:
    folder, home, who = bench().shelf.folder, url_for("home.books"), person()
    return do("Building the examples", lambda progress: add_examples(folder, progress, who), then=home, back=home)

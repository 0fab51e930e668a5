"""The whole book in one file: the binder, the ledger as beancount, or a backup."""

from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from flask import Blueprint
from werkzeug import Response

from trueup.actions import export
from trueup.actions.backup import backup
from trueup.result import exact_decimals
from trueup.web.bench import book, download

pages = Blueprint("copies", __name__)


@pages.get("/binder")
def binder() -> Response:
    with exact_decimals():
        return download(export.binder(book().folder()), "binder.html")


@pages.get("/beancount")
def beancount() -> Response:
    with export.beancount(book().folder()) as parts:
        return download(b"".join(parts), "ledger.beancount")


@pages.get("/backup")
def back_up() -> Response:
    with TemporaryDirectory(prefix="trueup-upload-") as folder:
        path = Path(folder) / f"backup-{date.today()}.db"
        book().run(backup, path)
        return download(path.read_bytes(), path.name)

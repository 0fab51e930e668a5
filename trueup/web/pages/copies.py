"""The book in one file: the binder, the ledger as beancount, or a backup."""

from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from flask import Blueprint, render_template
from werkzeug import Response

from ledger.errors import Refused, Unusable
from ledger.months import Month
from trueup.actions import export
from trueup.actions.backup import backup
from trueup.catalog import REPORTS
from trueup.web.bench import book, text
from trueup.web.downloads import download
from trueup.web.slow_downloads import when_made
from trueup.web.uploads import FOLDER_PREFIX

pages = Blueprint("copies", __name__)


@pages.get("/binder")
def binder() -> Response | str | tuple[str, int]:
    folder, start, end = book().folder(), text("start"), text("end")
    try:
        months = dict.fromkeys(Month.parse(each) for each in (start, end) if each)
        name = f"{'-'.join(['binder', *months])}.html"
        return when_made("Making the binder", name, lambda progress: export.binder(folder, start, end, progress))
    except Unusable:
        raise
    except Refused as refusal:
        return render_template("reports.html", reports=REPORTS, refusal=refusal), 422


@pages.get("/beancount")
def beancount() -> Response:
    with export.beancount(book().folder()) as parts:
        return download(b"".join(parts), "ledger.beancount")


@pages.get("/backup")
def back_up() -> Response:
    with TemporaryDirectory(prefix=FOLDER_PREFIX) as folder:  # so that one left behind is cleared away
        path = Path(folder) / f"backup-{date.today()}.db"
        book().run(backup, path)
        return download(path.read_bytes(), path.name)

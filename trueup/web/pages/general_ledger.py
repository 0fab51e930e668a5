"""A closed month's upload file, and the tie-out to the general ledger."""

from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from trueup.actions.export import gl
from trueup.actions.tieout import tieout
from trueup.web.bench import book, text, with_one_file
from trueup.web.pages.reports import DOWNLOADS, as_download

pages = Blueprint("general_ledger", __name__)
# A general ledger's loader may not expect the mark that Excel needs.
_DOWNLOADS = DOWNLOADS | {"csv": ("csv", "csv", "CSV")}


@pages.get("/upload-file")
def upload_file() -> Response | str:
    month = text("month") or ""
    result = book().run(gl, month, summed=bool(text("summed")))
    if "download" in request.args:
        return as_download(result, f"upload-{month}", _DOWNLOADS)
    return render_template("upload_file.html", result=result, month=month, downloads=_DOWNLOADS)


@pages.get("/tie-out")
def tie_out() -> str:
    return render_template("tie_out.html", downloads=DOWNLOADS)


@pages.post("/tie-out")
def compare() -> Response:
    opened, account = book(), text("account")
    return with_one_file("Tying out", lambda path: opened.run(tieout, path, account), at=url_for(".tie_out"))

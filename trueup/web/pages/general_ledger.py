"""A closed month's upload file, and the tie-out to the general ledger."""

from pathlib import Path

from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from trueup.actions.export import gl
from trueup.actions.month import where_it_stands
from trueup.actions.tieout import tieout
from trueup.web.bench import bench, book, text, with_one_file
from trueup.web.filing_files import as_files, in_the_address
from trueup.web.pages.reports import DOWNLOADS, as_download
from trueup.web.shown import Shown

pages = Blueprint("general_ledger", __name__)
# A general ledger's loader may not expect the mark that Excel needs.
_DOWNLOADS = DOWNLOADS | {"csv": ("csv", "csv", "CSV")}


@pages.get("/upload-file")
def upload_file() -> Response | str:
    open_month = where_it_stands(book().folder())[1]
    month = text("month") or (open_month.plus(-1) if open_month else "")
    with as_files(bench().uploads, in_the_address()) as filings:
        result = book().run(gl, month, bool(text("summed")), bool(text("presentation")), filings, text("seal"))
    if "download" in request.args:
        return as_download(result, f"{'presentation' if text('presentation') else 'upload'}-{month}", _DOWNLOADS)
    return render_template("upload_file.html", result=result, month=month, downloads=_DOWNLOADS)


@pages.get("/tie-out")
def tie_out() -> str:
    return render_template("tie_out.html", downloads=DOWNLOADS)


@pages.post("/tie-out")
def compare() -> Response:
    opened, uploads, given = book(), bench().uploads, in_the_address()
    account, presentation, seal = text("account"), text("presentation"), text("seal")

    def act(path: Path) -> Shown:
        with as_files(uploads, given) as filings:
            return opened.run(tieout, path, account, bool(presentation), filings, seal)

    here = url_for(".tie_out", presentation=presentation, seal=seal, filing=request.form.getlist("filing"))
    return with_one_file("Tying out", act, at=here)

"""The projection, with its what-ifs."""

from pathlib import Path

from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from trueup.actions.project import project
from trueup.views.month import open_month_of
from trueup.web.bench import attempted, awaited, bench, book, text, uploaded
from trueup.web.downloads import DOWNLOADS, Format, as_download
from trueup.web.filing_files import as_files, in_the_address, name_of
from trueup.web.remembered import remembered
from trueup.web.shown import Shown

pages = Blueprint("outlook", __name__)
_USUAL_MONTHS = 18
_DOWNLOADS = DOWNLOADS | {"html": Format("html", "Web page")}


@pages.get("/projection")
@remembered()
def projection() -> Response | str:
    opened, key = book(), text("key")
    open_month = open_month_of(opened.folder())
    through = text("through") or (open_month.plus(_USUAL_MONTHS - 1) if open_month else "")
    options = {name: text(name) for name in ("assume", "volumes_percent", "gas_cost_percent", "interest_percent")}
    paths, uploads, given = list[Path](), bench().uploads, in_the_address()

    def run(_: object = None) -> Shown:
        with as_files(uploads, given) as filings:
            return opened.run(project, through, [*paths, *filings], **options)

    def projected() -> Shown:
        opened.folder().tariff.require_complete()
        paths.extend(uploads.paths(key) if key else [])
        return run() if "download" in request.args else awaited("Projecting", run)

    result, refusal = attempted(projected)
    if result and "download" in request.args:
        return as_download(result, f"projection-{through}", _DOWNLOADS)
    shown = {"through": through, "names": [path.name for path in paths], "key": key, "downloads": _DOWNLOADS}
    return render_template("projection.html", result=result, refusal=refusal, given=list(map(name_of, given)), **shown)


@pages.post("/projection")
def upload() -> Response:
    given = request.form.getlist("filing")
    return uploaded(".projection", back=url_for(".projection", filing=given), filing=given)

"""Who did what, the files that they stored, and verification."""

from flask import Blueprint, abort, render_template, request
from werkzeug import Response

from trueup.actions.export import stored_file
from trueup.actions.verify import verify
from trueup.views.log import latest_records, name_of_file
from trueup.web.bench import attempted, awaited, book, text
from trueup.web.downloads import download
from trueup.web.remembered import remembered

pages = Blueprint("log", __name__)
_PAGE = 100


@pages.get("/log")
@remembered()
def log() -> str:
    record = request.args.get("record", type=int)  # that a message leads to, which comes first
    before = record + 1 if record else request.args.get("before", type=int)
    records = latest_records(book().folder(), _PAGE, before=before)
    return render_template("log.html", records=records)


@pages.get("/verify")
def verified() -> str:
    opened, seal = book(), text("seal")
    result, refusal = attempted(lambda: awaited("Verifying the book", lambda _: opened.run(verify, seal)))
    return render_template("verified.html", result=result, refusal=refusal)


@pages.get("/files/<sha256>")
def file(sha256: str) -> Response:
    folder = book().folder()
    name = name_of_file(folder, sha256, request.args.get("record", type=int)) or abort(404)
    return download(stored_file(folder, sha256), name)

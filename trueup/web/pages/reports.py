"""Any report for any period, to read or to download."""

from flask import Blueprint, abort, render_template, request
from werkzeug import Response

from ledger.errors import Refused
from trueup.actions.report import report as build
from trueup.catalog import PERIODS, REPORTS
from trueup.web.bench import awaited, book, download, text
from trueup.web.shown import Shown

pages = Blueprint("reports", __name__)
# By the name in an address: the format, the file's ending, and its words.
DOWNLOADS = {
    "xlsx": ("xlsx", "xlsx", "Excel"),
    "csv": ("excel-csv", "csv", "CSV"),
    "json": ("json", "json", "JSON"),
    "txt": ("table", "txt", "Text"),
}


def as_download(result: Shown, name: str, formats: dict[str, tuple[str, str, str]] = DOWNLOADS) -> Response:
    """In the format that the address asks for."""
    format_, ending, _ = formats.get(request.args.get("download", "")) or abort(404)
    return download(result.render(format_), f"{name}.{ending}")


@pages.get("/reports")
def reports() -> str:
    return render_template("reports.html", reports=REPORTS)


@pages.get("/reports/<name>")
def report(name: str) -> Response | str:
    opened, listed = book(), REPORTS.get(name) or abort(404)
    start, end = text("month") or text("start"), text("month") or text("end")
    options = {key: text(key) for key in ("account", "by", "schedule", "therms", "seal")}

    def run(_: object = None) -> Shown:
        return opened.run(build, name, start=start, end=end, filings=[], **options)

    if "download" in request.args:
        return as_download(run(), "-".join(dict.fromkeys(filter(None, [name, start, end]))))
    shown = {
        "name": name,
        "listed": listed,
        "periods": [(each, each.title()) for each in PERIODS],
        "downloads": DOWNLOADS,
    }
    try:
        return render_template("report.html", result=awaited("Making the report", run), refusal=None, **shown)
    except Refused as refusal:
        return render_template("report.html", result=None, refusal=refusal, **shown)

"""Any report for any period, to read or to download."""

from contextlib import suppress
from urllib.parse import urlencode

from flask import Blueprint, abort, redirect, render_template, request, url_for
from werkzeug import Response

from ledger.errors import Refused
from trueup.actions.report import report as build
from trueup.catalog import PERIODS, REPORTS
from trueup.views.opening_period import first_shown
from trueup.web.bench import attempted, awaited, bench, book, refuse, text
from trueup.web.downloads import as_download
from trueup.web.filing_files import as_files, from_the_upload, in_the_address, name_of
from trueup.web.remembered import remembered
from trueup.web.shown import Shown
from trueup.web.slow_downloads import when_made
from trueup.web.uploads import cleaned
from trueup.web.wording.keys import about_the_typical_use

pages = Blueprint("reports", __name__)
_OF_BALANCING_ACCOUNTS = ("classification", "bill-impact", "filings", "earnings-test", "decoupling", "account-191")
_OF_THE_WHOLE_BOOK = ("review", "log")


@pages.get("/reports")
def reports() -> str:
    return render_template("reports.html", reports=REPORTS, refusal=None)


@pages.get("/reports/<name>")
@remembered()
def report(name: str) -> Response | str:
    opened, listed = book(), REPORTS.get(name) or abort(404)
    with suppress(Refused):  # most reports need no sound book.toml
        if not request.args and (first := first_shown(opened.folder(), name)):
            return redirect(url_for(".report", name=name, start=first, recent="yes"))
    start, end = text("month") or text("start"), text("month") or text("end")
    options = {key: text(key) for key in ("account", "by", "schedule", "therms", "seal")}

    uploads, given = bench().uploads, in_the_address()

    def run(_: object = None) -> Shown:
        with as_files(uploads, given) as filings:
            return opened.run(build, name, start=start, end=end, filings=filings, **options)

    if "download" in request.args:
        file = "-".join(dict.fromkeys(filter(None, [name, start, end])))
        if (name, request.args["download"]) == ("rollforward", "xlsx"):
            return when_made("Making the workbook", cleaned(f"{file}.xlsx"), lambda progress: run().workbook(progress))
        return as_download(run(), file)
    shown = {
        "name": name,
        "listed": listed,
        "takes_an_account": name not in _OF_THE_WHOLE_BOOK,
        "only_balancing": name in _OF_BALANCING_ACCOUNTS,
        "periods": [(each, each.title()) for each in PERIODS],
        "given": [name_of(each) for each in given],
    }
    result, refusal = attempted(lambda: awaited("Making the report", run))
    about_use = about_the_typical_use(refusal)
    return render_template(
        "report.html", result=result, refusal=about_use or refusal, asks_for_use=bool(about_use), **shown
    )


@pages.post("/reports/<name>")
def with_filings(name: str) -> Response:
    here = url_for(".report", name=name, month=text("month"))
    try:
        given = [urlencode(each) for each in from_the_upload()]
    except Refused as refusal:
        return refuse(refusal, back=here)
    return redirect(url_for(".report", name=name, month=text("month"), filing=given), 303)

"""A closed month's upload file, and the tie-out to the general ledger."""

from collections.abc import Callable
from typing import Any

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug import Response

from importers.tables.known import BALANCES
from ledger.errors import NextStep, Refused
from trueup.actions.export import gl
from trueup.actions.tieout import tieout
from trueup.views.month import open_month_of
from trueup.web.bench import awaited, bench, book, do, keep_upload, refuse, text
from trueup.web.downloads import DOWNLOADS, Format, as_download
from trueup.web.filing_files import as_files, in_the_address
from trueup.web.questions import ask, save_answers
from trueup.web.shown import Shown

pages = Blueprint("general_ledger", __name__)
# A general ledger's loader may not expect the mark that Excel needs.
_DOWNLOADS = DOWNLOADS | {"csv": Format("csv", "CSV")}


@pages.get("/upload-file")
def upload_file() -> Response | str:
    open_month = open_month_of(book().folder())
    month = text("month") or (open_month.plus(-1) if open_month else "")
    with as_files(bench().uploads, in_the_address()) as filings:
        result = book().run(gl, month, bool(text("summed")), bool(text("presentation")), filings, text("seal"))
    if "download" in request.args:
        return as_download(result, f"{'presentation' if text('presentation') else 'upload'}-{month}", _DOWNLOADS)
    return render_template("upload_file.html", result=result, month=month, downloads=_DOWNLOADS)


@pages.get("/tie-out")
def tie_out() -> str:
    return render_template("tie_out.html", result=None)


def _options() -> dict[str, Any]:
    names = ("account", "month", "presentation", "seal", "filing")
    return {name: list(filter(None, request.values.getlist(name))) for name in names}


@pages.post("/tie-out")
def upload() -> Response:
    try:
        return redirect(url_for(".compare", key=keep_upload(alone=True), **_options()), 303)
    except Refused as refusal:
        return refuse(refusal, back=url_for(".tie_out", **_options()))


def _comparing(key: str, keep: bool = False) -> Callable[[object], Shown]:
    opened, uploads, given = book(), bench().uploads, in_the_address()
    account, month, presentation, seal = text("account"), text("month"), bool(text("presentation")), text("seal")

    def act(_: object) -> Shown:
        with as_files(uploads, given) as filings:
            return opened.run(tieout, uploads.paths(key)[0], account, presentation, filings, seal, month, keep)

    return act


@pages.get("/tie-out/<key>")
def compare(key: str) -> Response | str:
    keep_at = url_for(".keep", key=key, **_options()) if book().is_under_review() else None
    try:
        result = awaited("Tying out", _comparing(key))
    except Refused as refusal:
        remedy = refusal.problems[0].remedy
        return ask(
            refusal,
            key,
            answer_at=url_for(".answer", key=key, **_options()),
            again_at=url_for(".upload", **_options() | {"month": None}),
            tables=[BALANCES],
            asks_month=isinstance(remedy, NextStep) and "month" in remedy.options,
        )
    if "download" in request.args:
        return as_download(result, "tie-out")
    return render_template("tie_out.html", result=result, keep_at=keep_at)


@pages.post("/tie-out/<key>/keep")
def keep(key: str) -> Response:
    back = url_for(".compare", key=key, **_options())
    return do("Keeping the tie-out", _comparing(key, keep=True), then=url_for("month.month"), back=back)


@pages.post("/tie-out/<key>/answers")
def answer(key: str) -> Response:
    return save_answers(key, _comparing(key), then=url_for(".compare", key=key, **_options()), tables=[BALANCES])

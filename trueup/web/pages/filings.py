"""Filings: what is due, a form with its workpaper beside it, and the commission's order."""

from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlencode

from flask import Blueprint, abort, redirect, render_template, request, url_for
from werkzeug import Response

from ledger.errors import Refused
from reports.model import Report
from trueup.actions import filing
from trueup.actions.report import report
from trueup.folder import Folder
from trueup.forms.filing_form import as_fields, as_file, form_of
from trueup.views.filings_due import filings_due, recorded_file
from trueup.web.bench import attempted, bench, book, do, previewed, refuse, text
from trueup.web.downloads import as_download, download
from trueup.web.filing_files import as_files, file_name, from_the_upload, with_the_others
from trueup.web.remembered import remembered
from trueup.web.shelf import run_on
from trueup.web.shown import Shown
from trueup.web.uploads import cleaned
from trueup.web.wording.keys import about_the_typical_use, in_the_forms_words

pages = Blueprint("filings", __name__)
_NOT_FIELDS = ("after", "download", "view", "once", "state", "reason", "act", "typical", "filing")
_VIEWS = {"": "Workpaper", "earnings-test": "Earnings test", "bill-impact": "Bill impact"}


def _fields() -> dict[str, str]:
    return {name: value for name, value in request.values.items() if name not in _NOT_FIELDS and value.strip()}


def _form_for(fields: dict[str, str]) -> str:
    return f"{url_for('.form')}?{urlencode(fields)}"


@pages.get("/filings")
@remembered()
def filings() -> str:
    return render_template("filings.html", found=filings_due(book().folder()))


@pages.get("/filings/<int:number>")
def recorded(number: int) -> Response:
    return redirect(_form_for(as_fields(*recorded_file(book().folder(), number)) | {"view": ""}))


@pages.post("/filings/file")
def upload() -> Response:
    try:
        (fields,) = from_the_upload(alone=True)
    except Refused as refusal:
        return refuse(refusal, back=url_for(".filings"))
    return redirect(_form_for(fields | {"view": ""}), 303)


def _shown(fields: dict[str, str], view: str) -> Shown:
    with as_files(bench().uploads, [fields]) as (path,):
        if not view:
            return book().run(filing.show, path)
        unasked = dict.fromkeys(("start", "end", "account", "by", "seal", "schedule"))
        typical = text("typical") if view == "bill-impact" else None
        return book().run(report, view, filings=[path], therms=typical, **unasked)


@pages.get("/filing")
def form() -> Response | str:
    opened, fields, view = book(), _fields(), request.args.get("view")
    state, tariff = opened.state(), opened.folder().tariff
    if fields.get("mechanism") not in tariff.mechanisms or view not in (None, *_VIEWS):
        abort(404)
    if request.args.get("download") == "toml":
        return download(as_file(fields).encode(), cleaned(file_name(fields)))
    result, refusal, mechanism = None, None, tariff.mechanisms[fields["mechanism"]]
    parts, about_use = form_of(mechanism, fields), None
    if view is not None:
        result, refusal = attempted(lambda: _shown(fields, view))
        about_use = about_the_typical_use(refusal)
        refusal = about_use or (refusal and in_the_forms_words(refusal, parts))
    if result and "download" in request.args:
        return as_download(result, f"{view or 'filing'}-{mechanism.name}")
    standing = filing.standing(opened.folder(), as_file(fields)) if result else None
    shown = {
        "views": _VIEWS,
        "view": view,
        "state": state,
        "standing": standing,
        "differs": result and any(each.startswith(filing.NOT_AS_APPROVED) for each in result.warnings),
        "asks_for_use": bool(about_use),
        "unit": tariff.unit,
        "with_the_others": with_the_others(fields),
    }
    return render_template(
        "filing.html", mechanism=mechanism, parts=parts, fields=fields, result=result, refusal=refusal, **shown
    )


@pages.post("/filing")
def record() -> Response:
    folder, uploads, fields, reason = previewed(), bench().uploads, _fields(), text("reason")
    acts: dict[str, Callable[[Folder, Path], Report]] = {
        "accrue": lambda opened, path: filing.record(opened, path, "accrue", False, reason),
        "approve": lambda opened, path: filing.record(opened, path, "approve", False, reason),
        "replace": lambda opened, path: filing.record(opened, path, "approve", True, reason),
        "withdraw": lambda opened, path: filing.withdraw(opened, path, reason),
    }
    chosen = acts.get(text("act") or "") or abort(400)

    def act(_: object) -> Shown:
        with as_files(uploads, [fields]) as (path,):
            return run_on(folder(), chosen, path)

    return do("Recording the filing", act, then=url_for(".filings"), back=_form_for(fields | {"view": ""}))

"""Files dropped on the Month page: their receipt or their questions, and then the import."""

import io
import re
from pathlib import Path

from flask import Blueprint, redirect, render_template, url_for
from werkzeug import Response

from ledger.errors import NextStep, Refused
from reports.progress import Progress
from trueup.actions.import_files import import_files
from trueup.folder import Folder
from trueup.views.signing import first_month_changed
from trueup.web.bench import awaited, bench, book, do, previewed, refuse, text, uploaded
from trueup.web.questions import ask, save_answers
from trueup.web.shelf import run_on
from trueup.web.shown import Shown

pages = Blueprint("importing", __name__)
pages.add_app_template_filter(first_month_changed)


def _import(
    folder: Folder, paths: list[Path], how: str | None, progress: Progress, reason: str | None, dry_run: bool
) -> Shown:
    options = {"replace": how == "replace", "add": how == "add", "dry_run": dry_run}
    return run_on(folder, import_files, paths, reason=reason, progress=progress, **options)


def _differs(refusal: Refused) -> bool:
    """Whether replacing or adding is a way on."""
    remedies = (each.remedy for each in (refusal.heading, *refusal.problems))
    return any(isinstance(each, NextStep) and {"replace", "add"} & each.options.keys() for each in remedies)


@pages.post("/import")
def upload() -> Response:
    return uploaded(".receipt", back=url_for("month.month"))


@pages.get("/import/<key>")
def receipt(key: str) -> str:
    opened, how, paths = book(), text("how"), bench().uploads.paths(key)
    state = opened.state()

    def preview(progress: Progress) -> Shown:
        result = _import(opened.folder(), paths, how, progress, None, dry_run=True)
        result.figures["differences"] = []
        if how == "replace":  # old beside new, as it is said without that
            try:
                _import(opened.folder(), paths, None, progress, None, dry_run=True)
            except Refused as refusal:
                result.figures["differences"] = [f"{each.place}: {each.cause}" for each in refusal.problems]
        return result

    shown = {"key": key, "how": how, "state": state, "names": [path.name for path in paths]}
    try:
        return render_template("receipt.html", result=awaited("Reading your files", preview), **shown)
    except Refused as refusal:
        answer_at = url_for(".answer", key=key, how=how)
        return ask(refusal, key, answer_at=answer_at, again_at=url_for(".upload"), differs=_differs(refusal))


@pages.post("/import/<key>")
def store(key: str) -> Response:
    folder, uploads, how, reason = previewed(), bench().uploads, text("how"), text("reason")

    def act(progress: Progress) -> Shown:
        result = _import(folder(), uploads.paths(key), how, progress, reason, dry_run=False)
        uploads.delete(key)
        return result

    return do("Importing", act, then=url_for("month.month"), back=url_for(".receipt", key=key, how=how))


@pages.post("/import/<key>/answers")
def answer(key: str) -> Response:
    opened, uploads, how = book(), bench().uploads, text("how")
    return save_answers(
        key,
        lambda progress: _import(opened.folder(), uploads.paths(key), how, progress, None, dry_run=True),
        then=url_for(".receipt", key=key, how=how),
    )


@pages.post("/import/ferc-rate")
def ferc_rate() -> Response:
    """As a file, so that it is checked and stored as any other input is."""
    quarter, percent = text("quarter") or "", (text("percent") or "").removesuffix("%").strip()
    if not re.fullmatch(r"\d{4}Q[1-4]", quarter) or not re.fullmatch(r"\d{1,2}(\.\d{1,6})?", percent, re.ASCII):
        refusal = Refused(f'"{percent}" is not a yearly rate.', remedy="Write 7.50 for 7.5%.")
        return refuse(refusal, back=url_for("month.month"))
    file = io.BytesIO(f"quarter,annual_percent\n{quarter},{percent}\n".encode())
    key = bench().uploads.keep([(f"{percent}% for {quarter}, as typed.csv", file)])
    return redirect(url_for(".receipt", key=key), 303)


@pages.post("/uploads/<key>/cancel")
def cancel(key: str) -> Response:
    bench().uploads.delete(key)
    return redirect(url_for("month.month"), 303)

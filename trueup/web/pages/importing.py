"""Files dropped on the Month page: their receipt or their questions, and then the import."""

from pathlib import Path

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug import Response

from ledger.errors import Answer, NextStep, Problem, Refused
from trueup.actions import edit_tariff
from trueup.actions.file_grid import Grid, grids
from trueup.actions.heading_questions import with_heading_questions
from trueup.actions.import_files import import_files
from trueup.actions.tariff_edits import with_answers
from trueup.folder import Folder
from trueup.web.bench import awaited, bench, book, do, previewed, text, uploaded
from trueup.web.shelf import run_on
from trueup.web.shown import Shown
from trueup.web.work import Progress

pages = Blueprint("importing", __name__)


def _import(
    folder: Folder, paths: list[Path], how: str | None, progress: Progress, reason: str | None, dry_run: bool
) -> Shown:
    options = {"replace": how == "replace", "add": how == "add", "dry_run": dry_run}
    return run_on(folder, import_files, paths, reason=reason, progress=progress, **options)


def _differs(refusal: Refused) -> bool:
    """Whether replacing or adding is a way on."""
    remedies = (each.remedy for each in (refusal.heading, *refusal.problems))
    return any(isinstance(each, NextStep) and {"replace", "add"} & each.options.keys() for each in remedies)


def _grids(paths: list[Path], problems: list[Problem]) -> list[Grid]:
    at_fault = [problem.cells for problem in problems if problem.cells]
    return [
        grid
        for path in paths
        if (own := [each for each in at_fault if each.file == path.name])
        for grid in grids(path, own)
    ]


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
        was = edit_tariff.digest(edit_tariff.current_text(opened.folder()))
        problems = with_heading_questions(opened.folder(), paths, refusal.problems)
        found = {"problems": problems, "grids": _grids(paths, problems), "differs": _differs(refusal), "was": was}
        return render_template("questions.html", **found, **shown)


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
    """A form chooses among the answers that the files' questions have. It gives no text of its own for book.toml."""
    opened, uploads, how, was = book(), bench().uploads, text("how"), request.form.get("was", "")
    chosen = {value for name, value in request.form.items() if name.startswith("answer-")}

    def act(progress: Progress) -> None:
        answers: list[Answer] = []
        try:
            _import(opened.folder(), uploads.paths(key), how, progress, None, dry_run=True)
        except Refused as refusal:
            problems = with_heading_questions(opened.folder(), uploads.paths(key), refusal.problems)
            answers = [each for problem in problems for each in problem.answers if each.line in chosen]
        if not answers:
            raise Refused("No answer was chosen.", remedy="Choose one, or correct the file and drop it again.")
        folder = opened.folder()
        edit_tariff.save(folder, with_answers(edit_tariff.current_text(folder), answers), was=was)

    here = url_for(".receipt", key=key, how=how)
    return do("Saving your answers", act, then=here, back=here)


@pages.post("/uploads/<key>/cancel")
def cancel(key: str) -> Response:
    bench().uploads.delete(key)
    return redirect(url_for("month.month"), 303)

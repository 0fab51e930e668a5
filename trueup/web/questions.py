"""A refused file as a page of questions, with its cells marked, and the saving of the answers."""

from collections.abc import Callable, Sequence
from pathlib import Path

from flask import render_template, request
from werkzeug import Response

from accounts.calculation.inputs import Table
from ledger.errors import Answer, Problem, Refused, Unusable
from reports.progress import Progress
from trueup.actions import edit_tariff
from trueup.forms.tariff_edits import with_answers
from trueup.views.file_grid import Grid, grids
from trueup.views.heading_questions import with_heading_questions
from trueup.web.bench import bench, book, do


def _grids(paths: list[Path], problems: list[Problem]) -> list[Grid]:
    at_fault = [problem.cells for problem in problems if problem.cells]
    return [
        grid
        for path in paths
        if (own := [each for each in at_fault if each.file == path.name])
        for grid in grids(path, own)
    ]


def ask(
    refusal: Refused, key: str, *, answer_at: str, again_at: str, tables: Sequence[Table] = (), **shown: object
) -> str:
    """`tables` are what the upload may hold, where that is not the book's inputs."""
    if isinstance(refusal, Unusable):  # the file is not at fault
        raise refusal
    folder, paths = book().folder(), bench().uploads.paths(key)
    problems = with_heading_questions(folder, paths, refusal.problems, tables)
    was = edit_tariff.digest(edit_tariff.current_text(folder))
    found = {"problems": problems, "grids": _grids(paths, problems), "was": was, "differs": False, "asks_month": False}
    return render_template("questions.html", key=key, answer_at=answer_at, again_at=again_at, **found | shown)


def save_answers(key: str, read: Callable[[Progress], object], *, then: str, tables: Sequence[Table] = ()) -> Response:
    """A form chooses among the answers that `read` is refused with. It gives no text of its own for book.toml."""
    opened, uploads, was = book(), bench().uploads, request.form.get("was", "")
    chosen = {value for name, value in request.form.items() if name.startswith("answer-")}

    def act(progress: Progress) -> None:
        answers: list[Answer] = []
        try:
            read(progress)
        except Refused as refusal:
            problems = with_heading_questions(opened.folder(), uploads.paths(key), refusal.problems, tables)
            answers = [each for problem in problems for each in problem.answers if each.line in chosen]
        if not answers:
            raise Refused("No answer was chosen.", remedy="Choose one, or correct the file and drop it again.")
        folder = opened.folder()
        edit_tariff.save(folder, with_answers(edit_tariff.current_text(folder), answers), was=was)

    return do("Saving your answers", act, then=then, back=then)

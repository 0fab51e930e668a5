"""Manual entries: typed or from a file, previewed, posted and reversed."""

import csv
import io
import re
from itertools import zip_longest

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug import Response

from importers.tables.known import ENTRIES
from ledger.errors import Refused
from trueup.actions.post import post
from trueup.actions.reverse import reverse
from trueup.views.entries import manual_entries
from trueup.web.bench import bench, book, do, previewed, refuse, text, uploaded
from trueup.web.questions import ask, save_answers
from trueup.web.shelf import run_on
from trueup.web.shown import Shown

pages = Blueprint("entries", __name__)
_LINES = 6
_TYPED = "typed entry.csv"


@pages.get("/entries")
def entries() -> str:
    month, found = manual_entries(book().folder())
    return render_template("entries.html", month=month, found=found, lines=_LINES)


def _typed_as_a_file() -> bytes:
    """So that a typed entry is checked and stored as any other is."""
    file, form = io.StringIO(), request.form
    writer = csv.writer(file)
    writer.writerow(["entry", "date", "account", "debit", "credit", "memo"])
    for line in zip_longest(*map(form.getlist, ("account", "debit", "credit")), fillvalue=""):
        if any(map(str.strip, line)):
            writer.writerow([text("reference") or "1", text("date") or "", *line, text("memo") or ""])
    return file.getvalue().encode(errors="replace")


def _of_the_form(refusal: Refused) -> Refused:
    """Its user saw lines, and no file with a row of headings."""

    def reworded(message: str) -> str:
        message = re.sub(rf"{_TYPED}, row (\d+)", lambda row: f"Line {int(row[1]) - 1}", message)
        return re.sub(rf"{_TYPED}(, rows [\d, andto]+\d)?", "The entry", message)

    return Refused(reworded(refusal.heading), map(reworded, refusal.listed))


@pages.post("/entries/typed")
def typed() -> Response:
    key = bench().uploads.keep([(_TYPED, io.BytesIO(_typed_as_a_file()))])
    try:
        book().run(post, bench().uploads.paths(key)[0], dry_run=True)
    except Refused as refusal:
        bench().uploads.delete(key)
        return refuse(_of_the_form(refusal), back=url_for(".entries"))
    return redirect(url_for(".preview", key=key), 303)


@pages.post("/entries/file")
def upload() -> Response:
    return uploaded(".preview", back=url_for(".entries"), alone=True)


@pages.get("/posting/<key>")
def preview(key: str) -> str:
    state = book().state()
    try:
        result = book().run(post, bench().uploads.paths(key)[0], dry_run=True)
    except Refused as refusal:
        return ask(refusal, key, answer_at=url_for(".answer", key=key), again_at=url_for(".upload"), tables=[ENTRIES])
    return render_template("posting.html", result=result, state=state, key=key, number=None)


@pages.post("/posting/<key>/answers")
def answer(key: str) -> Response:
    opened, (path,) = book(), bench().uploads.paths(key)
    then = url_for(".preview", key=key)
    return save_answers(key, lambda _: opened.run(post, path, dry_run=True), then=then, tables=[ENTRIES])


@pages.post("/posting/<key>")
def store(key: str) -> Response:
    folder, uploads = previewed(), bench().uploads

    def act(_: object) -> Shown:
        result = run_on(folder(), post, uploads.paths(key)[0], dry_run=False)
        uploads.delete(key)
        return result

    return do("Posting", act, then=url_for("month.month"), back=url_for(".preview", key=key))


@pages.get("/entries/<int:number>/reverse")
def reversal(number: int) -> str:
    state = book().state()
    result = book().run(reverse, number, reason="(your reason)", dry_run=True)
    return render_template("posting.html", result=result, state=state, key=None, number=number)


@pages.post("/entries/<int:number>/reverse")
def store_reversal(number: int) -> Response:
    folder, reason = previewed(), text("reason") or ""
    return do(
        "Reversing",
        lambda _: run_on(folder(), reverse, number, reason=reason, dry_run=False),
        then=url_for("month.month"),
        back=url_for(".reversal", number=number),
    )

"""Manual entries: typed or from a file, previewed, posted and reversed."""

import csv
import io
from itertools import zip_longest

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug import Response

from ledger.errors import Refused
from trueup.actions.month import manual_entries
from trueup.actions.post import post
from trueup.actions.reverse import reverse
from trueup.web.bench import bench, book, do, previewed, refuse, text, uploaded
from trueup.web.shelf import run_on
from trueup.web.shown import Shown

pages = Blueprint("entries", __name__)
_LINES = 6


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


@pages.post("/entries/typed")
def typed() -> Response:
    key = bench().uploads.keep([("typed entry.csv", io.BytesIO(_typed_as_a_file()))])
    try:
        book().run(post, bench().uploads.paths(key)[0], dry_run=True)
    except Refused as refusal:
        bench().uploads.delete(key)
        return refuse(refusal, back=url_for(".entries"))
    return redirect(url_for(".preview", key=key), 303)


@pages.post("/entries/file")
def upload() -> Response:
    return uploaded(".preview", back=url_for(".entries"), alone=True)


@pages.get("/posting/<key>")
def preview(key: str) -> str:
    state = book().state()
    result = book().run(post, bench().uploads.paths(key)[0], dry_run=True)
    return render_template("posting.html", result=result, state=state, key=key, number=None)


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

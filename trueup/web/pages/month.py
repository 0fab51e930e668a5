"""The open month: what it has and lacks, and its close, previewed."""

from flask import Blueprint, render_template, url_for
from werkzeug import Response

from trueup.actions.close import close
from trueup.actions.month import overview
from trueup.result import exact_decimals
from trueup.web.bench import book, do, previewed, text
from trueup.web.shelf import run_on

pages = Blueprint("month", __name__)


@pages.get("/")
def month() -> str:
    state, new_rules = book().state(), bool(text("new_rules"))
    with exact_decimals():
        found = overview(book().folder(), new_rules=new_rules)
    return render_template("month.html", found=found, state=state, new_rules=new_rules)


@pages.post("/close")
def close_month() -> Response:
    folder, which, reason, new_rules = previewed(), text("month") or "", text("reason"), bool(text("new_rules"))
    return do(
        f"Closing {which}",
        lambda _: run_on(folder(), close, which, through=None, restate=reason, new_rules=new_rules, dry_run=False),
        then=url_for(".month"),
        back=url_for(".month", new_rules=text("new_rules")),
    )

"""The open month: what it has and lacks, and its close, previewed."""

from flask import Blueprint, render_template, url_for
from werkzeug import Response

from trueup.actions.close import close
from trueup.folder import Folder
from trueup.result import exact_decimals
from trueup.views.month import overview
from trueup.web.bench import attempted, awaited, book, do, previewed, text
from trueup.web.remembered import remembered
from trueup.web.shelf import run_on
from trueup.web.shown import Shown

pages = Blueprint("month", __name__)


@pages.get("/")
@remembered()
def month() -> str:
    state, new_rules = book().state(), {"yes": True, "no": False}.get(text("new_rules") or "")
    with exact_decimals():
        found = overview(book().folder(), new_rules=new_rules)
    return render_template("month.html", found=found, state=state)


@pages.post("/close")
def close_month() -> Response:
    folder, which, reason, new_rules = previewed(), text("month") or "", text("reason"), text("new_rules") == "yes"
    return do(
        f"Closing {which}",
        lambda _: run_on(folder(), close, which, through=None, restate=reason, new_rules=new_rules, dry_run=False),
        then=url_for(".month"),
        back=url_for(".month", new_rules=text("new_rules")),
    )


@pages.get("/several-months")
def several() -> str:
    opened, through, result, refusal = book(), text("through"), None, None
    under_review, state = opened.is_under_review(), opened.state()

    def preview(_: object) -> Shown:
        return _close_through(opened.folder(), through or "", dry_run=True)

    if through and not under_review:
        result, refusal = attempted(lambda: awaited("Previewing the closes", preview))
    return render_template(
        "several_months.html",
        under_review=under_review,
        through=through,
        result=result,
        refusal=refusal,
        state=state,
    )


@pages.post("/several-months")
def close_several() -> Response:
    folder, through = previewed(), text("through") or ""
    return do(
        f"Closing through {through}",
        lambda _: _close_through(folder(), through, dry_run=False),
        then=url_for(".month"),
        back=url_for(".several", through=through),
    )


def _close_through(folder: Folder, through: str, dry_run: bool) -> Shown:
    return run_on(folder, close, None, through=through, restate=None, new_rules=False, dry_run=dry_run)

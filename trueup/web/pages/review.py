"""A month's review: submitting, reading, signing and sending back, with its notes and attachments."""

from pathlib import Path

from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from ledger.errors import Refused
from reports.model import Table
from reports.review.contents import Part
from reports.review.evidence import ONLY_A_CLAIM, threshold_in_words
from reports.review.packet import LOOSENED
from reports.review.settings_in_words import with_settings_named
from trueup.actions import edit_tariff
from trueup.actions.attach import attach
from trueup.actions.close import close
from trueup.actions.note import notes
from trueup.actions.review import packet_of
from trueup.actions.shared.kept_files import MOST_MEGABYTES
from trueup.actions.submit import send_back, submit
from trueup.forms.review_settings import with_review
from trueup.result import exact_decimals
from trueup.web.bench import book, do, person, previewed, refuse, text, with_one_file
from trueup.web.remembered import remembered
from trueup.web.shelf import run_on
from trueup.web.shown import Shown
from trueup.web.wording.tariff_forms import for_the_forms

pages = Blueprint("review", __name__)
pages.add_app_template_filter(threshold_in_words)
pages.app_context_processor(lambda: {"only_a_claim": ONLY_A_CLAIM, "loosened": LOOSENED})


@pages.app_template_filter()
def for_people(parts: list[Part]) -> list[Part]:
    return [part.for_people() if isinstance(part, Table) else part for part in map(with_settings_named, parts)]


def _here() -> str:
    """The page that the form was on."""
    if request.form.get("on") == "month":
        return url_for("month.month", new_rules=text("new_rules"))
    return url_for(".review", month=text("month"))


@pages.get("/review")
@remembered(of_its_reader=person)
def review() -> str:
    state, folder = book().state(), book().folder()
    with exact_decimals():
        packet = packet_of(folder, text("month"))
    return render_template(
        "review.html",
        packet=packet,
        state=state,
        asked=folder.tariff.review,
        was=edit_tariff.digest(folder.tariff.text),
        most_megabytes=MOST_MEGABYTES,
    )


@pages.post("/review/submit")
def submit_month() -> Response:
    folder, month, reason, new_rules = previewed(), text("month") or "", text("reason"), text("new_rules") == "yes"
    return do(
        f"Submitting {month}",
        lambda _: run_on(folder(), submit, month, restate=reason, new_rules=new_rules),
        then=url_for("month.month"),
        back=url_for("month.month", new_rules=text("new_rules")),
    )


@pages.post("/review/sign")
def sign() -> Response:
    folder, month, seen = previewed(), text("month") or "", request.form.get("submission", 0, type=int)

    def act(_: object) -> Shown:
        return run_on(
            folder(), close, month, through=None, restate=None, new_rules=False, dry_run=False, submission=seen
        )

    return do(f"Closing {month}", act, then=url_for("month.month"), back=_here())


@pages.post("/review/send-back")
def send_month_back() -> Response:
    folder, month, reason = previewed(), text("month") or "", text("why") or ""
    return do("Sending back", lambda _: run_on(folder(), send_back, month, reason=reason), then=_here(), back=_here())


@pages.post("/review/notes")
def write_note() -> Response:
    """From a box for each account that needs one, or from one box and a choice of account."""
    opened, month = book(), text("month") or ""
    boxes = {name.removeprefix("note on "): text(name) for name in request.form if name.startswith("note on ")}
    typed = {account: said for account, said in boxes.items() if said}
    typed = typed or {text("account") or next(iter(boxes), ""): text("note") or ""}
    return do("Writing the note", lambda _: opened.run(notes, month, typed), then=_here(), back=_here())


@pages.post("/review/attachments")
def attach_file() -> Response:
    opened, to = book(), text("to") or ""
    month = None if to.startswith("entry ") else text("month")

    def act(path: Path) -> Shown:
        return opened.run(attach, path, to=to, month=month)

    return with_one_file("Attaching", act, at=_here())


@pages.post("/review/settings")
def save_settings() -> Response:
    opened, was = book(), request.form.get("was", "")
    try:
        new = with_review(
            opened.folder().tariff.text,
            wanted=bool(text("wanted")),
            explain_over=text("explain_over") or "",
            signed_on=bool(text("signed_on")),
        )
        edit_tariff.effect_of(opened.folder(), new)
    except Refused as refusal:
        return refuse(for_the_forms(refusal), back=_here())
    return do("Saving", lambda _: edit_tariff.save(opened.folder(), new, was=was), then=_here(), back=_here())

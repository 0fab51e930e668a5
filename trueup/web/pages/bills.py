"""One bill, and the annual deficiency bill."""

from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from trueup.actions.bill import bill
from trueup.actions.deficiency import deficiency
from trueup.web.bench import attempted, book, text, with_one_file
from trueup.web.downloads import as_download

pages = Blueprint("bills", __name__)


@pages.get("/bill")
def one_bill() -> Response | str:
    result, refusal = None, None
    if schedule := text("schedule"):
        figures = {name: text(name) for name in ("therms", "contract_demand", "minimum")}
        start, end = text("start") or "", text("end") or ""
        result, refusal = attempted(lambda: book().run(bill, schedule, start=start, end=end, **figures))
    if result and "download" in request.args:
        return as_download(result, "bill")
    schedules = [(code, f"{code} {each.name}") for code, each in book().folder().tariff.rate_schedules.items()]
    return render_template("bill.html", schedules=schedules, result=result, refusal=refusal)


@pages.get("/deficiency")
def year_of_bills() -> str:
    return render_template("deficiency.html")


@pages.post("/deficiency")
def compute() -> Response:
    opened, agreed = book(), text("minimum_therms")
    return with_one_file(
        "Rating the bills", lambda path: opened.run(deficiency, path, agreed), at=url_for(".year_of_bills")
    )

"""Who owes whom, and the way from any figure to its entries, formula, input row and clause."""

from flask import Blueprint, render_template

from reports.binder import balance_chart
from reports.explanation.tracing import Node
from reports.rollforward.lines import SIGNS
from trueup.actions.balances import standing
from trueup.actions.explain import explain
from trueup.web.bench import book

pages = Blueprint("balances", __name__)


@pages.get("/balances")
def balances() -> str:
    return render_template("balances.html", found=standing(book().folder()), drawing=balance_chart, signs=SIGNS)


@pages.get("/accounts/<account>/<month>")
def account(account: str, month: str) -> str:
    result = book().run(explain, account, month, depth=None)
    return render_template(
        "explained.html", result=result, root=Node.from_json(result.figures["tree"]), code=account, month=month
    )


@pages.get("/entries/<int:number>")
def entry(number: int) -> str:
    result = book().run(explain, number, None, depth=None)
    return render_template(
        "explained.html", result=result, root=Node.from_json(result.figures["tree"]), code=None, month=None
    )

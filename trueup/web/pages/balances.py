"""Who owes whom, and the way from any figure to its entries, formula, input row and clause."""

from contextlib import suppress

from flask import Blueprint, render_template

from ledger.errors import Refused
from reports.explanation.node import Node
from reports.rollforward.lines import SIGNS
from trueup.actions.explain import explain
from trueup.actions.project import project
from trueup.views.balances import standing
from trueup.web.bench import book
from trueup.web.remembered import remembered

pages = Blueprint("balances", __name__)
_MONTHS_AHEAD = 12
_MOST_PROJECTED = 12  # accounts, beyond which a projection would hold this page up
_NO_WHAT_IF = dict.fromkeys(("volumes_percent", "gas_cost_percent", "interest_percent"))


@pages.get("/balances")
@remembered()
def balances() -> str:
    opened, ahead = book(), None
    found = standing(opened.folder())
    if found and len(found.accounts) <= _MOST_PROJECTED:
        with suppress(Refused):  # the projection's own page says what it lacks
            ahead = opened.run(project, found.month.plus(_MONTHS_AHEAD), [], assume="last-year", **_NO_WHAT_IF)
    return render_template("balances.html", found=found, ahead=ahead, signs=SIGNS)


@pages.get("/accounts/<account>/<month>")
@remembered()
def account(account: str, month: str) -> str:
    result = book().run(explain, account, month, depth=None)
    root, *others = map(Node.from_json, [result.figures["tree"], *result.figures["other_steps"]])
    return render_template("explained.html", result=result, root=root, others=others, code=account, month=month)


@pages.get("/entries/<int:number>")
@remembered()
def entry(number: int) -> str:
    result = book().run(explain, number, None, depth=None)
    return render_template(
        "explained.html", result=result, root=Node.from_json(result.figures["tree"]), others=[], code=None, month=None
    )

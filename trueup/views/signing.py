"""What someone who could still sign the open month gives up by storing something."""

from accounts.close.history import History
from accounts.tariff.input_tables import FORECAST
from ledger.months import Month
from ledger.people import REVIEWER
from reports.model import Table
from trueup.folder import Folder


def month_they_could_sign(folder: Folder) -> Month | None:
    """The open month, if it is under review and the folder's person has had no hand in it."""
    if not (folder.person.may_act_as(REVIEWER) and folder.tariff.has_begun):
        return None
    with folder.reading() as reader:
        review = folder.review(History(reader, folder.tariff))
        return review.month if review.rules is not None and not review.had_a_hand(folder.person) else None


def first_month_changed(receipt: Table) -> Month | None:
    """By an import, from its receipt's table of tables. No close reads a forecast."""
    rows = (dict(zip(receipt.columns, row, strict=True)) for row in receipt.data)
    changed = (row for row in rows if row["table"] != FORECAST.name and (row["new"] or row["superseded"]))
    return min((Month(str(row["months"])[:7]) for row in changed if row["months"]), default=None)

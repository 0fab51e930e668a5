"""What a note says of a filing whose values were edited: that it stands, or that its year is to be tested again."""

from typing import Any, NamedTuple

from accounts.calculation.orders import Order
from accounts.close.history import ANSWERS, History
from accounts.filings.edited_filings import NEEDS_NOTHING, WAS_WRONG, edited_since, is_put_back, last_answer
from accounts.filings.effect_of_edits import effect_of_edits
from accounts.filings.filed_terms import TESTED_AGAIN, revision, tariff_to_keep
from ledger.errors import Refused


class Answered(NamedTuple):
    detail: dict[str, Any]  # for the note's record, so that a further edit asks again
    settled: list[str]
    warnings: list[str]


def answered_by(history: History, note: str) -> Answered:
    wrong, found = list(WAS_WRONG.numbers_in(note)), Answered({}, [], [])
    numbers = wrong or list(NEEDS_NOTHING.numbers_in(note))
    names = history.tariff.mechanisms if numbers else ()
    edited = {each.order.record: each for name in names for each in edited_since(history, name)}
    for number in dict.fromkeys(numbers):
        each = edited.get(number)
        if each is None or (not wrong and last_answer(history, each.order) == each.words):
            found.warnings.append(f"Record {number} is no filing that is in doubt, so that settles nothing.")
        elif wrong or is_put_back(history, each.order):
            _require_testable(history, each.order)
            found.detail.update(tariff_to_keep(history.reader, history.tariff))
            found.detail.setdefault(ANSWERS, {})[str(number)] = []
            found.detail.setdefault(TESTED_AGAIN, []).append(number)
            found.settled.append(
                f"The year of record {number} is now tested on today's values. The next filing makes up any "
                "difference in what is written off, shared or deferred, with its interest."
            )
        else:
            found.detail.setdefault(ANSWERS, {})[str(number)] = each.words
            earlier = revision(history, each.order)
            values = f"of note {earlier.number}" if earlier else "that it was filed with"
            found.settled.append(f"The filing of record {number} is no longer in doubt, and keeps the values {values}.")
    return found


def _require_testable(history: History, order: Order) -> None:
    """Or the next filing would be refused for it."""
    if not order.is_approval:
        raise Refused(f"Record {order.record} is an accrual, which no later filing tests.", remedy="Accrue it again.")
    try:
        effect_of_edits(history, order, most=1)
    except Refused as refusal:
        raise Refused(f"The {order.name} cannot be tested on today's values:", refusal.problems) from None

"""What a note says of a filing whose values were edited: that it stands, or that its year is to be tested again."""

from typing import Any, NamedTuple

from accounts.calculation.orders import Order
from accounts.close.history import History
from accounts.filings.by_hand import standing_entries
from accounts.filings.edited_filings import (
    NEEDS_NOTHING,
    WAS_WRONG,
    edited_since,
    is_put_back,
    last_answer,
    mending_by_formula,
    read_as_filed,
)
from accounts.filings.effect_of_edits import effect_of_edits
from accounts.filings.filed_terms import last_unedited, revision, tariff_to_keep
from accounts.filings.stale_approvals import approving_again
from accounts.review.kinds import TESTED_AGAIN
from ledger.errors import Refused, first_few
from ledger.records import ANSWERS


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
            _require_testable(history, each.order, is_undoing=not wrong)
            found.warnings.extend(_counted_twice(history, each.order) if wrong else ())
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


def _require_testable(history: History, order: Order, *, is_undoing: bool) -> None:
    """Or the next filing would be refused for it, or be wrong."""
    if not order.is_approval:
        raise Refused(f"Record {order.record} is an accrual, which no later filing tests.", remedy="Accrue it again.")
    try:
        effect = effect_of_edits(history, order, most=1)
    except Refused as refusal:
        raise Refused(f"The {order.name} cannot be tested on today's values:", refusal.problems) from None
    if effect.read_later and not is_undoing:
        instead = mending_by_formula(effect.is_of_a_test)
        if order.effective >= history.open_month:
            instead = f"approve it again before the close of {order.effective}, with {approving_again(order)}"
        cause = f"The next filing cannot make up the {order.name}. With today's values, {effect.differences}."
        raise Refused(f"{cause} {read_as_filed(effect.read_later)}", remedy=f"Instead, {instead}.")


def _counted_twice(history: History, order: Order) -> list[str]:
    since, accounts = last_unedited(history, order), history.tariff.mechanisms[order.mechanism].balancing_accounts()
    entries = (entry for account in accounts for entry in standing_entries(history, account, order.as_of))
    named = {e.number: f"entry {e.number} of {e.date}{e.memo and f' ({e.memo})'}" for e in entries if e.record > since}
    if not named:
        return []
    return [
        f"Posted by hand to {order.mechanism}, perhaps since the edit: {first_few(list(named.values()), 10)}. An entry "
        "that makes up the same difference would count twice, so reverse it."
    ]

"""A recorded filing keeps its figures when a value that it read is edited. Only the user knows what the edit means.

It may be for later years, typed over the old value, or it may correct the filing. So this asks, until the value is
dated or a note answers.
"""

from collections.abc import Iterator
from typing import NamedTuple

from accounts.calculation.orders import Order
from accounts.close.history import History
from accounts.filings.filed_terms import (
    ADD_THE_DIFFERENCE,
    Edit,
    edits,
    edits_since,
    filed_tariff,
    revision,
    tariff_if_edited,
)
from accounts.filings.stale_approvals import approving_again
from accounts.review.set_words import Words
from ledger.errors import NextStep, Problem, Refused, first_few
from ledger.months import Month
from ledger.records import ANSWERS

NEEDS_NOTHING = Words("Record {} needs nothing more", "Records {} need nothing more")
WAS_WRONG = Words("Record {} was wrong", "Records {} were wrong")
_IN_DOUBT = "in_doubt"  # in a filing's record: the earlier ones that still waited for an answer
_MOST_WORKED = 2  # of one mechanism's filings, since a value with no date is that of them all
_MOST_NAMED = 4
_THAT_NOTE = 'write that it "needs nothing more"'


class Edited(NamedTuple):
    order: Order
    edits: list[Edit]

    @property
    def words(self) -> list[str]:
        return list(map(str, self.edits))


def edited_since(history: History, mechanism: str) -> list[Edited]:
    """Answered or not, the newest first. No filing is computed."""
    orders, today = history.orders, history.tariff
    periods = (period for period in orders.periods() if period[0].partition(".")[0] == mechanism)
    standing = (orders.approval(*period) or orders.accrual(*period, history.open_month) for period in periods)
    recorded = sorted(filter(None, standing), key=lambda order: -order.record)
    last = next((order for order in recorded if order.is_approval and order.series == mechanism), None)
    met, found = last and tariff_if_edited(history, last), []
    # The last approval vouches for the filings before it, so that their own tariffs need not be read.
    in_doubt = history.reader.record(last.record).detail.get(_IN_DOUBT, []) if last and recorded[1:] else []
    for order in recorded:
        is_in_effect = order.is_approval and order.effective < history.open_month
        is_vouched_for = last and is_in_effect and order.record < last.record and order.record not in in_doubt
        if is_vouched_for and last_answer(history, order) is None and not (met and edits(met, today, order)):
            continue
        if edited := [each for each in edits_since(history, order) if order.is_approval or each.is_of_a_test]:
            found.append(Edited(order, edited))
    return found


def last_answer(history: History, order: Order) -> list[str] | None:
    """The edits that it lets stand."""
    answers = (note.detail[ANSWERS].get(str(order.record)) for note in reversed(history.answers))
    return next((words for words in answers if words is not None), None)


def unanswered(history: History, mechanism: str) -> list[Edited]:
    return [each for each in edited_since(history, mechanism) if last_answer(history, each.order) != each.words]


def doubts_to_keep(history: History, mechanism: str) -> dict[str, list[int]]:
    """For a filing's record."""
    records = [each.order.record for each in unanswered(history, mechanism)]
    return {_IN_DOUBT: records} if records else {}


def is_put_back(history: History, order: Order) -> bool:
    """Whether a note gave its year other values, and its tests now have those that it was filed with."""
    if revision(history, order) is None:
        return False
    return not any(each.is_of_a_test for each in edits(filed_tariff(history, order), history.tariff, order))


def edited_filings(history: History, mechanism: str = "", but: Order | None = None) -> list[Problem]:
    """Of every mechanism, unless one is named."""
    names = [mechanism] if mechanism else history.tariff.mechanisms
    found = ([each for each in unanswered(history, name) if each.order is not but] for name in names)
    return [notice for edited in found if edited for notice in _notices(history, edited)]


def edited_filing(history: History, order: Order) -> list[Problem]:
    """For a reader of that one, whether or not it was answered, and with every account."""
    edited = Edited(order, edits_since(history, order))
    if not edited.edits:
        return []
    waiting = unanswered(history, order.mechanism)
    notice = _notice(history, edited, _last_read([edited, *waiting]), most=None)
    if notice is None:
        return []
    return [notice if any(each.order is order for each in waiting) else Problem(notice.cause)]


def _notices(history: History, found: list[Edited]) -> Iterator[Problem]:
    after, unchanged = _last_read(found), []
    for each in found[:_MOST_WORKED]:
        if notice := _notice(history, each, after, _MOST_NAMED):
            yield notice
        else:
            unchanged.append(each)
    if older := found[_MOST_WORKED:]:
        dates = first_few([each.order.as_of for each in older], _MOST_NAMED)
        changed = "; ".join(dict.fromkeys(words for each in older for words in each.words))
        cause = f"{older[0].order.mechanism}: book.toml differs for the earlier filings for {dates}: {changed}."
        stand = _writing(history, NEEDS_NOTHING, older + unchanged)
        yield _asking(history, older[0], cause, f"{_dating(after)} If one was wrong, open it. If all stand, {stand}.")


def _notice(history: History, edited: Edited, after: Month, most: int | None) -> Problem | None:
    from accounts.filings.effect_of_edits import effect_of_edits  # slow to load, and most closes do without it

    order, stands = edited.order, _writing(history, NEEDS_NOTHING, [edited])
    cause = f"book.toml differs for the {order.name}, record {order.record}: {'; '.join(edited.words)}."
    try:
        differences, is_of_a_test, read_later = effect_of_edits(history, order, most)
    except Refused as refusal:
        cause += f" What that changes cannot be worked out: {(refusal.problems or [refusal.heading])[0].cause}"
        if_wrong = f"post the difference and its interest by hand first, and then {_THAT_NOTE}"
    else:
        if not differences:
            return None
        cause += f" With today's values, {differences}."
        if_wrong = "only a new filing changes its rate"
        if read_later:
            cause += f" {read_as_filed(read_later)}"
            if_wrong = mending_by_formula(is_of_a_test)
        elif is_of_a_test:
            if_wrong = f"{_writing(history, WAS_WRONG, [edited])}: the next filing makes that up, with interest"
    if not order.is_approval:
        if_wrong = "accrue it again; otherwise its approval posts the difference"
    elif order.effective >= history.open_month:
        if_wrong = f"approve it again before the close of {order.effective}, with {approving_again(order)}"
    choices = f"If it stands, {stands}. If it was wrong, {if_wrong}."
    if note := revision(history, order):
        choices = f"If the values of note {note.number} stand, {stands}. If they were wrong, {if_wrong}."
        if is_put_back(history, order) and any(each.is_of_a_test for each in edited.edits):
            undone = f"the next filing takes back whatever was made up for note {note.number}"
            return _asking(
                history, edited, cause, f"If it was right as filed, {stands}: {undone}. If not, correct the value."
            )
    return _asking(history, edited, cause, f"{_dating(after)} {choices}")


def read_as_filed(names: list[str]) -> str:
    return f"Later filings read {' and '.join(names)} as filed, through PRIOR, and no note changes that."


def mending_by_formula(is_of_a_test: bool) -> str:
    by_hand = "post by hand the difference in what is written off, shared or deferred, with its interest; "
    where = "in the filing after it only, even if that is recorded"
    return f"{by_hand if is_of_a_test else ''}{ADD_THE_DIFFERENCE} {where}; then {_THAT_NOTE}"


def _last_read(edited: list[Edited]) -> Month:
    return Month.of(max(edit.read_on for each in edited for edit in each.edits))


def _dating(after: Month) -> str:
    return f"If the change is for later filings, put the old value back and date the new one after {after}."


def _writing(history: History, words: Words, edited: list[Edited]) -> str:
    records = sorted(each.order.record for each in edited)
    return f"write {words.command(records, edited[0].order.mechanism, history.open_month)}"


def _asking(history: History, edited: Edited, cause: str, choices: str) -> Problem:
    options = {"account": edited.order.mechanism, "month": history.open_month, "text": True}
    return Problem(cause, NextStep(choices, "note", options))

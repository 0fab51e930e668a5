"""A recorded filing keeps its figures when a value that it read is edited. Only the user knows what the edit means.

It may be for later years, typed over the old value, or it may correct the filing. So this asks, until the value is
dated, a note answers, or the mechanism's next filing is approved.
"""

from collections.abc import Iterator
from typing import NamedTuple

from accounts.calculation.orders import Order
from accounts.close.history import History
from accounts.filings.filed_terms import Edit, edits, edits_since, tariff_if_edited
from accounts.filings.stale_approvals import approving_again
from accounts.review.kinds import NOTE
from accounts.review.set_words import Words
from ledger.errors import NextStep, Problem, Refused, first_few
from ledger.months import Month

NEEDS_NOTHING = Words("Record {} needs nothing more", "Records {} need nothing more")
ANSWERS = "answers"  # in a note's record: by filing, the edits that it speaks for
_MOST_WORKED = 2  # of one mechanism's filings, since a value with no date is that of them all
_MOST_NAMED = 4


class Edited(NamedTuple):
    order: Order
    edits: list[Edit]

    @property
    def words(self) -> list[str]:
        return list(map(str, self.edits))


def unanswered(history: History, mechanism: str) -> list[Edited]:
    """The newest first. No filing is computed."""
    orders, today = history.orders, history.tariff
    periods = (period for period in orders.periods() if period[0].partition(".")[0] == mechanism)
    standing = (orders.approval(*period) or orders.accrual(*period, history.open_month) for period in periods)
    recorded = sorted(filter(None, standing), key=lambda order: -order.record)
    last = next((order for order in recorded if order.is_approval and order.series == mechanism), None)
    met, found = last and tariff_if_edited(history, last), []
    for order in recorded:
        is_in_effect = order.is_approval and order.effective < history.open_month
        if last and is_in_effect and order.record < last.record and not (met and edits(met, today, order)):
            continue
        if edited := [each for each in edits_since(history, order) if order.is_approval or each.is_of_a_test]:
            found.append(Edited(order, edited))
    answers = [note.detail.get(ANSWERS, {}) for note in history.reader.records(NOTE)] if found else []
    return [each for each in found if not any(said.get(str(each.order.record)) == each.words for said in answers)]


def edited_filings(history: History, mechanism: str = "", but: Order | None = None) -> list[Problem]:
    """Of every mechanism, unless one is named."""
    names = [mechanism] if mechanism else history.tariff.mechanisms
    found = ([each for each in unanswered(history, name) if each.order is not but] for name in names)
    return [notice for edited in found if edited for notice in _notices(history, edited)]


def edited_filing(history: History, order: Order) -> list[Problem]:
    """For a reader of that one, whether or not it was answered, and with every account."""
    edited = edits_since(history, order)
    effect = _effect(history, order, most=None) if edited else None
    if effect is None:
        return []
    waiting = unanswered(history, order.mechanism)
    is_open = any(each.order is order for each in waiting)
    remedy = _remedy(history, [Edited(order, edited)], _last_read(waiting), effect.remedy) if is_open else ""
    return [Problem(f"{_since(Edited(order, edited))} {effect.cause}", remedy)]


def _notices(history: History, found: list[Edited]) -> Iterator[Problem]:
    after, unchanged = _last_read(found), []
    for each in found[:_MOST_WORKED]:
        if effect := _effect(history, each.order, _MOST_NAMED):
            yield Problem(f"{_since(each)} {effect.cause}", _remedy(history, [each], after, effect.remedy))
        else:
            unchanged.append(each)
    if older := found[_MOST_WORKED:]:
        dates = first_few([each.order.as_of for each in older], _MOST_NAMED)
        changed = "; ".join(dict.fromkeys(words for each in older for words in each.words))
        cause = f"{older[0].order.mechanism}: book.toml has changed for the earlier filings for {dates}: {changed}."
        if_wrong = "open that filing, which says what would differ"
        yield Problem(cause, _remedy(history, older + unchanged, after, if_wrong))


def _since(edited: Edited) -> str:
    order = edited.order
    recorded = f"the {order.name} was {'approved' if order.is_approval else 'accrued'}, as record {order.record}"
    return f"Since {recorded}, book.toml has changed for its period: {'; '.join(edited.words)}."


class _Effect(NamedTuple):
    cause: str
    remedy: str  # if the filing was wrong


def _effect(history: History, order: Order, most: int | None) -> _Effect | None:
    from accounts.filings.effect_of_edits import effect_of_edits  # slow to load, and most closes do without it

    try:
        differences, entry = effect_of_edits(history, order, most)
    except Refused as refusal:
        cause = f"What that would change in it cannot be worked out: {(refusal.problems or [refusal.heading])[0].cause}"
        remedy = "work out the difference, and post it to pending as a manual entry"
    else:
        if not differences:
            return None
        cause = f"With today's values, {differences}."
        remedy = f"post a manual entry, with any interest due, unless you have already: {entry}"
        if not entry:
            remedy = "there is nothing to post, and only a new filing changes its rate"
    if not order.is_approval:
        remedy = "accrue it again; otherwise its approval posts the difference"
    elif order.effective >= history.open_month:
        remedy = f"approve it again before the close of {order.effective}, with {approving_again(order)}"
    else:
        return _Effect(f"{cause} It keeps its figures, and no later filing works it again with today's values.", remedy)
    return _Effect(f"{cause} It keeps its figures.", remedy)


def _last_read(edited: list[Edited]) -> Month:
    return Month.of(max(edit.read_on for each in edited for edit in each.edits))


def _remedy(history: History, edited: list[Edited], after: Month, if_wrong: str) -> NextStep:
    condition = (
        f"If the change is for later filings, put the old value back and date the new one after {after}. "
        f"If {'the' if len(edited) == 1 else 'a'} filing was wrong, {if_wrong}. "
        "Once that is seen to, or if nothing is needed"
    )
    records = sorted(each.order.record for each in edited)
    return NEEDS_NOTHING.to_write(records, edited[0].order.mechanism, history.open_month, condition)


def answered_by(history: History, note: str) -> tuple[dict[str, list[str]], list[str]]:
    """What a note's record keeps, so that a further edit asks again; and warnings where it answers nothing."""
    numbers = list(NEEDS_NOTHING.numbers_in(note))
    if not numbers:
        return {}, []
    waiting = {each.order.record: each for name in history.tariff.mechanisms for each in unanswered(history, name)}
    answers = {str(number): waiting[number].words for number in numbers if number in waiting}
    others = (each for each in numbers if each not in waiting)
    return answers, [f"Record {each} is no filing that is in doubt, so that settles nothing." for each in others]

"""Manual entries that may have put right some of what a restatement, an import or a filing corrects too.

Afterwards the fault is gone, and nothing could find them. So each close hands those that are unsettled on to the next.
A filing's need not be, since its figures stay.
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from accounts.calculation.orders import Order
from accounts.chart.sub_accounts import CLOSING, balancing
from accounts.close.history import History
from accounts.old_faults import old_rules, old_start
from accounts.old_faults.by_filings import made_up
from accounts.old_faults.by_imports import imported_again
from accounts.old_faults.fault import MOST_NUMBERED, entries_in_question, named, reversing
from accounts.old_faults.settled import UNRELATED, not_said_to_be_unrelated
from ledger.errors import Problem
from ledger.months import Month
from ledger.records import Entry

_KEY, _RESTATEMENT = "perhaps_corrected_twice", "the restatement"


class Doubt(NamedTuple):
    account: str
    corrected_in: Month
    entries: list[Entry]
    by: str = _RESTATEMENT

    @property
    def cause(self) -> str:
        """A close stores these words, so they must be true both before it and after."""
        return (
            f"{self.by} in {self.corrected_in} corrects a figure that release 1.0 left. If "
            f"{named(self.entries, self.account)} put any of that right, it is corrected twice until that is reversed"
        )

    def problem(self, first_month: Month) -> Problem:
        shown = self.entries[:MOST_NUMBERED]
        # The note settles an entry for every correction of its account so far, and not only for this one.
        if_not, month = "If it mended nothing that 1.0 got wrong", max(shown[0].month, first_month)
        if len(shown) > 1:
            if_not = "Of those that mended nothing that 1.0 got wrong, and with only their numbers"
        remedy = UNRELATED.to_write([entry.number for entry in shown], self.account, month, if_not)
        return Problem(f"{self.cause}, with {reversing(shown)}.", remedy, place=self.account)


def carried(history: History) -> list[Doubt]:
    """Those that the last close handed on, less what has been reversed or explained, and those of imports since."""
    reader, close, found = history.reader, history.last_close, []
    closed_by = close.number if close else 0
    for stored in close.detail.get(_KEY, ()) if close else ():
        undone = {pair.entry.number for pair in history.reversals}
        entries = [entry for number in stored["entries"] if number not in undone and (entry := reader.entry(number))]
        if entries := not_said_to_be_unrelated(reader, stored["account"], entries, closed_by):
            found.append(Doubt(stored["account"], Month(stored["restated_in"]), entries, stored["by"]))
    return [*found, *of_imports(history, closed_by)]


def of_imports(history: History, after: int) -> list[Doubt]:
    """Those after that record, which is no earlier than the last close."""
    return [Doubt(code, history.open_month, entries, by) for code, by, entries in imported_again(history, after)]


def of_filings(history: History, orders: Iterable[Order]) -> list[Doubt]:
    return [
        Doubt(code, order.effective, entries, f"the {order.name} that takes effect")
        for code, order, entries in made_up(history, orders)
    ]


def raised(history: History, *, new_rules: bool) -> list[Doubt]:
    """By the open month's close. `history` is under the rules that closed its months."""
    by_account = old_rules.made_by_hand(history)[1] if new_rules else {}
    for code, entries in _beside_an_opening(history):
        by_account[code] = list(dict.fromkeys([*by_account.get(code, []), *entries]))
    return [Doubt(code, history.open_month, entries) for code, entries in by_account.items() if entries]


def _beside_an_opening(history: History) -> Iterator[tuple[str, list[Entry]]]:
    """Interest that compounded too early is corrected by an edit of book.toml, and not by the new rules."""
    if history.earlier_tariff is None or not history.tariff_changes:
        return
    before = {
        fault.account for fault in old_start.compounded_too_early(History(history.reader, history.earlier_tariff))
    }
    for code in sorted(before - {fault.account for fault in old_start.compounded_too_early(history)}):
        account, first = history.tariff.balancing_accounts()[balancing(code)], history.tariff.mechanism_of(code).starts
        if history.balance(code, first).value != history.booked(first).or_nothing(code, CLOSING).value:
            yield account.code, entries_in_question(history, account, first)


def to_hand_on(doubts: list[Doubt]) -> dict[str, Any]:
    stored = [
        {"account": account, "restated_in": month, "by": by, "entries": [entry.number for entry in entries]}
        for account, month, entries, by in doubts
    ]
    return {_KEY: stored} if stored else {}

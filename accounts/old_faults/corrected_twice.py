"""Manual entries that may have put right some of what a restatement has corrected too.

Afterwards the fault is gone, and nothing could find them. So each close hands those that are unsettled on to the next.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from accounts.chart.sub_accounts import CLOSING, balancing
from accounts.close.history import History
from accounts.old_faults import old_rules, old_start
from accounts.old_faults.fault import MOST_NAMED, entries_that_may_mend, named, reversing
from accounts.old_faults.settled import UNRELATED, not_said_to_be_unrelated
from ledger.errors import Problem
from ledger.months import Month
from ledger.records import Entry

_KEY = "perhaps_corrected_twice"


class Doubt(NamedTuple):
    account: str
    restated_in: Month
    entries: list[Entry]

    @property
    def cause(self) -> str:
        """A close stores these words, so they must be true both before it and after."""
        return (
            f"the restatement in {self.restated_in} corrects a wrong figure that release 1.0 left. If "
            f"{named(self.entries, self.account)} put any of that right, it is corrected twice until that is reversed"
        )

    def problem(self, first_month: Month) -> Problem:
        shown = self.entries[:MOST_NAMED]
        if_not, month = "If it was for something else", max(shown[0].month, first_month)
        if len(shown) > 1:
            if_not = "Of those that were for something else, and with only their numbers"
        remedy = UNRELATED.to_write([entry.number for entry in shown], self.account, month, if_not)
        return Problem(f"{self.cause}, with {reversing(shown)}.", remedy, place=self.account)


def standing(history: History) -> list[Doubt]:
    """Those that the last close handed on, less what has since been reversed or explained."""
    reader, found = history.reader, []
    for stored in history.last_close.detail.get(_KEY, ()) if history.last_close else ():
        undone = {pair.entry.number for pair in history.reversals}
        entries = [entry for number in stored["entries"] if number not in undone and (entry := reader.entry(number))]
        if entries := not_said_to_be_unrelated(reader, stored["account"], entries):
            found.append(Doubt(stored["account"], Month(stored["restated_in"]), entries))
    return found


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
            entries = entries_that_may_mend(history, account, first)
            yield account.code, not_said_to_be_unrelated(history.reader, account.code, entries)


def to_hand_on(doubts: list[Doubt]) -> dict[str, Any]:
    stored = [
        {"account": account, "restated_in": month, "entries": [entry.number for entry in entries]}
        for account, month, entries in doubts
    ]
    return {_KEY: stored} if stored else {}

"""Balances that release 1.0 put in another account with no entry."""

from collections.abc import Iterator

from accounts.close.history import History
from accounts.close.reclassification import never_moved
from accounts.old_faults.fault import Fault, with_new_rules
from ledger.money import money


def moved_with_no_entry(history: History) -> Iterator[Fault]:
    for code, since, old, new, balance in never_moved(history):
        cause = (
            f"It went from {old} to {new} in {since}, but no upload moved its {money(balance.cents)}, "
            f"so the general ledger still has that in {old}."
        )
        words = (
            f"Run {with_new_rules(history)} That month's "
            "upload then moves it. If you moved it in the general ledger yourself, reverse that there."
        )
        remedy = history.to_restate(words, new_rules=True)
        yield Fault("A balance changed account with no entry", code, balance.cents, cause, remedy)

"""Which differences between two texts of book.toml can bear on a recorded filing, for its reviewer."""

from collections.abc import Iterator

from accounts.calculation.orders import Order
from accounts.filings.filed_terms import edits
from accounts.tariff.book_toml import Tariff
from accounts.tariff.changes import changes
from ledger.figures import leaves
from ledger.workings import Working


def bearing_on(order: Order, filed: Working, then: Tariff, now: Tariff) -> Iterator[str]:
    """In words: the filing's own values, those of its balances, and those that it took for the months after them."""
    yield from map(str, edits(then, now, order))
    old, new = (each.with_only(filter(None, [each.mechanisms.get(order.mechanism)])) for each in (then, now))
    shown = (leaf for step in filed.steps.values() for leaf in leaves(step.formula) if leaf[0] == "tariff")
    read = {leaf[2].partition(" ")[0] for leaf in shown}
    months = then.first_month.through(order.effective.plus(order.recovery_months - 1))
    for change, (first, *_) in changes(old, new, months).items():
        key = change.partition(" ")[0]
        # A filed cost of gas is entered from the effective month, and that is no change to the one before it.
        is_read = key in read and (first < order.effective or key.startswith("interest."))
        if first <= order.as_of or is_read or key.endswith((".schedules", ".months")):
            yield change

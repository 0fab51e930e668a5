"""Filings that make up for the tests of one that release 1.0 approved, and the entries that may have done so first."""

from collections.abc import Iterable, Iterator

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.rulings import amounts_ruled
from accounts.close.history import History
from accounts.old_faults.fault import entries_in_question
from accounts.old_faults.settled import not_said_to_be_unrelated
from ledger.months import Month
from ledger.records import Entry


def may_have_mended_a_year(history: History, account: Balancing, as_of: Month) -> list[Entry]:
    """Only an entry from before that filing's twelve months cannot have."""
    return [entry for entry in entries_in_question(history, account, as_of.plus(1)) if entry.month > as_of.plus(-12)]


def made_up(history: History, orders: Iterable[Order]) -> Iterator[tuple[str, Order, list[Entry]]]:
    """Each account that one of those orders corrects, with its entries."""
    orders, accounts = [order for order in orders if not order.is_of_release_1], history.tariff.balancing_accounts()
    approvals = map(Order.of, history.reader.records("approve") if orders else ())
    old = {(each.series, each.as_of): each for each in approvals if each.is_of_release_1}
    for order in orders:
        years: dict[str, Month] = {}
        for code, as_of in sorted(_corrected(order, old)):
            years.setdefault(code, as_of)
        for code in sorted(years.keys() & accounts.keys()):
            entries = may_have_mended_a_year(history, accounts[code], years[code])
            if order.record:
                entries = not_said_to_be_unrelated(history.reader, code, entries, order.record)
            if entries := [entry for entry in entries if entry.month <= order.effective]:
                yield code, order, entries


def _corrected(order: Order, old: dict[tuple[str, Month], Order]) -> Iterator[tuple[str, Month]]:
    """Accounts and balance dates: it rules on an earlier year again, or takes an old approval's place."""
    replaced = old.get((order.series, order.as_of))
    now, was = _ruled(order), _ruled(replaced) if replaced else set()
    for _, code, as_of, _ in now ^ was:
        if (order.series, as_of) in old:
            yield code, as_of


def _ruled(order: Order) -> set[tuple[str, str, Month, int]]:
    return {(*key, amount.cents) for key, amount in amounts_ruled(order) if amount.cents}

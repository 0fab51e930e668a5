"""Changes to book.toml that no restatement could carry out, since stored filings or entries rest on what they undo."""

from collections.abc import Iterator

from accounts.calculation.orders import Order, Orders
from accounts.chart.sub_accounts import belongs
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from ledger.errors import Problem
from ledger.months import Month
from ledger.storage.reader import Reader


def unrestatable_changes(
    reader: Reader, before: Tariff, now: Tariff, orders: Orders, open_month: Month
) -> Iterator[Problem]:
    """`before` is book.toml as the last close had it, or as it is now where none is closed."""
    for series, as_of in orders.periods():
        if order := orders.approval(series, as_of) or orders.accrual(series, as_of, open_month):
            yield from _of_filing(order, before, now, open_month)
    for name, mechanism in now.mechanisms.items():
        began = min(before.mechanisms[name].starts, open_month) if name in before.mechanisms else open_month
        for month in began.through(min(mechanism.starts.plus(-1), open_month)):
            if any(cents and belongs(code, name) for code, cents in reader.posted_by_hand(month).items()):
                cause = f"{name} has manual entries in {month}, before its first_month, {mechanism.starts}."
                yield Problem(cause, f'Give "{month}" or an earlier month.', f"mechanisms.{name}.first_month")
                break


def _of_filing(order: Order, before: Tariff, now: Tariff, open_month: Month) -> Iterator[Problem]:
    at = f"mechanisms.{order.mechanism}"
    was, mechanism = before.mechanisms.get(order.mechanism), now.mechanisms.get(order.mechanism)
    can_be_withdrawn = not order.is_approval or order.effective >= open_month
    remedy = "Put it back." + (" To change it, withdraw that filing first." if can_be_withdrawn else "")
    if mechanism is None:
        if was or can_be_withdrawn:
            yield Problem.about(at, f"is no longer there, but the {order.name} is recorded.", remedy)
        return
    known = {account.code for account in mechanism.balancing_accounts()}
    for code in sorted(order.figures.keys() - known):
        if can_be_withdrawn and code.startswith(f"{order.mechanism}."):
            yield Problem.about(code, f"is no longer there, but the {order.name} has figures for it.", remedy)
    if was is None:
        return
    if mechanism.starts > max(was.starts, order.as_of.plus(1)):
        yield Problem.about(f"{at}.first_month", f"is now after the balances of the {order.name}.", remedy)
    elif _moves_a_year_end(order, was, mechanism, open_month):
        later = f" To change later years, date the new value after {order.as_of}."
        yield Problem.about(f"{at}.year_ends", f"changes the year that the {order.name} covers.", remedy + later)


def _moves_a_year_end(order: Order, was: Mechanism, now: Mechanism, open_month: Month) -> bool:
    # Only a year's tests can be accrued in the open month.
    if order.as_of == open_month >= now.starts and not now.ends_year(open_month):
        return True
    if was.year_ends.dated == now.year_ends.dated:
        return False
    closed = max(was.starts, now.starts).plus(-1).through(min(order.as_of, open_month.plus(-1)))
    return any(was.ends_year(month) != now.ends_year(month) for month in closed)

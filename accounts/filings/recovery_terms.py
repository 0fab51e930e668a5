"""The terms on which an approved rate was to be billed, against those that book.toml gives now."""

from collections.abc import Container, Iterator
from typing import Any

from accounts.calculation.orders import Order
from accounts.close.history import History
from accounts.filings.filed_terms import tariff_if_edited
from accounts.settings.dated import Setting
from accounts.tariff.book_toml import Tariff
from ledger.formula_text import listed
from ledger.months import Month


def changed_terms(history: History, order: Order) -> list[str]:
    """Their keys, from its balance date to the end of its recovery. No filing is computed."""
    then = tariff_if_edited(history, order)
    if then is None or order.mechanism not in then.mechanisms:
        return []
    ordered = (Month.of(day) for day in map(order.last_day, order.until) if day)
    months = order.as_of.plus(1).through(max([order.effective.plus(max(order.recovery_months, 12) - 1), *ordered]))
    was, now = ({each.key: each for each in _terms(tariff, order) if each} for tariff in (then, history.tariff))
    pairs = ((key, was.get(key, Setting()), now.get(key, Setting())) for key in now | was)
    return [key for key, old, new in pairs if old.dated != new.dated and _differ(old, new, months)]


def _differ(old: Setting[Any], new: Setting[Any], months: list[Month]) -> bool:
    days = (day for month in months for day in (month.first_day, month.last_day))
    return any(getattr(old.on(day), "value", None) != getattr(new.on(day), "value", None) for day in days)


def _terms(tariff: Tariff, order: Order) -> Iterator[Setting[Any]]:
    """Those that closes read too. What only a filing reads is in `filed_terms`."""
    terms = tariff.mechanisms[order.mechanism]
    yield terms.months
    yield from (group.schedules for group in terms.all_groups.values())
    yield from (account.own.amortization_rate for account in terms.balancing_accounts())
    if terms.project_interest.value(order.effective):
        for names in (terms.deferral_interest, terms.amortization_interest):
            yield names
            yield from (setting for item in names.dated for *_, setting in tariff.interest[item.value].settings())


def rates_on_other_schedules(history: History, but_for: Container[int]) -> Iterator[str]:
    """For the one close that first bills a rate to other schedules than its filing counted on.

    `but_for` are the records of orders that have a notice already.
    """
    month, last_closed = history.open_month, (history.earlier_tariff or history.tariff).balancing_accounts()
    for code, account in history.tariff.balancing_accounts().items():
        now = set(account.schedules(month))
        has_moved = code in last_closed and now != set(last_closed[code].schedules(month.plus(-1)))
        for order in history.orders.rate_orders(code, month):
            if order.record in but_for or not (has_moved or order.effective == month):
                continue
            until = order.last_day(code)
            if until and until < month.first_day:
                continue
            then = tariff_if_edited(history, order) or history.tariff
            last = Month.of(until) if until else order.effective.plus(order.recovery_months - 1)
            filed = then.balancing_accounts().get(code)
            if filed and (was := set(filed.schedules(min(month, last)))) != now:
                yield (
                    f"{code}: its rate from the {order.name} was set on the {history.tariff.unit.name} of "
                    f"{_schedules(was)}, and in {month} it has {_schedules(now)}. The rate stays as approved, and a "
                    "later filing takes up what it brings in over or short."
                )


def _schedules(codes: set[str]) -> str:
    if not codes:
        return "no schedule"
    return f"{'schedule' if len(codes) == 1 else 'schedules'} {listed(sorted(codes))}"

"""The rates that a schedule bills on a day."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from accounts.calculation.amortization import rate_on
from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Orders
from accounts.settings.dated import Setting
from accounts.tariff.book_toml import Tariff
from accounts.tariff.rate_schedules import RateSchedule, Rider, Tax
from ledger.errors import Refused, suggest
from ledger.figures import ONE, Figure, total
from ledger.months import Month

LONGEST_BILL_DAYS = 1100
ADJUSTMENT = "Schedule "  # begins the name of an adjustment schedule that a bill leaves out


class Rates(NamedTuple):
    blocks: tuple[tuple[Figure, Figure | None], ...]  # each rate with its width
    riders: dict[str, Figure]
    taxes: dict[str, Figure]
    left_out: tuple[str, ...]  # charges whose rates the user has yet to enter
    basic: Figure | None = None
    minimum: tuple[Figure, Figure] | None = None  # fixed, and a therm
    contract_demand: Figure | None = None
    balancing: Figure | None = None
    fuel_percent: Figure | None = None
    gas_cost: Figure | None = None


Stretches = list[tuple[Rates, int]]


def on_day(setting: Setting[Decimal], day: date) -> Figure | None:
    item = setting.on(day)
    return setting.figure(item, item.value) if item else None


def left_out_words(names: Sequence[str]) -> str:
    """As in "the gas cost and Schedules 150, 155 and 158"."""
    codes = [name.removeprefix(ADJUSTMENT) for name in names if name.startswith(ADJUSTMENT)]
    words = [name for name in names if not name.startswith(ADJUSTMENT)]
    if codes:
        words.append(f"Schedules {', '.join(codes[:-1])} and {codes[-1]}" if codes[1:] else ADJUSTMENT + codes[0])
    return " and ".join(words)


def _require_rates(schedule: RateSchedule, code: str, day: date) -> None:
    for setting in (schedule.delivery, schedule.basic_charge, schedule.contract_demand_rate, schedule.balancing_rate):
        if (setting or setting.blank) and not setting.on(day):
            lack = setting.lacking("that day")
            raise Refused(f"Schedule {code} has no rates for {day}. {lack.place}: {lack.cause}", remedy=lack.remedy)


def _blocks(schedule: RateSchedule, day: date) -> tuple[tuple[Figure, Figure | None], ...]:
    item = schedule.delivery.on(day)
    assert item is not None
    blocks = []
    for number, block in enumerate(item.value, 1):
        width = schedule.delivery.figure(item, block.therms, f"therms of block {number}") if block.therms else None
        blocks.append((schedule.delivery.figure(item, block.rate, f"block {number}"), width))
    return tuple(blocks)


def _minimum(schedule: RateSchedule, day: date) -> tuple[Figure, Figure] | None:
    setting = schedule.minimum_charge
    if item := setting.on(day):
        return setting.figure(item, item.value.fixed, "fixed"), setting.figure(item, item.value.rate, "rate")
    return None


class RateBook:
    def __init__(self, tariff: Tariff, orders: Orders) -> None:
        self.tariff, self.orders = tariff, orders
        self._by_day: dict[tuple[str, date], Rates] = {}
        self._distinct: list[Rates] = []

    def stretches(self, schedule: str, start: date, end: date) -> Stretches:
        """Each set of rates with its days of service, which run from `start` up to, and not including, `end`."""
        if not 0 < (end - start).days <= LONGEST_BILL_DAYS:
            fault = "not after" if end <= start else f"more than {LONGEST_BILL_DAYS:,} days after"
            raise Refused(f"The end, {end}, is {fault} the start, {start}.", remedy="Correct one of them.")
        found: Stretches = []
        for first, last in self.steady_spans(start, end - timedelta(1)):
            rates, days = self.on(schedule, first), (last - first).days + 1
            if found and found[-1][0] is rates:
                days += found.pop()[1]
            found.append((rates, days))
        return found

    @cached_property
    def _days_of_change(self) -> set[date]:
        dated = [item for _, _, setting in self.tariff.settings() for item in setting.dated]
        last_days = [item.until for item in dated]
        last_days += [order.last_day(account) for order in self.orders.approved() for account in order.until]
        after_the_last = {day + timedelta(1) for day in last_days if day and day < date.max}
        return after_the_last | {item.start for item in dated if item.start}

    def steady_spans(self, first: date, last: date) -> list[tuple[date, date]]:
        """Those days, cut wherever any rate may change. Each part has its first day and its last."""
        firsts = (month.first_day for month in Month.of(first).through(Month.of(last)))
        cuts = sorted(day for day in {*firsts, *self._days_of_change} if first < day <= last)
        return [(start, end - timedelta(1)) for start, end in pairwise([first, *cuts, last + timedelta(1)])]

    def on(self, schedule: str, day: date) -> Rates:
        """Days with the same rates give the same object."""
        if (schedule, day) not in self._by_day:
            rates = self._look_up(schedule, day)
            if rates not in self._distinct:
                self._distinct.append(rates)
            self._by_day[schedule, day] = self._distinct[self._distinct.index(rates)]
        return self._by_day[schedule, day]

    def _look_up(self, code: str, day: date) -> Rates:
        schedule = self.tariff.rate_schedules.get(code)
        if schedule is None:
            raise Refused(
                f"book.toml has no [rate_schedules.{code}].", remedy=suggest(code, self.tariff.rate_schedules)
            )
        _require_rates(schedule, code, day)
        gas_cost = on_day(schedule.gas_cost, day)
        left_out = ["the gas cost"] if gas_cost is None and (schedule.gas_cost or schedule.gas_cost.blank) else []
        riders, taxes = self._riders(code, day, left_out), self._taxes(code, day, left_out)
        left_out += [ADJUSTMENT + named for named in schedule.subject_to if not self._has_adjustment(named, code, day)]
        return Rates(
            blocks=_blocks(schedule, day),
            basic=on_day(schedule.basic_charge, day),
            minimum=_minimum(schedule, day),
            contract_demand=on_day(schedule.contract_demand_rate, day),
            balancing=on_day(schedule.balancing_rate, day),
            fuel_percent=on_day(schedule.fuel_in_kind_percent, day),
            gas_cost=gas_cost,
            riders=riders,
            taxes=taxes,
            left_out=tuple(left_out),
        )

    def _riders(self, schedule: str, day: date, left_out: list[str]) -> dict[str, Figure]:
        rates = {}
        for name, rider in self.tariff.riders.items():
            rate, is_blank = self.rider(rider, schedule, day)
            if rate:
                rates[name] = rate
            elif is_blank:
                left_out.append(f"rider {name}")
        return rates

    def _taxes(self, schedule: str, day: date, left_out: list[str]) -> dict[str, Figure]:
        percents = {}
        for name, tax in self.tariff.taxes.items():
            if not tax.applies_to(schedule):
                continue
            if percent := on_day(tax.percent, day):
                percents[name] = percent
            elif tax.percent.blank:
                left_out.append(f"tax {name}")
        return percents

    def _has_adjustment(self, named: str, schedule: str, day: date) -> bool:
        """Whether a rider or tax stands for it. One whose rate is blank is listed under its own name."""
        cited = re.compile(rf"\b(schedule|sheet) (no\. )?{re.escape(named)}(?![\w-]|\.\d)", re.IGNORECASE)
        given: list[tuple[str, Rider | Tax]] = [*self.tariff.riders.items(), *self.tariff.taxes.items()]
        for name, each in given:
            if (name == named or cited.search(each.cite)) and each.applies_to(schedule):
                if isinstance(each, Rider) and each.amortizes:
                    return True
                rate: Setting[Any] = each.rate if isinstance(each, Rider) else each.percent
                # One that has run out is not lacking.
                begun = [item.value for item in rate.dated if (item.start or day) <= day]
                if rate.blank or (begun and (not isinstance(begun[-1], dict) or schedule in begun[-1])):
                    return True
        return False

    def amortized_by(self, rider: Rider, schedule: str, day: date) -> list[Balancing]:
        """The balancing accounts whose rates a rider bills to a schedule."""
        return [
            account
            for code, account in self.tariff.balancing_accounts().items()
            if f"{code}.".startswith(f"{rider.amortizes}.") and schedule in account.schedules(Month.of(day))
            if rider.applies_to(schedule)
        ]

    def billed_rate(self, account: Balancing, schedule: str, day: date) -> Figure | None:
        """The account's rate as customers see it, with revenue-sensitive costs."""
        rate = rate_on(account, self.orders, schedule, day)
        terms = self.tariff.mechanism_of(account.code)
        sensitive, places = on_day(terms.revenue_sensitive_percent, day), terms.places_of_a_rate(Month.of(day))
        return (rate / (ONE - sensitive.percent)).rounded(places) if rate and sensitive else rate

    def rider(self, rider: Rider, schedule: str, day: date) -> tuple[Figure | None, bool]:
        """Its rate, and whether that is still to be filled in."""
        if rider.amortizes:
            accounts = self.amortized_by(rider, schedule, day)
            rate = total(filter(None, (self.billed_rate(account, schedule, day) for account in accounts)))
            return rate if rate.in_use else None, any(a.own.amortization_rate.blank for a in accounts)
        item = rider.rate.on(day)
        if not rider.applies_to(schedule):
            return None, False
        if item is None:
            return None, rider.rate.blank
        if not isinstance(item.value, dict):
            return rider.rate.figure(item, item.value), False
        own = item.value.get(schedule)
        return None if own is None else rider.rate.figure(item, own, f"schedule {schedule}"), False

"""What filings take out of an account or add to it: write-offs, disallowances and excess earnings.

A ruling is stated at its filing's balance date, and reaches the ledger when it is accrued or takes effect.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.orders import Order, Orders
from accounts.calculation.rule_editions import TODAYS, Arithmetic
from accounts.chart.sub_accounts import OPENING_INTEREST, is_liability
from ledger.figures import NOTHING, Figure, given
from ledger.money import dollars
from ledger.months import Month

WRITE_OFF, DISALLOWANCE, EXCESS_EARNINGS = "write-off", "disallowance", "earnings deferral"
OF_THE_RESIDUAL = "disallowed of the residual"  # a part of all that is disallowed
# A filing's figure for an earlier year that was corrected is named with this, and then that year's balance date.
CORRECTED_YEAR, CORRECTED_SHARE = "written off for ", "shared for "


class Booking(NamedTuple):
    """From this month on the ledger holds this amount, in its own sign."""

    month: Month
    amount: Figure
    filing: str


Changes = list[tuple[Month, Figure]]


@dataclass(frozen=True)
class Ruling:
    kind: str
    account: str
    period: Month  # the balance date of the filing that makes it
    stated_at: Month  # the same, unless it corrects an earlier year
    bookings: list[Booking]
    held: Changes  # what it does to pending on the 1st of which months, in a book that knew it in time

    @property
    def amount(self) -> Figure:
        return self.bookings[-1].amount

    @property
    def is_ever_booked(self) -> bool:
        return any(booking.amount.value for booking in self.bookings)

    @cached_property
    def months(self) -> list[Month]:
        """From the first of these to the last, the ledger differs from that book."""
        held, booked = (
            {month: each.value for month, each in changes if each.value}
            for changes in (self.held, as_booked(self.bookings))
        )
        if held == booked:
            return []
        return sorted([*(booking.month for booking in self.bookings), *(month for month, _ in self.held)])

    def booked_in(self, month: Month) -> Figure:
        return self._as_booked.get(month, NOTHING)

    @cached_property
    def _as_booked(self) -> dict[Month, Figure]:
        return dict(as_booked(self.bookings))

    def held_from(self, month: Month) -> Figure:
        return dict(self.held).get(month, NOTHING)


def as_booked(bookings: list[Booking]) -> Changes:
    before = [NOTHING, *(booking.amount for booking in bookings)]
    return [(booking.month, booking.amount - was) for booking, was in zip(bookings, before, strict=False)]


def as_held(bookings: list[Booking], first: Month, *, from_booking: bool) -> Changes:
    """Interest follows its principal: only what stands in the end is held, and from the `first` month it could be.

    With `from_booking`, each part of a credit is held from the month since which it has been in the ledger.
    """
    standing = bookings[-1].amount
    if not from_booking or standing.value >= 0:
        return [(first, standing)]
    held: dict[Month, Figure] = {}
    so_far = NOTHING
    for at, booking in enumerate(bookings):
        least = max((later.amount for later in bookings[at:]), key=lambda amount: amount.value)
        if least.value < so_far.value:
            month = max(booking.month, first)
            held[month], so_far = held.get(month, NOTHING) + (least - so_far), least
    return list(held.items())


def rulings(terms: Terms, orders: Orders, through: Month, arithmetic: Callable[[Month], Arithmetic]) -> list[Ruling]:
    """All that are booked by the end of that month."""
    found, starts = [], terms.starts
    for _, as_of in orders.periods(terms.name):
        booked = [(month, order) for month, order in orders.bookings(terms.name, as_of) if month <= through]
        filings = tuple(_Booked(month, order, arithmetic(month)) for month, order in booked)
        # The figures of a filing that is not recorded yet may still change.
        work_out = _of_period if any(order and not order.record for _, order in booked) else _of_recorded_period
        for each in work_out(as_of, filings, starts, terms.earnings_wait_for_booking(as_of)):
            if each.kind == EXCESS_EARNINGS and each.stated_at != as_of:
                each = replace(each, held=[(shared_since(terms, orders, each.account, each.stated_at), each.amount)])
            found.append(each)
    return found


def shared_since(terms: Terms, orders: Orders, account: str, as_of: Month) -> Month:
    """A correction to a year's excess earnings earns interest from when the figure that it corrects did."""
    first = since = max(as_of.plus(1), terms.starts)
    if terms.earnings_wait_for_booking(as_of):
        standing = None
        for month, order in orders.bookings(terms.name, as_of):
            amounts = order and [order.figure(account, name).value for name in ("shared", "earnings deferral")]
            if amounts != standing:
                since, standing = month, amounts
    return max(first, since)


class _Booked(NamedTuple):
    month: Month
    order: Order | None  # None is a withdrawal
    arithmetic: Arithmetic


def _of_period(as_of: Month, filings: tuple[_Booked, ...], starts: Month, earnings_wait: bool) -> list[Ruling]:
    found = []
    amounts = [dict(amounts_ruled(each.order, each.arithmetic)) if each.order else {} for each in filings]
    for key in dict.fromkeys(key for each in amounts for key in each):
        kind, account, stated_at = key
        bookings, name = [], ""
        for (month, order, _), each in zip(filings, amounts, strict=True):
            name = order.name if order else f"{name}, withdrawn"
            bookings.append(Booking(month, each.get(key, NOTHING), name))
        first, from_booking = max(stated_at.plus(1), starts), kind == EXCESS_EARNINGS and earnings_wait
        hold = partial(filings[-1].arithmetic.rule(as_held), first=first, from_booking=from_booking)
        if from_booking and bookings[-1].amount.value > 0 and not is_liability(account):
            # What customers pay through `shared` waits for its booking, as what they are given does.
            credits = [booking._replace(amount=-booking.amount) for booking in bookings]
            held = [(month, -amount) for month, amount in hold(credits)]
        else:
            held = hold(bookings)
        found.append(Ruling(kind, account, as_of, stated_at, bookings, held))
    return found


# Each year of a correction asks again about all the years before it.
_of_recorded_period = lru_cache(256)(_of_period)


def opened_by_hand(order: Order) -> Figure:
    """A filing posts only what the opening balances lack of its year's excess earnings."""
    cents = order.opening_by_hand
    return given(dollars(cents), "excess earnings in the opening entries", "the journal") if cents else NOTHING


def amounts_ruled(order: Order, arithmetic: Arithmetic = TODAYS) -> Iterator[tuple[tuple[str, str, Month], Figure]]:
    """Each in the ledger's sign, by its kind of entry, its account and the date at which it is stated."""
    for account, names in order.figures.items():
        for name in names:
            if name == "written off":
                yield (WRITE_OFF, account, order.as_of), -order.figure(account, name)
            elif name.startswith(CORRECTED_YEAR):
                yield (WRITE_OFF, account, Month(name.removeprefix(CORRECTED_YEAR))), -order.figure(account, name)
            elif name == "shared":
                yield (EXCESS_EARNINGS, account, order.as_of), -order.figure(account, name)
            elif name.startswith(CORRECTED_SHARE):
                stated_at = Month(name.removeprefix(CORRECTED_SHARE))
                yield (EXCESS_EARNINGS, account, stated_at), -order.figure(account, name)
            elif name == "disallowed" and order.is_approval:
                yield (DISALLOWANCE, account, order.as_of), -order.figure(account, name)
            elif name == OPENING_INTEREST:
                yield (OPENING_INTEREST, account, order.as_of), -order.figure(account, name)
            elif name == "earnings deferral":
                excess = order.figure(account, name) - order.figure(account, "in the opening balance")
                excess -= arithmetic.rule(opened_by_hand)(order)
                yield (EXCESS_EARNINGS, account, order.as_of), excess

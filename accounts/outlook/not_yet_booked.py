"""What filings have yet to post to a month's balances: write-offs, disallowances, sharing and excess earnings."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from accounts.calculation.month import Calculation
from accounts.calculation.orders import Orders
from accounts.calculation.rulings import DISALLOWANCE, EXCESS_EARNINGS, WRITE_OFF, Ruling, as_booked, rulings
from accounts.chart.sub_accounts import OPENING_INTEREST, balancing
from accounts.close.book_before_month import Lookback
from accounts.close.replay import Replay, last_in_step
from accounts.mechanisms.mechanism import Mechanism
from ledger.months import Month

EARNED = "interest so far"
_EVER = 1200  # months


class Charge(NamedTuple):
    """What decides the other side of an entry."""

    kind: str
    month: Month  # that books it, or for interest, that earned it
    sign: int = 0  # of interest, as it was earned


@dataclass
class NotYetBooked:
    """Of one account, in cents that will be credited to it. A reward is below zero."""

    charges: Counter[Charge] = field(default_factory=Counter)
    by_balance_date: Counter[Month] = field(default_factory=Counter)
    filings: dict[str, bool] = field(default_factory=dict)  # each with whether it is assumed
    is_a_reward: bool = False  # what is shared is paid by customers, or was until now

    def _of(self, kind: str) -> int:
        return sum(cents for charge, cents in self.charges.items() if charge.kind == kind)

    @property
    def disallowed(self) -> int:
        return self._of(DISALLOWANCE)

    @property
    def written_off(self) -> int:
        return self._of(WRITE_OFF)

    @property
    def shared(self) -> int:
        return self._of(EXCESS_EARNINGS)

    @property
    def earned(self) -> int:
        """The interest on it so far, which goes with it."""
        return self._of(EARNED)

    @property
    def interest(self) -> int:
        return self.earned + self._of(OPENING_INTEREST)

    @property
    def cents(self) -> int:
        return self.charges.total()

    @property
    def booked_in(self) -> list[Month]:
        return sorted({charge.month for charge in self.charges if charge.kind != EARNED})


def not_yet_booked(past: Lookback, month: Month, recorded: Orders, assumed: Collection[int]) -> dict[str, NotYetBooked]:
    """By account. `past` is the run-off, with the book's `recorded` filings and the `assumed` ones' records."""
    found = (_of_mechanism(past, mechanism, month, recorded, assumed) for mechanism in past.tariff.running(month))
    return {account: own for each in found for account, own in each.items()}


def _key(ruling: Ruling) -> tuple[str, str, Month, Month]:
    return ruling.kind, ruling.account, ruling.period, ruling.stated_at


def _of_mechanism(
    past: Lookback, mechanism: Mechanism, month: Month, recorded: Orders, assumed: Collection[int]
) -> dict[str, NotYetBooked]:
    booked = {_key(each): each for each in rulings(mechanism, past.orders, month, past.arithmetic)}
    in_the_end, found = dict(booked), dict[str, NotYetBooked]()
    for ruling in rulings(mechanism, past.orders, month.plus(_EVER), past.arithmetic):
        to_come = {when: -each.cents for when, each in as_booked(ruling.bookings) if when > month and each.cents}
        cents, last = sum(to_come.values()), ruling.bookings[-1]
        if not cents or ruling.stated_at > month:
            continue
        in_the_end[_key(ruling)], own = ruling, found.setdefault(ruling.account, NotYetBooked())
        first = next(each.amount.cents for each in ruling.bookings if each.amount.cents)
        sign = _sign(-first) if ruling.kind == OPENING_INTEREST else 0
        order = past.orders.approval(mechanism.name, ruling.period)
        for when, each in to_come.items():
            is_approved = order is not None and when == order.effective
            posted_in = when if is_approved else _accrued_in(recorded, mechanism.name, ruling.period, when)
            own.charges[Charge(ruling.kind, posted_in, sign)] += each
        own.by_balance_date[ruling.stated_at] += cents
        own.filings[last.filing] = order is not None and order.record in assumed
        own.is_a_reward |= ruling.kind == EXCESS_EARNINGS and (last.amount.cents or cents) > 0
    if found:
        for account, charge, cents in _interest_on(past, mechanism, month, [*booked.values()], [*in_the_end.values()]):
            if account in found:
                found[account].charges[charge] += cents
    return found


def _accrued_in(recorded: Orders, series: str, period: Month, soonest: Month) -> Month:
    """A run-off has every later accrual and withdrawal in its first month."""
    months = (when for when, order in recorded.bookings(series, period) if not (order and order.is_approval))
    return max([soonest, *months])


def _sign(cents: int) -> int:
    return -1 if cents < 0 else 1


def _interest_on(
    past: Lookback, mechanism: Mechanism, month: Month, booked: list[Ruling], in_the_end: list[Ruling]
) -> Iterator[tuple[str, Charge, int]]:
    """The months are played again with and without them, as the close that books them will."""
    never_made = past.taken_back(mechanism, month)
    apart = [each.months for each in (*booked, *in_the_end)] + [pair.months for pair in never_made]
    start = max(last_in_step(month.plus(1), apart), mechanism.starts)
    for sign, known in ((1, booked), (-1, in_the_end)):
        replay = Replay(Calculation(month, [], past.orders), past, mechanism, known, never_made)
        replay.play(start, month)
        for when, code, amount in replay.earned:
            was = past.working(when).or_nothing(code, "interest").cents
            yield balancing(code), Charge(EARNED, when, _sign(amount.cents)), sign * amount.cents
            yield balancing(code), Charge(EARNED, when, _sign(was)), -sign * was

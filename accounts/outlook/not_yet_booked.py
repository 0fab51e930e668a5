"""What filings have yet to post to a month's balances: write-offs, disallowances, sharing and excess earnings."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from accounts.calculation.month import Calculation
from accounts.calculation.rulings import DISALLOWANCE, EXCESS_EARNINGS, WRITE_OFF, Ruling, rulings
from accounts.chart.sub_accounts import OPENING_INTEREST, balancing
from accounts.close.book_before_month import Lookback
from accounts.close.replay import Replay, last_in_step
from accounts.mechanisms.mechanism import Mechanism
from ledger.months import Month

_EVER = 1200  # months


@dataclass
class NotYetBooked:
    """Of one account, in cents that will be credited to it. A reward is below zero."""

    by_kind: Counter[str] = field(default_factory=Counter)
    by_balance_date: Counter[Month] = field(default_factory=Counter)
    earned: int = 0  # the interest on it so far, which goes with it
    filings: dict[str, Month] = field(default_factory=dict)  # each with the month that books it
    is_a_reward: bool = False  # what is shared is paid by customers, or was until now

    @property
    def disallowed(self) -> int:
        return self.by_kind[DISALLOWANCE]

    @property
    def written_off(self) -> int:
        return self.by_kind[WRITE_OFF]

    @property
    def shared(self) -> int:
        return self.by_kind[EXCESS_EARNINGS]

    @property
    def interest(self) -> int:
        return self.earned + self.by_kind[OPENING_INTEREST]

    @property
    def cents(self) -> int:
        return self.by_kind.total() + self.earned

    @property
    def booked_in(self) -> Month:
        return max(self.filings.values())


def not_yet_booked(past: Lookback, month: Month) -> dict[str, NotYetBooked]:
    """By account. `past` has the filings that come after the month."""
    return dict(each for mechanism in past.tariff.running(month) for each in _of_mechanism(past, mechanism, month))


def _key(ruling: Ruling) -> tuple[str, str, Month, Month]:
    return ruling.kind, ruling.account, ruling.period, ruling.stated_at


def _of_mechanism(past: Lookback, mechanism: Mechanism, month: Month) -> Iterator[tuple[str, NotYetBooked]]:
    booked = {_key(each): each for each in rulings(mechanism, past.orders, month, past.arithmetic)}
    in_the_end, found = dict(booked), dict[str, NotYetBooked]()
    for ruling in rulings(mechanism, past.orders, month.plus(_EVER), past.arithmetic):
        so_far, last = booked.get(_key(ruling)), ruling.bookings[-1]
        cents = (so_far.amount.cents if so_far else 0) - last.amount.cents
        if cents and ruling.stated_at <= month:
            in_the_end[_key(ruling)], own = ruling, found.setdefault(ruling.account, NotYetBooked())
            own.by_kind[ruling.kind] += cents
            own.by_balance_date[ruling.stated_at] += cents
            own.filings[last.filing] = last.month
            own.is_a_reward |= ruling.kind == EXCESS_EARNINGS and (last.amount.cents or cents) > 0
    if found:
        interest = _interest_on(past, mechanism, month, [*booked.values()], [*in_the_end.values()])
        for account, own in found.items():
            own.earned = interest[account]
    yield from found.items()


def _interest_on(
    past: Lookback, mechanism: Mechanism, month: Month, booked: list[Ruling], in_the_end: list[Ruling]
) -> Counter[str]:
    """The months are played again with and without them, as the close that books them will."""
    never_made = past.taken_back(mechanism, month)
    apart = [each.months for each in (*booked, *in_the_end)] + [pair.months for pair in never_made]
    start = max(last_in_step(month.plus(1), apart), mechanism.starts)
    interest: Counter[str] = Counter()
    for sign, known in ((1, booked), (-1, in_the_end)):
        replay = Replay(Calculation(month, [], past.orders), past, mechanism, known, never_made)
        replay.play(start, month)
        for when, code, amount in replay.earned:
            interest[balancing(code)] += sign * (amount - past.working(when).or_nothing(code, "interest")).cents
    return interest

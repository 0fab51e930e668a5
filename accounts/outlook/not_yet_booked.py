"""What has yet to be posted to a month's balances: filings' entries, and reversals of its manual entries."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from accounts.calculation.month import Calculation
from accounts.calculation.orders import Orders
from accounts.calculation.rulings import DISALLOWANCE, EXCESS_EARNINGS, WRITE_OFF, Ruling, as_booked, rulings
from accounts.chart.sub_accounts import OPENING_INTEREST, balancing, is_sub_account
from accounts.close.book_before_month import Lookback, Reversed
from accounts.close.history import History
from accounts.close.replay import Replay, last_in_step
from accounts.filings.by_hand import net
from accounts.mechanisms.mechanism import Mechanism
from accounts.outlook.later_filings import reversed_after
from ledger.money import rounded
from ledger.months import Month
from ledger.records import Account, Entry

EARNED, REVERSAL = "interest so far", "reversal"
MOVED = "moved"  # the part of a reversal that goes to another group or elsewhere on the balance sheet
_EVER = 1200  # months


class Charge(NamedTuple):
    """What decides the other side of an entry."""

    kind: str
    month: Month  # that books it, or for interest, that earned it
    sign: int = 0  # of interest, as it was earned
    account: str = ""  # of a reversal: the income or expense on its other side


@dataclass
class NotYetBooked:
    """Of one account, in cents that will be credited to it. A reward is below zero."""

    charges: Counter[Charge] = field(default_factory=Counter)
    by_balance_date: Counter[Month] = field(default_factory=Counter)
    reversed_entries: list[Entry] = field(default_factory=list)
    by_entry_month: Counter[Month] = field(default_factory=Counter)  # of those, without what is moved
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
    def reversed(self) -> int:
        return self._of(REVERSAL) + self.moved

    @property
    def moved(self) -> int:
        return self._of(MOVED)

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
    def lost(self) -> int:
        """What will be charged to income or expense."""
        return self.cents - self.moved

    @property
    def booked_in(self) -> list[Month]:
        return sorted({charge.month for charge in self.charges if charge.kind != EARNED})


def not_yet_booked(now: History, past: Lookback, month: Month, assumed: Collection[int]) -> dict[str, NotYetBooked]:
    """By account. `past` is the run-off, with the filings of the book `now` and the `assumed` ones' records."""
    every: dict[str, NotYetBooked] = {}
    pairs = reversed_after(now, month)
    chart = now.reader.accounts() if pairs else {}
    for mechanism in past.tariff.running(month):
        booked = {_key(each): each for each in rulings(mechanism, past.orders, month, past.arithmetic)}
        found, coming = _of_filings(past, mechanism, month, now.orders, assumed)
        _add_reversals(found, mechanism, pairs, chart)
        if found:
            in_the_end = booked | {_key(each): each for each in coming}
            for code, charge, cents in _interest_on(past, mechanism, month, [*booked.values()], [*in_the_end.values()]):
                if code in found:
                    found[code].charges[charge] += cents
        every |= found
    return every


def _key(ruling: Ruling) -> tuple[str, str, Month, Month]:
    return ruling.kind, ruling.account, ruling.period, ruling.stated_at


def _of_filings(
    past: Lookback, mechanism: Mechanism, month: Month, recorded: Orders, assumed: Collection[int]
) -> tuple[dict[str, NotYetBooked], list[Ruling]]:
    """With the rulings that it comes from."""
    found, coming = dict[str, NotYetBooked](), []
    for ruling in rulings(mechanism, past.orders, month.plus(_EVER), past.arithmetic):
        to_come = {when: -each.cents for when, each in as_booked(ruling.bookings) if when > month and each.cents}
        cents, last = sum(to_come.values()), ruling.bookings[-1]
        if not cents or ruling.stated_at > month:
            continue
        coming.append(ruling)
        own = found.setdefault(ruling.account, NotYetBooked())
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
    return found, coming


def _add_reversals(
    found: dict[str, NotYetBooked], mechanism: Mechanism, pairs: list[Reversed], chart: Mapping[str, Account]
) -> None:
    """An estimate of a write-off that is reversed nets with the write-off, so that the month bears it once."""
    for reversal, entry in pairs:
        for account in mechanism.balancing_accounts():
            if cents := net(entry, account.code):
                own = found.setdefault(account.code, NotYetBooked())
                own.reversed_entries.append(entry)
                parts = _income_in(entry, cents, chart)
                for other, part in parts.items():
                    own.charges[Charge(REVERSAL, reversal.month, account=other)] += part
                own.charges[Charge(MOVED, reversal.month)] += cents - parts.total()
                own.by_entry_month[entry.month] += parts.total()


def _income_in(entry: Entry, cents: int, chart: Mapping[str, Account]) -> Counter[str]:
    """By account, for the `cents` that it posted to one balancing account.

    Those that it posted to on the same side share its other lines in proportion, and those on the other side have none.
    """
    groups, others = Counter[str](), Counter[str]()
    for line in entry.postings:
        if is_sub_account(line.account):
            groups[balancing(line.account)] += line.cents
        else:
            others[line.account] -= line.cents
    if others.total() * cents <= 0:
        return Counter()
    share = Fraction(cents, sum(each for each in groups.values() if each * cents > 0))
    parts, so_far = Counter[str](), 0
    for code, each in others.items():
        if chart[code].type in ("income", "expense"):
            so_far += each  # so that no cent is lost to rounding
            parts[code] = int(rounded(so_far * share, 0)) - parts.total()
    return parts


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
    so_far, all_reversed = (past.taken_back(mechanism, each) for each in (month, month.plus(1)))
    apart = [each.months for each in (*booked, *in_the_end)] + [pair.months for pair in all_reversed]
    start = max(last_in_step(month.plus(1), apart), mechanism.starts)
    for sign, known, never_made in ((1, booked, so_far), (-1, in_the_end, all_reversed)):
        replay = Replay(Calculation(month, [], past.orders), past, mechanism, known, never_made)
        replay.play(start, month)
        for when, code, amount in replay.earned:
            was = past.working(when).or_nothing(code, "interest").cents
            yield balancing(code), Charge(EARNED, when, _sign(amount.cents)), sign * amount.cents
            yield balancing(code), Charge(EARNED, when, _sign(was)), -sign * was

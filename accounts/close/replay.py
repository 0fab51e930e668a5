"""A mechanism's months played again, as in a book that knew each ruling in time and never had the reversed entries.

Deferrals and amortization stay as they were. Only the moves between stages and the interest can differ.
"""

from functools import cached_property
from typing import NamedTuple

from accounts.calculation import interest
from accounts.calculation.balancing import Balancing
from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.month import Calculation
from accounts.calculation.orders import Order
from accounts.calculation.rulings import DISALLOWANCE, EXCESS_EARNINGS, OF_THE_RESIDUAL, Ruling
from accounts.chart.sub_accounts import CLOSING, MANUAL, STAGE_ADJUSTMENT, is_liability
from accounts.close.book_before_month import ByHand, Lookback, Reversed
from accounts.close.first_of_month import Carried, FirstOfMonth, orders_taking_effect
from ledger.figures import NOTHING, ZERO, Figure, given, higher, lower, total
from ledger.money import dollars
from ledger.months import Month
from ledger.workings import Working


class Earned(NamedTuple):
    """A month's interest on a sub-account, where it is not what was booked."""

    month: Month
    sub_account: str
    amount: Figure


def last_in_step(month: Month, apart: list[list[Month]]) -> Month:
    """The latest month, up to this one, that the ledger opens as the replay would.

    Each of `apart` holds, in order, the months between which one ruling or entry sets the two apart.
    """
    while earlier := [months[0] for months in apart if months and months[0] < month <= months[-1]]:
        month = min(earlier)
    return month


class Replay:
    """Each figure that differs from the ledger's becomes a step of `calc`, under its sub-account and the `title`."""

    CHOICE = "interest-follows"

    def __init__(
        self,
        calc: Calculation,
        past: Lookback,
        terms: Terms,
        rulings: list[Ruling],
        never_made: list[Reversed],
        title: str = "replayed",
    ) -> None:
        self._calc, self._past, self._terms, self._title = calc, past, terms, title
        self._rulings, self._never_made = rulings, never_made
        self.earned: list[Earned] = []

    @cached_property
    def _accounts(self) -> list[Balancing]:
        return self._terms.balancing_accounts()

    def play(self, first: Month, last: Month) -> Carried:
        """From the ledger's balances before the first month, to the end of the last."""
        carried = Carried.by(self._past.working(first.plus(-1)), self._terms)
        for month in first.through(last):
            carried = self._month(month, carried)
        return carried

    def deferred(self, account: Balancing, first: Month, last: Month) -> Figure:
        """Those months' deferrals and manual entries alone, with their own interest."""
        code, held, waiting = account.sub_account("deferral"), NOTHING, NOTHING
        for month in first.through(last):
            rates, by_hand = self._past.interest_rates(month), self._past.by_hand(month, self._never_made)
            held += _by_hand(by_hand.on_the_first[code], f"opening entries to {code}", month)
            waiting = self._past.compounding(self._terms).brought_into("deferral", month, waiting)
            manual = _during(by_hand, code, month)
            activity = self._activity(month, account, "deferral") + manual
            standing = interest.Standing("deferral", held, activity, waiting, False, manual)
            earned, waiting = self._interest(rates, code, standing)
            held = total([held, activity, earned])
            self._calc.problems += rates.problems
        return held

    def first_of(self, month: Month, carried: Carried) -> FirstOfMonth:
        """The 1st of a month, up to the move into rates."""
        first = FirstOfMonth(self._past.compounding(self._terms), month, carried)
        for account in self._accounts:
            first.end_the_year(account)
            self._hold(first, month, account)
        for order, account in orders_taking_effect(self._terms, self._past.orders, month):
            first.move_out_of_cycle(order, account, moved_already=self.taken_from_deferral(order, account))
            first.offset_earnings(order, account)
            # The move into rates makes room for it, so it goes back.
            early = self.taken_from_amortization(order, account)
            first.move(STAGE_ADJUSTMENT, account.sub_account("amortization"), account.sub_account("pending"), early)
        first.limit_simple_interest()
        for code, cents in self._past.by_hand(month, self._never_made).on_the_first.items():
            first.balances[code] += _by_hand(cents, f"opening entries to {code}", month)
        return first

    def _hold(self, first: FirstOfMonth, month: Month, account: Balancing) -> None:
        pending, own = account.sub_account("pending"), [each for each in self._rulings if each.account == account.code]
        for stage in ("deferral", "pending"):
            code, held = account.sub_account(stage), [each for each in own if self._held_in(each) == stage]
            ruled = total(ruling.held_from(month) for ruling in held)
            first.balances[code] += ruled
            first.taken[code] -= ruled
            if total(ruling.held_from(month) for ruling in held if ruling.kind != EXCESS_EARNINGS).value:
                first.moved_out_of.add(code)
        if order := self._past.orders.approval(self._terms.name, month.plus(-1)):
            for kind, stage, early in (
                ("out-of-cycle move", "deferral", self.taken_from_deferral(order, account)),
                (STAGE_ADJUSTMENT, "amortization", self.taken_from_amortization(order, account)),
            ):
                first.move(kind, pending, account.sub_account(stage), early)
                first.taken[account.sub_account(stage)] += early
                first.taken[pending] -= early

    def _held_in(self, ruling: Ruling) -> str:
        """An out-of-cycle order moves only what it was filed on, so a correction to its months stays in deferral."""
        is_correction = ruling.stated_at != ruling.period and not is_liability(ruling.account)
        return "deferral" if is_correction and not self._terms.ends_year(ruling.stated_at) else "pending"

    def taken_from_deferral(self, order: Order, account: Balancing) -> Figure:
        """What an out-of-cycle order takes is still in deferral, so it leaves there before the rest."""
        after = order.as_of.plus(1)
        if account.is_liability or self._terms.ends_year(order.as_of) or after == order.effective:
            return NOTHING
        own = (each for each in self._rulings if (each.account, each.period) == (account.code, order.as_of))
        taken = -total(ruling.held_from(after) for ruling in own)
        if taken.in_use:
            taken -= order.figure(account.code, OF_THE_RESIDUAL)
        return lower(taken, higher(ZERO, order.out_of_deferral(account.code))) if taken.value else NOTHING

    def taken_from_amortization(self, order: Order, account: Balancing) -> Figure:
        """What is disallowed beyond the rest of the request is of the residual, and takes the interest earned there."""
        after, code = order.as_of.plus(1), account.code
        own = (
            each
            for each in self._rulings
            if (each.kind, each.account, each.period) == (DISALLOWANCE, code, order.as_of)
        )
        disallowed, residual = -total(ruling.held_from(after) for ruling in own), order.figure(code, "residual")
        allowed = order.figure(code, "to amortize") + order.figure(code, "carried over")
        if not disallowed.in_use or after >= order.effective:
            return NOTHING
        stated = order.figure(code, OF_THE_RESIDUAL)
        beyond = lower(lower(disallowed, residual), residual - allowed) - stated
        return stated + beyond if beyond.value > 0 else stated

    def _booked(self, month: Month) -> Working:
        return self._past.working(month)

    def _activity(self, month: Month, account: Balancing, stage: str) -> Figure:
        return self._booked(month).or_nothing(account.code, stage)

    def _factors(self, rates: Calculation, name: str) -> interest.Factors:
        booked = interest.Factors.booked(self._booked(rates.month), name)
        return booked or interest.monthly_factors(rates, self._past.tariff.interest[name])

    def _month(self, month: Month, carried: Carried) -> Carried:
        booked, rates = self._booked(month), self._past.interest_rates(month)
        first, by_hand = self.first_of(month, carried), self._past.by_hand(month, self._never_made)
        first.move_into_rates(self._past.orders, self._rulings, self._past.arithmetic(month))
        # A sub-account that falls out of these would be opened again.
        closing, uncompounded = dict.fromkeys(carried.closing, NOTHING), {}
        for account in self._accounts:
            for stage in account.stages:
                code = account.sub_account(stage)
                standing = first.standing(code, self._activity(month, account, stage), _during(by_hand, code, month))
                if not (standing.on_the_first.in_use or standing.activity.in_use or booked.get(code, CLOSING)):
                    continue
                earned, uncompounded[code] = self._interest(rates, code, standing)
                closing[code] = self._unless_as_booked(
                    month, code, CLOSING, total([standing.on_the_first, standing.activity, earned])
                )
        self._calc.problems += rates.problems
        return Carried(closing, uncompounded)

    def _interest(self, rates: Calculation, code: str, standing: interest.Standing) -> tuple[Figure, Figure]:
        """The month's interest, and all that is not compounded after it."""
        month, name = rates.month, self._terms.interest_terms(standing.stage, rates.month)
        if name is None:
            return NOTHING, self._past.compounding(self._terms).while_paused(month, standing)
        terms = self._past.tariff.interest[name]
        waiting = terms.waiting(month, standing)
        earning = interest.earning_balance(rates, terms, standing, waiting)
        exact = earning * self._factors(rates, name).on(earning)
        earned = self._unless_as_booked(month, code, "interest", exact.rounded())
        if earned.value != self._booked(month).or_nothing(code, "interest").value:
            self.earned.append(Earned(month, code, earned))
        after = terms.uncompounded_after(month, standing, waiting, earned)
        if terms.is_simple(month):  # it runs for years, and its formula would grow with each month
            after = self._unless_as_booked(month, code, interest.UNCOMPOUNDED, after)
        return earned, after

    def _unless_as_booked(self, month: Month, code: str, label: str, figure: Figure) -> Figure:
        booked = self._booked(month).or_nothing(code, label)
        if figure.value == booked.value:
            return booked
        return self._calc.step(f"{code} {self._title}", f"{label}, {month}", figure, choice=self.CHOICE)


def _during(by_hand: ByHand, code: str, month: Month) -> Figure:
    return _by_hand(by_hand.net[code] - by_hand.on_the_first[code], f"standing {MANUAL} to {code}", month)


def _by_hand(cents: int, label: str, month: Month) -> Figure:
    return given(dollars(cents), label, f"the journal of {month}") if cents else NOTHING

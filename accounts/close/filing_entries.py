"""A mechanism's entries for its filings, and the balances that a month starts from once they are made."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.month import Calculation
from accounts.calculation.rulings import DISALLOWANCE, EXCESS_EARNINGS, WRITE_OFF, Ruling, rulings
from accounts.chart.ferc_accounts import PROVISION_FOR_REFUNDS
from accounts.chart.sub_accounts import (
    INTEREST_ADJUSTMENT,
    MANUAL_ON_THE_FIRST,
    OPENING_INTEREST,
    STAGE_ADJUSTMENT,
    belongs,
)
from accounts.close.book_before_month import Lookback
from accounts.close.first_of_month import Carried, FirstOfMonth, orders_taking_effect
from accounts.close.interest_follows_principal import Cause, catch_up, interest_differences
from accounts.close.replay import Replay, last_in_step
from ledger.figures import NOTHING, Figure, given, total
from ledger.money import dollars
from ledger.workings import Working

_MEMOS = {
    WRITE_OFF: "Held back by the tests",
    EXCESS_EARNINGS: "Earnings above the band",
    DISALLOWANCE: "Disallowed by order",
    OPENING_INTEREST: "Interest from before the book on the amount disallowed or written off",
}


def _memo(kind: str, account: Balancing, posted: list[Ruling]) -> str:
    if kind != EXCESS_EARNINGS or account.is_liability:
        return _MEMOS[kind]
    # An entry that takes one back keeps its name.
    standing = (next((one.amount.cents for one in each.bookings[::-1] if one.amount.cents), 0) for each in posted)
    return "Reward that customers pay" if sum(standing) > 0 else "Earnings shared with customers"


class FilingEntries:
    def __init__(self, calc: Calculation, past: Lookback, terms: Terms) -> None:
        self._calc, self._past, self._terms, self._month = calc, past, terms, calc.month
        self._compounding = past.compounding(terms)
        self._never_made = past.taken_back(terms, calc.month)
        self._reversed_now = [pair for pair in self._never_made if pair.entry.month < pair.reversal.month == calc.month]
        # Most months have nothing to do with any filing.
        self._is_eventful = bool(self._reversed_now) or past.orders.bear_on(terms.name, calc.month)
        self._rulings = rulings(terms, past.orders, calc.month, past.arithmetic) if self._is_eventful else []
        self._booked_now = [each for each in self._rulings if each.booked_in(calc.month).in_use]

    def first_of_month(self) -> FirstOfMonth:
        first = self._up_to_the_interest(self._calc.previous)
        if self._is_eventful:
            self._follow_principal(first)
        return self._into_rates(first)

    def first_of_month_from(self, previous: Working, label_ending: str) -> FirstOfMonth:
        """The same entries on other balances, after `first_of_month`. Interest is adjusted as it was there."""
        first, working = self._up_to_the_interest(previous, label_ending), self._calc.working
        for move in working.moves:
            if move.kind in (INTEREST_ADJUSTMENT, STAGE_ADJUSTMENT) and belongs(move.account, self._terms.name):
                first.moves.append(move)
                first.balances[move.account] += working.amount(move)
                first.balances[move.other] -= working.amount(move)
        return self._into_rates(first)

    def at_year_end(self, account: Balancing, stage: str) -> Figure:
        """Post what was accrued before the year's last month closed. It comes after that month's interest."""
        posted, code, working = NOTHING, account.sub_account(stage), self._calc.working
        # The year's own balance is still in deferral.
        for kind, stage_held_in in ((WRITE_OFF, "deferral"), (EXCESS_EARNINGS, "pending")):
            here = [each for each in self._changing(kind, account) if each.stated_at == self._month]
            if here and stage == stage_held_in:
                amount = total(each.booked_in(self._month) for each in here)
                amount = working.step(code, f"{kind} at the year's end", amount, cite=self._terms.cite)
                memo = f"{account.code}: {_memo(kind, account, here)} ({here[0].bookings[-1].filing})"
                move = working.move(
                    kind, code, self._other_side(kind, account), amount, memo=memo, cite=self._terms.cite
                )
                working.moves.append(move._replace(on_last_day=True))
                posted += amount
        return posted

    def _other_side(self, kind: str, account: Balancing) -> str:
        if kind == EXCESS_EARNINGS:
            return PROVISION_FOR_REFUNDS
        if kind == OPENING_INTEREST:
            # The account that it went to, also when a withdrawal puts it back.
            taken = (booking.amount.cents for each in self._changing(kind, account) for booking in each.bookings)
            return self._terms.accounts_in(self._month).interest(-next(filter(None, taken), 0))
        return self._terms.accounts_in(self._month, account).deferral

    def _changing(self, kind: str, account: Balancing) -> list[Ruling]:
        return [each for each in self._booked_now if each.account == account.code and each.kind == kind]

    def _up_to_the_interest(self, previous: Working, label_ending: str = "") -> FirstOfMonth:
        terms, month = self._terms, self._month
        first = FirstOfMonth(self._compounding, month, Carried.by(previous, terms), self._calc.working, label_ending)
        for account in terms.balancing_accounts():
            first.end_the_year(account)
            for kind in (WRITE_OFF, EXCESS_EARNINGS, OPENING_INTEREST):
                self._post(first, kind, account, self._other_side(kind, account))
        for order, account in orders_taking_effect(terms, self._past.orders, month):
            first.move_out_of_cycle(order, account)
            self._post(first, DISALLOWANCE, account, terms.accounts_in(month).disallowed, order.cited(terms.cite))
            first.offset_earnings(order, account)
        for code, cents in self._past.by_hand(month).on_the_first.items():
            if cents and belongs(code, terms.name):
                early = given(dollars(cents), f"reversals and opening entries to {code}", f"the journal of {month}")
                step = self._calc.working.get(code, MANUAL_ON_THE_FIRST)
                first.balances[code] += step or self._calc.step(code, MANUAL_ON_THE_FIRST, early)
        return first

    def _post(self, first: FirstOfMonth, kind: str, account: Balancing, other: str, cite: str = "") -> None:
        """Whatever an accrual, an approval or a withdrawal has changed since last month."""
        changing = [each for each in self._changing(kind, account) if each.stated_at < self._month]
        filings = "; ".join(dict.fromkeys(each.bookings[-1].filing for each in changing))
        amount = total(each.booked_in(self._month) for each in changing)
        memo = f"{_memo(kind, account, changing)} ({filings})"
        first.move(kind, account.sub_account("pending"), other, amount, memo=memo, cite=cite)

    def _follow_principal(self, first: FirstOfMonth) -> None:
        month, terms = self._month, self._terms
        late = [each for each in self._rulings if each.months and each.months[0] < each.bookings[-1].month == month]
        start = month
        # Simple interest is limited by balances, so a ruling that the year's last day booked must not count twice.
        if late or self._reversed_now or self._compounding.is_simple("pending", month):
            apart = [each.months for each in self._rulings] + [pair.months for pair in self._never_made]
            start = max(last_in_step(month, apart), terms.starts)
        replay, months = (
            Replay(self._calc, self._past, terms, self._rulings, self._never_made),
            start.through(month.plus(-1)),
        )
        replayed = replay.first_of(month, replay.play(start, month.plus(-1)))
        for account in terms.balancing_accounts():
            if months:
                interest = interest_differences(self._past, terms, account, replay.earned, months)
                cause = Cause.of(
                    [each for each in late if each.account == account.code],
                    [pair.entry.number for pair in self._reversed_now if pair.touches(account.code)],
                )
                catch_up(first, replayed, account, interest, months=months, cause=cause)
        # Interest compounds as it would have.
        first.uncompounded, first.moved_out_of = replayed.uncompounded, replayed.moved_out_of

    def _into_rates(self, first: FirstOfMonth) -> FirstOfMonth:
        first.move_into_rates(self._past.orders, self._rulings, self._past.arithmetic(self._month))
        return first

"""What is dated the 1st: opening balances, the year-end move, and the moves that orders make between stages."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.interest import UNCOMPOUNDED
from accounts.calculation.orders import Order, Orders
from accounts.calculation.rule_editions import Arithmetic
from accounts.calculation.rulings import EXCESS_EARNINGS, Ruling
from accounts.calculation.terms import Terms
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import CLOSING, balancing, is_liability
from ledger.figures import NOTHING, Figure, total
from ledger.months import Month
from ledger.workings import Move, Working


class Carried(NamedTuple):
    """What a month hands on to the next, by sub-account."""

    closing: dict[str, Figure]
    uncompounded: dict[str, Figure]

    @classmethod
    def by(cls, working: Working, terms: Terms) -> "Carried":
        codes = [account.sub_account(stage) for account in terms.balancing_accounts() for stage in account.stages]
        closing = {code: figure for code in codes if (figure := working.get(code, CLOSING))}
        return cls(closing, {code: working.or_nothing(code, UNCOMPOUNDED) for code in codes})


class FirstOfMonth:
    """One mechanism's balances while those entries are made. With a `working`, each is a step and a move there."""

    def __init__(
        self, terms: Terms, month: Month, carried: Carried, working: Working | None = None, label_ending: str = ""
    ) -> None:
        self._terms, self._month, self._working, self._ending = terms, month, working, label_ending
        self.moves: list[Move] = []
        self.balances: defaultdict[str, Figure] = defaultdict(lambda: NOTHING, carried.closing)
        self.uncompounded = dict(carried.uncompounded)
        self.moved_out_of: set[str] = set()
        for account in terms.balancing_accounts():
            self._open(account)

    def move(
        self,
        kind: str,
        sub_account: str,
        other: str,
        amount: Figure,
        *,
        memo: str = "",
        cite: str = "",
        label: str = "",
        choice: str = "",
    ) -> None:
        """Debit the sub-account, and credit the other."""
        if not amount.in_use:
            return
        if self._working:
            memo, cite = f"{balancing(sub_account)}: {memo}", cite or self._terms.cite
            amount = self._working.step(sub_account, (label or kind) + self._ending, amount, cite=cite, choice=choice)
            self.moves.append(self._working.move(kind, sub_account, other, amount, memo=memo, cite=cite))
        self.balances[sub_account] += amount
        self.balances[other] -= amount
        if amount.value:
            self.moved_out_of.add(other)

    def _open(self, account: Balancing) -> None:
        for stage in account.stages:
            code = account.sub_account(stage)
            if code not in self.balances:
                self.move("opening", code, OPENING, self._terms.opening_balance(code), memo=f"Opening balance, {stage}")
            if self._month == self._terms.starts:
                self.uncompounded[code] = self._terms.opening_uncompounded(code)

    def end_the_year(self, account: Balancing) -> None:
        last_month, deferral = self._month.plus(-1), account.sub_account("deferral")
        if not account.is_liability and self._terms.ends_year(last_month):
            memo = f"Year ended {last_month} moves to pending"
            self.move("year-end move", account.sub_account("pending"), deferral, self.balances[deferral], memo=memo)
            self.moved_out_of.add(deferral)

    def move_out_of_cycle(self, order: Order, account: Balancing, moved_already: Figure = NOTHING) -> None:
        """Unless a year's end has done so since, what the filing took of deferral now moves to pending."""
        if not any(map(self._terms.ends_year, order.as_of.through(self._month.plus(-1)))):
            amount = order.figure(account.code, "year balance") - moved_already
            pending, deferral = account.sub_account("pending"), account.sub_account("deferral")
            memo = f"Deferred through {order.as_of} moves to pending ({order.name})"
            self.move("out-of-cycle move", pending, deferral, amount, memo=memo, cite=order.cited(self._terms.cite))

    def offset_earnings(self, order: Order, account: Balancing) -> None:
        if liability := self._terms.liability():
            amount, cite = -order.figure(account.code, "earnings offset"), order.cited(self._terms.cite)
            pending, owed = account.sub_account("pending"), liability.sub_account("pending")
            memo = f"Excess earnings set against the surcharge ({order.name})"
            self.move("earnings offset", pending, owed, amount, memo=memo, cite=cite)

    def move_into_rates(self, orders: Orders, rulings: list[Ruling], arithmetic: Arithmetic) -> None:
        """All of pending moves, with its interest since the filing, unless some of it is not the filing's to move."""
        for order, account in orders_taking_effect(self._terms, orders, self._month):
            if account.is_liability:
                holds_more = arithmetic.rule(holds_other_earnings)(order, orders, rulings)
            else:
                holds_more = any(map(self._terms.ends_year, order.as_of.plus(1).through(self._month.plus(-1))))
            pending, amortization = account.sub_account("pending"), account.sub_account("amortization")
            amount, choice = self.balances[pending], ""
            if holds_more or order.leaves_some_pending(account.code):
                amount, choice = order.into_rates(account.code), "carry-over"
            memo, cite = f"Moves into rates ({order.name})", order.cited(self._terms.cite)
            self.move("move to rates", amortization, pending, amount, memo=memo, cite=cite, choice=choice)


def moved_all_of_pending(working: Working, account: str) -> bool:
    step = working.steps.get((f"{account}.amortization", "move to rates"))
    return step is not None and not step.choice


def orders_taking_effect(terms: Terms, orders: Orders, month: Month) -> Iterable[tuple[Order, Balancing]]:
    """Groups come before the earnings liability, which an offset draws on."""
    in_effect = orders.taking_effect(terms.name, month)
    accounts = terms.balancing_accounts() if in_effect else []
    return [(order, account) for account in accounts for order in in_effect if order.sets_rate(account.code)]


def holds_other_earnings(order: Order, orders: Orders, rulings: list[Ruling]) -> bool:
    """Whether the excess earnings of other years are no longer those that the order counted on."""
    held = total(
        amount
        for ruling in rulings
        if ruling.kind == EXCESS_EARNINGS and is_liability(ruling.account)
        if (order.mechanism, ruling.period) != (order.series, order.as_of)
        for month, amount in ruling.held
        if month <= order.effective
    )
    return held.cents != sum(orders.drawn_on(order).values())

"""What is dated the 1st: opening balances, the year-end move, and the moves that orders make between stages."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.compounding import IN_THE_YEAR, INTO_RATES, Compounding
from accounts.calculation.interest import UNCOMPOUNDED, Standing, left_of
from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.orders import Order, Orders
from accounts.calculation.rule_editions import Arithmetic
from accounts.calculation.rulings import EXCESS_EARNINGS, Ruling
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import CLOSING, balancing, is_liability, stage
from ledger.figures import NOTHING, Figure, total
from ledger.months import Month
from ledger.workings import Move, Working


class Carried(NamedTuple):
    """What a month hands on to the next, by sub-account."""

    closing: dict[str, Figure]
    uncompounded: dict[str, Figure]

    @classmethod
    def by(cls, working: Working, terms: Terms) -> "Carried":
        codes = [account.sub_account(each) for account in terms.balancing_accounts() for each in account.stages]
        closing = {code: figure for code in codes if (figure := working.get(code, CLOSING))}
        return cls(closing, {code: working.or_nothing(code, UNCOMPOUNDED) for code in codes})


class FirstOfMonth:
    """One mechanism's balances while those entries are made. With a `working`, each is a step and a move there."""

    def __init__(
        self,
        compounding: Compounding,
        month: Month,
        carried: Carried,
        working: Working | None = None,
        label_ending: str = "",
    ) -> None:
        self._compounding, self._terms, self._month = compounding, compounding.terms, month
        self._working, self._ending = working, label_ending
        self.moves: list[Move] = []
        self.balances: defaultdict[str, Figure] = defaultdict(lambda: NOTHING, carried.closing)
        self.uncompounded: defaultdict[str, Figure] = defaultdict(lambda: NOTHING)
        for code, figure in carried.uncompounded.items():
            self.uncompounded[code] = compounding.brought_into(stage(code), month, figure)
        self.moved_out_of: set[str] = set()
        self.taken: defaultdict[str, Figure] = defaultdict(lambda: NOTHING)  # out of each, by rulings and offsets
        for account in self._terms.balancing_accounts():
            self._open(account)

    def standing(self, code: str, activity: Figure, by_hand: Figure) -> Standing:
        moved = code in self.moved_out_of
        return Standing(stage(code), self.balances[code], activity + by_hand, self.uncompounded[code], moved, by_hand)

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
        for each in account.stages:
            code = account.sub_account(each)
            if code not in self.balances:
                self.move("opening", code, OPENING, self._terms.opening_balance(code), memo=f"Opening balance, {each}")
            if self._month == self._terms.starts:
                self.uncompounded[code] = self._terms.opening_uncompounded(code)

    def end_the_year(self, account: Balancing) -> None:
        last_month, deferral = self._month.plus(-1), account.sub_account("deferral")
        if not account.is_liability and self._terms.ends_year(last_month):
            memo = f"Year ended {last_month} moves to pending"
            self.move("year-end move", account.sub_account("pending"), deferral, self.balances[deferral], memo=memo)
            self.moved_out_of.add(deferral)
            self._move_simple_interest(account, self.uncompounded[deferral])

    def _move_simple_interest(self, account: Balancing, amount: Figure) -> None:
        if self._compounding.is_simple("deferral", self._month):
            deferral, pending = account.sub_account("deferral"), account.sub_account("pending")
            left = self.uncompounded[deferral] - amount
            self.uncompounded[deferral] = left if left.value else NOTHING
            self.uncompounded[pending] += amount

    def _simple_interest_in(self, order: Order, account: Balancing, name: str) -> Figure:
        """As the filing recorded it, unless it has compounded since."""
        is_simple = all(self._compounding.is_simple("pending", month) for month in order.as_of.through(self._month))
        return order.figure(account.code, name) if is_simple else NOTHING

    def limit_simple_interest(self) -> None:
        """To what is left, once the rulings and offsets are `taken`."""
        for code, amount in self.taken.items():
            if self._compounding.is_simple(stage(code), self._month):
                after = self.balances[code]
                self.uncompounded[code] = left_of(self.uncompounded[code], before=after + amount, after=after)
        self.taken.clear()

    def move_out_of_cycle(self, order: Order, account: Balancing, moved_already: Figure = NOTHING) -> None:
        """Unless a year's end has done so since, what the filing took of deferral now moves to pending."""
        if not any(map(self._terms.ends_year, order.as_of.through(self._month.plus(-1)))):
            amount = order.out_of_deferral(account.code) - moved_already
            pending, deferral = account.sub_account("pending"), account.sub_account("deferral")
            memo = f"Deferred through {order.as_of} moves to pending ({order.name})"
            self.move("out-of-cycle move", pending, deferral, amount, memo=memo, cite=order.cited(self._terms.cite))
            interest = self._simple_interest_in(order, account, IN_THE_YEAR)
            self._move_simple_interest(account, left_of(interest, before=amount + moved_already, after=amount))

    def offset_earnings(self, order: Order, account: Balancing) -> None:
        if liability := self._terms.liability():
            amount, cite = -order.figure(account.code, "earnings offset"), order.cited(self._terms.cite)
            pending, owed = account.sub_account("pending"), liability.sub_account("pending")
            memo = f"Excess earnings set against the surcharge ({order.name})"
            self.move("earnings offset", pending, owed, amount, memo=memo, cite=cite)
            self.taken[pending] -= amount
            self.taken[owed] += amount

    def move_into_rates(self, orders: Orders, rulings: list[Ruling], arithmetic: Arithmetic) -> None:
        """All of pending moves, with its interest since the filing, unless some of it is not the filing's to move."""
        for order, account in orders_taking_effect(self._terms, orders, self._month):
            pending, amortization = account.sub_account("pending"), account.sub_account("amortization")
            amount, choice, before = self.balances[pending], "", self.balances[pending]
            if self.holds_more(order, account, orders, rulings, arithmetic) or order.leaves_some_pending(account.code):
                amount, choice = order.into_rates(account.code), "carry-over"
            memo, cite = f"Moves into rates ({order.name})", order.cited(self._terms.cite)
            self.move("move to rates", amortization, pending, amount, memo=memo, cite=cite, choice=choice)
            if self._compounding.is_simple("pending", self._month):
                left = self.uncompounded[pending] - self._simple_interest_in(order, account, INTO_RATES)
                self.uncompounded[pending] = left_of(left, before=before, after=self.balances[pending])
            if self._compounding.is_simple("amortization", self._month):
                self.uncompounded[amortization] = NOTHING

    def holds_more(
        self, order: Order, account: Balancing, orders: Orders, rulings: list[Ruling], arithmetic: Arithmetic
    ) -> bool:
        """Whether pending has taken in something that the filing did not count."""
        if account.is_liability:
            return arithmetic.rule(holds_other_earnings)(order, orders, rulings)
        return any(map(self._terms.ends_year, order.as_of.plus(1).through(self._month.plus(-1))))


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

"""What is dated the 1st: opening balances, the year-end move, and the entries of filings."""

from collections import defaultdict

from accounts.calculation.balancing import Balancing
from accounts.calculation.month import Calculation
from accounts.calculation.orders import Order
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import CLOSING, balancing
from accounts.mechanisms.mechanism import Mechanism
from ledger.figures import NOTHING, Figure, total
from ledger.workings import Move, Working


class FirstOfMonth:
    """One mechanism's balances after those entries, starting from the closing balances in `previous`."""

    def __init__(self, calc: Calculation, mechanism: Mechanism, previous: Working, label_ending: str = "") -> None:
        self._calc, self._mechanism, self._ending = calc, mechanism, label_ending
        self.moves: list[Move] = []
        self.balances: defaultdict[str, Figure] = defaultdict(lambda: NOTHING)
        self.moved_out_of: set[str] = set()
        accounts = mechanism.balancing_accounts()
        for account in accounts:
            self._open(account, previous)
        for account in accounts:
            if not account.is_liability and mechanism.ends_year(calc.month.plus(-1)):
                self._end_the_year(account)
            self._book_tests(account)
        # Groups come before the earnings liability, which an offset draws on.
        for account in accounts:
            for order in calc.orders.taking_effect(mechanism.name, calc.month):
                if order.sets_rate(account.code):
                    self._book_order(order, account)

    def _move(
        self, kind: str, sub_account: str, other: str, amount: Figure, *, memo: str, cite: str = "", choice: str = ""
    ) -> None:
        if not amount.in_use:
            return
        memo, cite = f"{balancing(sub_account)}: {memo}", cite or self._mechanism.cite
        amount = self._calc.step(sub_account, kind + self._ending, amount, cite=cite, choice=choice)
        self.moves.append(self._calc.working.move(kind, sub_account, other, amount, memo=memo, cite=cite))
        self.balances[sub_account] += amount
        self.balances[other] -= amount
        if amount.value:
            self.moved_out_of.add(sub_account if kind in ("write-off", "disallowance") else other)

    def _open(self, account: Balancing, previous: Working) -> None:
        for stage in account.stages:
            sub_account = account.sub_account(stage)
            if carried := previous.get(sub_account, CLOSING):
                self.balances[sub_account] = carried
            else:
                opening = self._mechanism.opening_balance(sub_account)
                self._move("opening", sub_account, OPENING, opening, memo=f"Opening balance, {stage}")

    def _end_the_year(self, account: Balancing) -> None:
        deferral, memo = account.sub_account("deferral"), f"Year ended {self._calc.month.plus(-1)} moves to pending"
        self._move("year-end move", account.sub_account("pending"), deferral, self.balances[deferral], memo=memo)
        self.moved_out_of.add(deferral)

    def _book_tests(self, account: Balancing) -> None:
        """Post whatever an accrual, an approval or a withdrawal has changed since last month."""
        calc = self._calc
        changes = []
        for name, as_of in calc.orders.periods(self._mechanism.name):
            now, before = (calc.orders.tests_booked(name, as_of, by) for by in (calc.month, calc.month.plus(-1)))
            if now is not before:
                changes.append((now, before))

        def change(figure: str) -> Figure:
            def of(order: Order | None) -> Figure:
                return order.figure(account.code, figure) if order else NOTHING

            return total(of(now) - of(before) for now, before in changes)

        filings = "; ".join(
            f"{order.name}{'' if now else ', withdrawn'}" for now, before in changes if (order := now or before)
        )
        pending, side = account.sub_account("pending"), account.deferral_side
        self._move("write-off", pending, side, -change("written off"), memo=f"Held back by the tests ({filings})")
        excess = change("earnings deferral")
        self._move("earnings deferral", pending, side, excess, memo=f"Earnings above the band ({filings})")

    def _book_order(self, order: Order, account: Balancing) -> None:
        code, mechanism, pending = account.code, self._mechanism, account.sub_account("pending")
        cite = f"{mechanism.cite}; docket {order.docket}" if order.docket else mechanism.cite

        def to_pending(kind: str, other: str, amount: Figure, memo: str) -> None:
            self._move(kind, pending, other, amount, memo=f"{memo} ({order.name})", cite=cite)

        if not any(map(mechanism.ends_year, order.as_of.through(order.effective.plus(-1)))):
            memo = f"Deferred through {order.as_of} moves to pending"
            to_pending("out-of-cycle move", account.sub_account("deferral"), order.figure(code, "year balance"), memo)
        disallowed = order.figure(code, "disallowed")
        to_pending("disallowance", mechanism.accounts.disallowed, -disallowed, "Disallowed by order")
        if liability := mechanism.liability():
            offset, memo = order.figure(code, "earnings offset"), "Excess earnings set against the surcharge"
            to_pending("earnings offset", liability.sub_account("pending"), -offset, memo)
        amount, choice = self.balances[pending], ""
        if order.figure(code, "carried over").value or self._holds_more(order, account):
            amount, choice = order.into_rates(code), "carry-over"
        amortization, memo = account.sub_account("amortization"), f"Moves into rates ({order.name})"
        self._move("move to rates", amortization, pending, amount, memo=memo, cite=cite, choice=choice)

    def _holds_more(self, order: Order, account: Balancing) -> bool:
        """A later year's end, or another year's excess earnings, may have added what this filing never saw."""
        if not account.is_liability:
            return any(map(self._mechanism.ends_year, order.as_of.plus(1).through(order.effective.plus(-1))))
        orders = self._calc.orders
        return any(
            orders.tests_booked(*period, order.effective) is not orders.tests_booked(*period, order.as_of)
            for period in orders.periods(self._mechanism.name)
            if period != (order.series, order.as_of)
        )

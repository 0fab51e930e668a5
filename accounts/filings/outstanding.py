"""What approved orders have yet to do. A filing starts from balances that have all of it done."""

from collections import defaultdict

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from ledger.figures import NOTHING, Figure, total


class Balances:
    """An account's stages at a filing's balance date, once every earlier order has done its work."""

    def __init__(self, history: History, paper: Workpaper, account: Balancing) -> None:
        self._paper, self._account = paper, account
        self._at = max(paper.as_of, paper.terms.starts.plus(-1))
        self._held: defaultdict[str, Figure] = defaultdict(lambda: NOTHING)
        for stage in account.stages:
            self._held[stage] = history.balance(account.sub_account(stage), self._at)
        approved = paper.orders.approved(paper.terms.name)
        self.waiting = [order for order in approved if order.as_of <= paper.as_of and self._is_waiting(order)]
        for order in self.waiting:
            self._carry_out(order)

    def __getitem__(self, stage: str) -> Figure:
        return self._held[stage]

    def _is_waiting(self, order: Order) -> bool:
        return self._at < order.effective <= self._paper.month and self._account.code in order.figures

    def _carry_out(self, order: Order) -> None:
        code, terms = self._account.code, self._paper.terms
        if not any(map(terms.ends_year, order.as_of.through(self._at.plus(-1)))):
            self._move(order.figure(code, "year balance"), out_of="deferral", into="pending")
        accrued = self._paper.orders.accrual(terms.name, order.as_of, self._at)

        def beyond_the_accrual(name: str) -> Figure:
            return order.figure(code, name) - (accrued.figure(code, name) if accrued else NOTHING)

        self._held["pending"] += beyond_the_accrual("earnings deferral")
        self._held["pending"] -= beyond_the_accrual("written off")
        self._held["pending"] -= order.figure(code, "disallowed") + order.figure(code, "earnings offset")
        if self._account.is_liability:
            self._held["pending"] += total(order.figure(group, "earnings offset") for group in order.figures)
        self._move(order.into_rates(code), out_of="pending", into="amortization")

    def _move(self, amount: Figure, *, out_of: str, into: str) -> None:
        self._held[out_of] -= amount
        self._held[into] += amount

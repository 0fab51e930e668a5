"""What is dated the 1st: opening balances, the year-end move, and the entries of filings."""

from collections import defaultdict

from accounts.calculation.month import Calculation
from accounts.calculation.orders import Order
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import CLOSING
from accounts.mechanisms.mechanism import Balancing, Mechanism
from ledger.figures import ZERO, Figure, leaf, total
from ledger.workings import Move, Working


class FirstOfMonth:
    """One mechanism's balances after those entries, starting from the closing balances in `previous`."""

    def __init__(self, calc: Calculation, mechanism: Mechanism, previous: Working, label_ending: str = "") -> None:
        self._calc, self._mechanism, self._ending = calc, mechanism, label_ending
        self.moves: list[Move] = []
        self.balances: defaultdict[str, Figure] = defaultdict(lambda: ZERO)
        self.moved_out_of: set[str] = set()
        accounts = mechanism.balancing_accounts()
        for account in accounts:
            self._open(account, previous)
        last_month = calc.month.plus(-1)
        taking_effect = [order for order in calc.orders.approved(mechanism.name) if order.effective == calc.month]
        for account in accounts:
            if account.own and mechanism.ends_year(last_month):
                deferral, memo = f"{account.code}.deferral", f"Year ended {last_month} moves to pending"
                self._move("year-end move", account, "pending", deferral, self.balances[deferral], memo)
                self.moved_out_of.add(deferral)
            self._book_tests(account)
        # Groups come before the earnings liability, which an offset draws on.
        for account in accounts:
            for order in taking_effect:
                if order.sets_rate(account.code):
                    self._book_order(order, account, accounts[-1])

    def _move(
        self,
        kind: str,
        account: Balancing,
        stage: str,
        other: str,
        amount: Figure,
        memo: str,
        cite: str = "",
        choice: str = "",
    ) -> None:
        if amount is ZERO:
            return
        sub_account, label, cite = f"{account.code}.{stage}", kind + self._ending, cite or self._mechanism.cite
        amount = self._calc.step(sub_account, label, amount, cite=cite, choice=choice)
        self.moves.append(
            Move(kind, sub_account, other, amount.cents, sub_account, label, f"{account.code}: {memo}", cite)
        )
        self.balances[sub_account] += amount
        self.balances[other] -= amount
        if amount.value:
            self.moved_out_of.add(sub_account if kind in ("write-off", "disallowance") else other)

    def _open(self, account: Balancing, previous: Working) -> None:
        for stage in account.stages:
            if carried := previous.get(f"{account.code}.{stage}", CLOSING):
                self.balances[f"{account.code}.{stage}"] = carried
            elif account.own and (opening := getattr(account.own.opening, stage)):
                key = f"mechanisms.{self._mechanism.name}.groups.{account.name}.opening.{stage}"
                figure = leaf("tariff", opening, key, "", "opening balance")
                self._move("opening", account, stage, OPENING, figure, f"Opening balance, {stage}")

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
                return order.figure(account.code, figure) if order else ZERO

            return total(of(now) - of(before) for now, before in changes)

        filings = "; ".join(
            f"{order.name}{'' if now else ', withdrawn'}" for now, before in changes if (order := now or before)
        )
        side = account.deferral_side
        self._move("write-off", account, "pending", side, -change("written off"), f"Held back by the tests ({filings})")
        self._move(
            "earnings deferral",
            account,
            "pending",
            side,
            change("earnings deferral"),
            f"Earnings above the band ({filings})",
        )

    def _book_order(self, order: Order, account: Balancing, earnings: Balancing) -> None:
        code, mechanism = account.code, self._mechanism
        pending, cite = f"{code}.pending", f"{mechanism.cite}{f'; docket {order.docket}' if order.docket else ''}"
        year_ends = [month for month in order.as_of.through(order.effective.plus(-1)) if mechanism.ends_year(month)]

        def move(kind: str, stage: str, other: str, amount: Figure, memo: str) -> None:
            self._move(kind, account, stage, other, amount, f"{memo} ({order.name})", cite)

        if account.own and not year_ends:
            move(
                "out-of-cycle move",
                "pending",
                f"{code}.deferral",
                order.figure(code, "year balance"),
                f"Deferred through {order.as_of} moves to pending",
            )
        move(
            "disallowance",
            "pending",
            mechanism.accounts.disallowed,
            -order.figure(code, "disallowed"),
            "Disallowed by order",
        )
        move(
            "earnings offset",
            "pending",
            f"{earnings.code}.pending",
            -order.figure(code, "earnings offset"),
            "Excess earnings set against the surcharge",
        )
        # A later year's end, or another year's excess earnings, may have added what this filing never saw.
        orders = self._calc.orders
        holds_more = (
            any(month > order.as_of for month in year_ends)
            if account.own
            else any(
                orders.tests_booked(*period, order.effective) is not orders.tests_booked(*period, order.as_of)
                for period in orders.periods(mechanism.name)
                if period != (order.series, order.as_of)
            )
        )
        if order.figure(code, "carried over").value or holds_more:
            amount = order.figure(code, "to amortize") - order.figure(code, "residual")
            self._move(
                "move to rates",
                account,
                "amortization",
                pending,
                amount,
                f"Moves into rates ({order.name})",
                cite,
                "carry-over",
            )
        else:
            move("move to rates", "amortization", pending, self.balances[pending], "Moves into rates")

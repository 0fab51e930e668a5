"""A filing's amounts against the entries in the journal, with the items that reconcile them."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from accounts.calculation.orders import KINDS, Orders
from accounts.chart.sub_accounts import CLOSING
from ledger.figures import NOTHING, Figure, given, leaves, total
from ledger.money import dollars, to_cents
from ledger.months import Month
from ledger.records import Entry
from ledger.workings import Unit
from reports.filings.recorded import Filing
from reports.scope import Scope

_PART = "tie to the ledger"
_TESTS = ("write-off", "earnings deferral")


class Line(NamedTuple):
    part: str
    account: str
    label: str
    figure: Figure
    unit: Unit = "money"
    ledger: int | None = None  # the cents in the journal, once they are posted
    note: str = ""
    is_result: bool = False

    @property
    def difference(self) -> int | None:
        return None if self.ledger is None else self.figure.cents - self.ledger


class Ledger:
    """What the journal holds for a filing."""

    def __init__(self, scope: Scope, filing: Filing) -> None:
        self._scope, self._filing, self._order = scope, filing, filing.order
        self._orders = Orders(scope.today.records(*KINDS))
        self._last = min(filing.order.effective, scope.open_month.plus(-1))
        self._entries = list(scope.today.entries(filing.order.as_of.plus(1), self._last))
        is_approved = filing.record is not None and filing.record.kind == "approve"
        self._in_effect = is_approved and filing.order.effective < scope.open_month
        self._waiting = f"to be posted in {filing.order.effective}" if is_approved else "awaits the order"

    def _posted(self, sub_account: str, which: Callable[[Entry], bool]) -> int:
        return sum(
            p.cents for entry in filter(which, self._entries) for p in entry.postings if p.account == sub_account
        )

    def _by_the_order(self, sub_account: str, *kinds: str) -> int | None:
        return (
            self._posted(sub_account, lambda e: e.kind in kinds and e.month == self._order.effective)
            if self._in_effect
            else None
        )

    def _held(self, sub_account: str) -> int:
        """At the filing's date. Opening balances count, although they are posted with a mechanism's first close."""
        balance = self._scope.today.balances(self._order.as_of).get(sub_account, 0)
        return balance + self._posted(sub_account, lambda entry: entry.kind == "opening")

    def _tested(self, account: str, kind: str, name: str, sign: int) -> int | None:
        """An entry may serve two years' filings, so the other years' part is taken out."""
        order, orders = self._order, self._orders

        def booked(as_of: Month, by: Month) -> int:
            found = orders.tests_booked(order.mechanism, as_of, by)
            return sign * found.figure(account, name).cents if found else 0

        in_books = orders.tests_booked(order.mechanism, order.as_of, self._last)
        if (
            not (in_books and self._filing.record)
            or booked(order.as_of, self._last) != sign * order.figure(account, name).cents
        ):
            return None
        periods = (as_of for _, as_of in orders.periods(order.mechanism) if as_of != order.as_of)
        others = sum(booked(as_of, self._last) - booked(as_of, order.as_of) for as_of in periods)
        return self._posted(f"{account}.pending", lambda entry: entry.kind == kind) - others

    def _tie(
        self,
        account: str,
        label: str,
        figure: Figure,
        cents: int | None,
        first: str = "",
        items: dict[str, int] | None = None,
    ) -> Iterator[Line]:
        """Where there are reconciling items, `first` labels the figure above them."""
        lines = [
            Line(_PART, account, what, given(dollars(n), f"{account}: {what}", "the journal"))
            for what, n in (items or {}).items()
            if n
        ]
        if lines:
            yield from (Line(_PART, account, first, figure), *lines)
        figure = total([figure, *(line.figure for line in lines)])
        yield Line(
            _PART, account, label, figure, ledger=cents, note=self._waiting * (cents is None), is_result=bool(lines)
        )

    def ties(self, account: str) -> Iterator[Line]:
        filing, pending = self._filing, f"{account}.pending"
        if self._scope.open_month > self._scope.book.first_month <= self._order.as_of.plus(1):
            yield from self._balances(account)
        own = 0
        for label, kind, name, sign in (
            ("written off", _TESTS[0], "written off", -1),
            ("deferred for refund", _TESTS[1], _TESTS[1], 1),
        ):
            figure = filing.booked(account, name)
            if figure.in_use and (figure.value or sign > 0 or (account, "earnings limit") in filing.working.steps):
                posted = self._tested(account, kind, name, sign)
                own += posted or 0
                yield from self._tie(account, label, figure if sign > 0 else -figure, posted)
        for name, kind in (("disallowed", "disallowance"), ("earnings offset", "earnings offset")):
            if (figure := filing.booked(account, name)).in_use:
                yield from self._tie(account, name, -figure, self._by_the_order(pending, kind))
        if self._order.sets_rate(account):
            moves = filing.booked(account, "to amortize") - filing.booked(account, "residual")
            moved = self._by_the_order(f"{account}.amortization", "move to rates")
            yield from self._tie(
                account,
                "moved to amortization",
                moves,
                moved,
                "went into rates, less the residual already there",
                self._since(account, own),
            )

    def _balances(self, account: str) -> Iterator[Line]:
        working, as_of = self._filing.working, self._order.as_of
        if (account, "year balance") not in working.steps:
            return
        figure, as_booked = (
            working[account, "year balance"] + working[account, "carried in"],
            self._scope.as_booked(as_of),
        )
        used = [
            leaf for label in ("year balance", "carried in") for leaf in leaves(working.steps[account, label].formula)
        ]
        closing = {leaf[2]: to_cents(Fraction(leaf[1])) for leaf in used if leaf[0] == "step" and leaf[3] == CLOSING}
        items = {
            "corrections that the ledger posted later": sum(
                (as_booked.get(code, CLOSING) or NOTHING).cents - cents for code, cents in closing.items()
            )
        }
        if any(leaf[0] == "step" and leaf[3] != CLOSING for leaf in used):
            items["taken by earlier filings, not yet in effect then"] = sum(closing.values()) - figure.cents
        held = self._held(f"{account}.deferral") + self._held(f"{account}.pending")
        yield from self._tie(
            account,
            f"deferral and pending at the end of {as_of}",
            figure,
            held,
            "deferred and carried in, as filed",
            items,
        )

    def _since(self, account: str, own: int) -> dict[str, int]:
        """With nothing carried over, all of pending moves, and with it whatever has been added since the filing."""
        order, pending = self._order, f"{account}.pending"
        step = (
            self._scope.as_booked(order.effective).steps.get((f"{account}.amortization", "move to rates"))
            if self._in_effect
            else None
        )
        if step is None or step.choice:
            return {}

        def before(which: Callable[[Entry], bool]) -> int:
            return self._posted(pending, lambda entry: entry.month < order.effective and which(entry))

        counted = total(self._filing.working.get(account, label) or NOTHING for label in ("year balance", "carried in"))
        joined = self._posted(pending, lambda entry: entry.kind == "year-end move") + (
            self._by_the_order(pending, "out-of-cycle move") or 0
        )
        of_filings = before(
            lambda entry: entry.kind in ("out-of-cycle move", "disallowance", "earnings offset", "move to rates")
        )
        return {
            f"interest on pending since {order.as_of}": before(lambda entry: entry.kind == "interest"),
            "corrections and manual entries since then": before(
                lambda entry: entry.column == "adjusted" or not entry.label
            ),
            "entries of other filings since then": of_filings
            + self._posted(pending, lambda entry: entry.kind in _TESTS)
            - own,
            "counted by the filing before the ledger had it": self._held(pending) + joined - counted.cents,
        }

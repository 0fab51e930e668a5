"""A filing's amounts against the entries in the journal, with the items that reconcile them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partial
from typing import NamedTuple

from accounts.calculation.orders import Order
from accounts.calculation.rulings import EXCESS_EARNINGS, WRITE_OFF, amounts_ruled
from accounts.chart.sub_accounts import (
    CLOSING,
    INTEREST_ADJUSTMENT,
    MANUAL_ON_THE_FIRST,
    OPENING_INTEREST,
    STAGE_ADJUSTMENT,
    STAGES,
    balancing,
)
from ledger.figures import Figure, given, leaves, total
from ledger.money import dollars, to_cents
from ledger.records import Entry
from ledger.workings import Unit, Working
from reports.earnings_test.journal import Journal
from reports.filings.recorded import Filing
from reports.model import capital
from reports.step_figures import as_stored, readable
from reports.wording.names import Names

OWN = "annual steps"
_PART = "tie to the ledger"
_TESTS = (WRITE_OFF, EXCESS_EARNINGS)
_OF_ORDERS = ("out-of-cycle move", "disallowance", "earnings offset", "move to rates")
_WITH_WHAT_WAS_TAKEN = "interest and moves that followed their principal"
# Programs keep the labels on the left.
_FOR_PEOPLE = {
    _WITH_WHAT_WAS_TAKEN: "interest and transfers on what was written off, disallowed or shared",
    # Under an order, what is carried over may still be the cap's doing.
    "held back by the order, and carried over": "carried over as ordered",
}


class Line(NamedTuple):
    part: str
    account: str
    label: str
    figure: Figure
    unit: Unit = "money"
    ledger: int | None = None  # the cents in the journal, once they are posted
    note: str = ""
    is_result: bool = False
    is_memo: bool = False  # it explains the others to a reader, and is not among the rows that programs get

    def in_words(self, names: Names) -> str:
        if self.part == OWN:
            return names.line(self.label)
        return capital(_FOR_PEOPLE.get(self.label, self.label))

    @property
    def amount(self) -> Decimal:
        formula = self.figure.formula
        return as_stored(formula[1], self.unit) if formula[0] == "step" else readable(self.figure.value, self.unit)

    @property
    def difference(self) -> int | None:
        return None if self.ledger is None else self.figure.cents - self.ledger


def _from_the_journal(account: str, label: str, cents: int) -> Figure:
    return given(dollars(cents), f"{account}: {_FOR_PEOPLE.get(label, label)}", "the journal")


def _posted(entries: list[Entry], sub_account: str, which: Callable[[Entry], bool] = lambda _: True) -> int:
    return sum(line.cents for entry in filter(which, entries) for line in entry.postings if line.account == sub_account)


def _ruled(order: Order | None, kind: str, account: str) -> int:
    if order is None or account not in order.figures:
        return 0
    amounts = amounts_ruled(replace(order, figures={account: order.figures[account]}))
    return sum(amount.cents for key, amount in amounts if key[0] == kind)


class Ledger:
    """What the journal holds for a filing."""

    def __init__(self, journal: Journal, filing: Filing) -> None:
        scope, self._journal = journal.scope, journal
        self._scope, self._filing, self._order = scope, filing, filing.order
        self._orders, as_of = journal.orders, filing.order.as_of
        self._last = min(filing.order.effective, scope.open_month.plus(-1))
        self._since = journal.entries(as_of.plus(1), self._last)
        self._last_month = journal.entries(as_of, as_of)  # an early accrual is posted in it
        is_approved = filing.record is not None and filing.record.kind == "approve"
        self._in_effect = is_approved and filing.order.effective < scope.open_month
        self._waiting = f"to be posted in {filing.order.effective}" if is_approved else "awaits the order"

    def ties(self, account: str) -> Iterator[Line]:
        filing, order, pending = self._filing, self._order, f"{account}.pending"
        begins, open_month = self._scope.book.first_month, self._scope.open_month
        if open_month > begins and begins.plus(-1) <= order.as_of < open_month:  # the ledger has that month's end
            yield from self._balances(account)
        written_off = filing.booked(account, "written off") + filing.working.or_nothing(
            account, "written off for corrected years"
        )
        if written_off.value or (account, "earnings limit") in filing.working.steps:
            yield from self._tie(account, "written off", -written_off, self._tested(account, WRITE_OFF))
        shared = filing.booked(account, "shared") + filing.working.or_nothing(account, "shared for corrected years")
        excess = filing.booked(account, "earnings deferral")
        if shared.in_use and not excess.in_use:
            yield from self._tie(account, "shared", -shared, self._tested(account, EXCESS_EARNINGS))
        if excess.in_use:
            excess -= shared
            opening = {"already in the opening balance": -filing.booked(account, "in the opening balance").cents}
            posted = self._tested(account, EXCESS_EARNINGS)
            yield from self._tie(account, "deferred for refund", excess, posted, first="excess earnings", items=opening)
        for name, kind in (("disallowed", "disallowance"), ("earnings offset", "earnings offset")):
            if (figure := filing.booked(account, name)).in_use:
                yield from self._tie(account, name, -figure, self._by_the_order(pending, kind))
        if order.sets_rate(account):
            yield from self._into_amortization(account)
            yield from self._also_that_day(account)

    def _into_amortization(self, account: str) -> Iterator[Line]:
        into_rates, residual = (self._filing.booked(account, name) for name in ("to amortize", "residual"))
        first, *rest = self._tie(
            account,
            "moved to amortization",
            into_rates - residual,
            self._by_the_order(f"{account}.amortization", "move to rates"),
            first="went into rates, less the residual already there",
            items=self._added_since(account),
        )
        if residual.value:
            yield Line(_PART, account, "went into rates", into_rates, is_memo=True)
            is_whole = residual.value == self._filing.working.or_nothing(account, "residual").value
            which = "which amortization held already" if is_whole else "net of the write-off for corrected years"
            yield Line(_PART, account, f"less the residual, {which}", -residual, is_memo=True)
            first = first._replace(is_result=True)
        yield from (first, *rest)

    def _also_that_day(self, account: str) -> Iterator[Line]:
        """The other entries of the day that the order takes effect, which the roll-forward nets with the move."""
        moved = self._by_the_order(f"{account}.amortization", STAGE_ADJUSTMENT)
        interest = sum(self._by_the_order(f"{account}.{stage}", INTEREST_ADJUSTMENT) or 0 for stage in STAGES)
        for label, cents in (
            ("memo: also moved that day, for what was written off, disallowed or shared", moved),
            ("memo: interest adjusted that day, on what was written off, disallowed or shared", interest),
        ):
            if cents:
                figure = _from_the_journal(account, label.removeprefix("memo: "), cents)
                yield Line(_PART, account, label, figure, is_memo=True)

    def _tie(
        self,
        account: str,
        label: str,
        figure: Figure,
        cents: int | None,
        *,
        first: str = "",
        items: dict[str, int] | None = None,
    ) -> Iterator[Line]:
        """Where there are reconciling items, `first` labels the figure above them."""
        lines = [
            Line(_PART, account, what, _from_the_journal(account, what, amount))
            for what, amount in (items or {}).items()
            if amount
        ]
        if lines:
            yield from (Line(_PART, account, first, figure), *lines)
        figure, note = total([figure, *(line.figure for line in lines)]), self._waiting if cents is None else ""
        yield Line(_PART, account, label, figure, ledger=cents, note=note, is_result=bool(lines))

    def _by_the_order(self, sub_account: str, kind: str) -> int | None:
        if not self._in_effect:
            return None
        return _posted(
            self._since[balancing(sub_account)],
            sub_account,
            lambda entry: (entry.kind, entry.month) == (kind, self._order.effective),
        )

    def _held(self, sub_account: str) -> int:
        """At the filing's date. Opening balances count, although they are posted with a mechanism's first close."""
        balance = self._journal.balances(self._order.as_of).get(sub_account, 0)
        return balance + _posted(
            self._since[balancing(sub_account)], sub_account, lambda entry: entry.kind == "opening"
        )

    def _before_rates(self, entries: list[Entry], account: str, *kinds: str) -> int:
        return sum(
            _posted(entries, f"{account}.{stage}", lambda e: e.kind in kinds) for stage in ("deferral", "pending")
        )

    def _tested(self, account: str, kind: str) -> int | None:
        """An entry may serve two years' filings, so the other years' part is taken out."""
        order = self._order
        in_books = self._orders.tests_booked(order.mechanism, order.as_of, self._last)
        if not (in_books and self._filing.record) or _ruled(in_books, kind, account) != _ruled(order, kind, account):
            return None
        others = sum(_ruled(now, kind, account) - _ruled(was, kind, account) for was, now in self._others_since)
        return self._before_rates([*self._last_month[account], *self._since[account]], account, kind) - others

    @cached_property
    def _others_since(self) -> list[tuple[Order | None, Order | None]]:
        """For each other year whose tests were booked anew in these months: what stood before, and what stands now."""
        order, booked = self._order, partial(self._orders.tests_booked, self._order.mechanism)
        periods = (as_of for _, as_of in self._orders.periods(order.mechanism) if as_of != order.as_of)
        both = ((booked(as_of, order.as_of.plus(-1)), booked(as_of, self._last)) for as_of in periods)
        return [(was, now) for was, now in both if was is not now]

    @cached_property
    def _as_the_filing_saw_it(self) -> Working:
        """The month of its balances, with any correction that was not posted yet."""
        as_of, record, today = self._order.as_of, self._filing.record, self._scope.today
        unsaved = next((each for each in self._filing.unsaved[:-1] if each.month == as_of), None)
        own = today.working(as_of, record.number) if record else unsaved
        return own or (today.before(record.number) if record else today).working(as_of) or Working(as_of)

    def _balances(self, account: str) -> Iterator[Line]:
        working, as_of = self._filing.working, self._order.as_of
        if (account, "year balance") not in working.steps:
            return
        codes, labels = [f"{account}.deferral", f"{account}.pending"], ("year balance", "carried in")
        filed = total(working[account, label] for label in labels)
        seen, booked = (
            total(month.or_nothing(code, CLOSING) for code in codes).cents
            for month in (self._as_the_filing_saw_it, self._journal.as_booked(as_of))
        )
        held = sum(map(self._held, codes))
        used = [each for label in labels for each in leaves(working.steps[account, label].formula)]
        by_hand = sum(to_cents(Fraction(each[1])) for each in used if each[0] == "given" and each[3] == "the journal")
        items = {
            "corrections that the ledger posted later": booked - seen,
            "opening balances entered by hand": -by_hand,
        }
        if any(each[0] == "step" and (each[3], each[4]) != (CLOSING, as_of) for each in used):
            start = seen if self._journal.as_booked(as_of).steps else held
            items["accruals, earlier filings and reversed entries, with their interest"] = start + by_hand - filed.cents
        label = f"deferral and pending at the end of {as_of}"
        yield from self._tie(account, label, filed, held, first="deferred and carried in, as filed", items=items)

    def _added_since(self, account: str) -> dict[str, int]:
        """With nothing carried over, all of pending moves, and with it whatever has been added since the filing."""
        order, pending, working = self._order, f"{account}.pending", self._filing.working
        effective = self._journal.as_booked(order.effective) if self._in_effect else Working(order.effective)
        step = effective.steps.get((f"{account}.amortization", "move to rates"))
        if step is None or step.choice:
            return {}
        earlier = [entry for entry in self._since[account] if entry.month < order.effective]
        # The effective month's last day, and its corrections, come after the move.
        up_to_the_move = [
            entry for entry in self._since[account] if entry.date <= order.effective.first_day.isoformat()
        ]

        def of_kinds(entries: list[Entry], *kinds: str) -> int:
            return _posted(entries, pending, lambda entry: entry.kind in kinds)

        own = sum(self._tested(account, kind) or 0 for kind in _TESTS)
        accrued_early = self._orders.accrual(order.series, order.as_of, by=order.as_of)
        early = sum(_ruled(accrued_early, kind, account) for kind in _TESTS)
        joined = of_kinds(self._since[account], "year-end move") + (
            self._by_the_order(pending, "out-of-cycle move") or 0
        )
        counted = total(working.or_nothing(account, label) for label in ("year balance", "carried in"))
        moved_for_corrections = working.or_nothing(account, "residual") - self._filing.booked(account, "residual")
        by_hand = _posted(earlier, pending, lambda entry: entry.column == "adjusted" or not entry.label)
        return {
            f"interest on pending since {order.as_of}": of_kinds(earlier, "interest"),
            _WITH_WHAT_WAS_TAKEN: (
                of_kinds(up_to_the_move, OPENING_INTEREST, INTEREST_ADJUSTMENT, STAGE_ADJUSTMENT)
                + (working.or_nothing(account, "interest on that") - moved_for_corrections).cents
                + working.or_nothing(account, "interest on what is shared").cents
            ),
            "corrections and manual entries since then": by_hand
            + effective.or_nothing(pending, MANUAL_ON_THE_FIRST).cents,
            "entries of other filings since then": of_kinds(earlier, *_OF_ORDERS)
            + of_kinds(up_to_the_move, *_TESTS)
            - (own - early),
            "counted by the filing before the ledger had it": self._held(pending) + joined - early - counted.cents,
        }

"""Filings as recorded: accrued, approved or withdrawn. A close books their figures, and never recomputes them."""

from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from accounts.chart.sub_accounts import EARNINGS
from ledger.figures import NOTHING, Figure, leaf
from ledger.months import Month
from ledger.records import Record

KINDS = ("accrue", "approve", "withdraw")
FROM_DEFERRAL = "carried in that moves from deferral"
RATE_OF_SCHEDULE = "rate, schedule "  # and then its code, where an order gives each its own
ADJUSTMENT = "rate adjustment"  # the subject of a gas filing's present and proposed rates


@dataclass(frozen=True, eq=False)
class Order:
    record: int
    recorded_in: Month
    # The mechanism's name. Orders that only refund its earnings liability form a series of their own, `NAME.earnings`.
    series: str
    as_of: Month
    effective: Month
    docket: str
    recovery_months: int
    # account: figure's name: [label of its step, value]
    figures: dict[str, dict[str, list[str]]]
    until: dict[str, str]
    is_approval: bool = True
    # By account, the records of earlier orders whose rates run on beside its own.
    runs_beside: dict[str, list[int]] = field(default_factory=dict)
    # By their balance dates, the cents of other years' excess earnings that it counts on. Release 1.0 did not say.
    draws_on: dict[str, int] | None = None
    # For a filing of release 1.0 on a year before the book, the cents of excess earnings brought in by hand by then.
    opening_by_hand: int = 0

    @classmethod
    def of(cls, record: Record) -> "Order":
        detail = record.detail
        return cls(
            record=record.number,
            recorded_in=record.month,
            series=detail["series"],
            as_of=Month(detail["as_of"]),
            effective=Month(detail["effective"]),
            docket=detail["docket"],
            recovery_months=detail["recovery_months"],
            figures=detail["figures"],
            until=detail["until"],
            is_approval=record.kind == "approve",
            runs_beside=detail.get("runs_beside", {}),
            draws_on=detail.get("draws_on"),
        )

    def detail(self) -> dict[str, Any]:
        derived = ("record", "recorded_in", "is_approval", "opening_by_hand")
        return {name: value for name, value in vars(self).items() if name not in derived}

    @property
    def is_of_release_1(self) -> bool:
        return self.draws_on is None

    @property
    def mechanism(self) -> str:
        return self.series.partition(".")[0]

    @property
    def offset_accounts(self) -> list[str]:
        """Those whose surcharge it sets excess earnings against."""
        return [account for account, figures in self.figures.items() if "earnings offset" in figures]

    @property
    def touches_earnings(self) -> bool:
        """Whether it sets excess earnings against a surcharge, or sets their refund's rate."""
        return bool(self.offset_accounts) or self.sets_rate(f"{self.mechanism}.{EARNINGS}")

    @property
    def name(self) -> str:
        return f"{self.series} filing for {self.as_of}" + (f", docket {self.docket}" if self.docket else "")

    def figure(self, account: str, name: str) -> Figure:
        """A reference to the filing's own step, or zero where the filing had no such figure."""
        if name not in self.figures.get(account, {}):
            return NOTHING
        label, value = self.figures[account][name]
        return leaf("step", value, account, label, self.effective, self.record)

    def sets_rate(self, account: str) -> bool:
        return "to amortize" in self.figures.get(account, {})

    def out_of_deferral(self, account: str) -> Figure:
        """What it takes from deferral, if it is out of cycle."""
        return self.figure(account, "year balance") + self.figure(account, FROM_DEFERRAL)

    def into_rates(self, account: str) -> Figure:
        """What it adds to the residual that amortization is expected to hold."""
        return self.figure(account, "to amortize") - self.figure(account, "residual")

    def leaves_some_pending(self, account: str) -> bool:
        """An order that only resets a rate has no carry-over among its figures, and takes nothing from pending."""
        carried_over = self.figure(account, "carried over")
        return bool(carried_over.value) or not carried_over.in_use

    def cited(self, tariff: str) -> str:
        return f"{tariff}; docket {self.docket}" if self.docket else tariff

    def last_day(self, account: str) -> date | None:
        return date.fromisoformat(self.until[account]) if account in self.until else None


class Orders:
    def __init__(self, records: Iterable[Record] = (), read: Callable[[Record], Order] = Order.of) -> None:
        self._approved: dict[tuple[str, Month], Order] = {}
        # None marks the withdrawal of an accrual.
        self._accrued: dict[tuple[str, Month], list[tuple[Month, Order | None]]] = {}
        self._setting_rates: dict[str, list[Order]] = {}  # by account, the newest first, once it is asked for
        self._in_order: dict[str | None, list[Order]] = {}  # by mechanism, once it is asked for
        for record in records:
            key = (record.detail["series"], Month(record.detail["as_of"]))
            if record.kind == "approve":
                self._approved[key] = read(record)
            elif record.kind == "withdraw" and key in self._approved:
                del self._approved[key]
            else:
                order = read(record) if record.kind == "accrue" else None
                self._accrued.setdefault(key, []).append((record.month, order))

    def _copy(self) -> "Orders":
        other = copy(self)
        other._setting_rates, other._in_order = {}, {}
        return other

    def without_approval(self, series: str, as_of: Month) -> "Orders":
        """What a filing builds on: all but an earlier approval of the same period, whose place it would take."""
        others = self._copy()
        others._approved = {key: order for key, order in self._approved.items() if key != (series, as_of)}
        return others

    def with_filing(self, order: Order) -> "Orders":
        """As if that accrual or approval were recorded."""
        more, key = self._copy(), (order.series, order.as_of)
        if order.is_approval:
            more._approved = self._approved | {key: order}
        else:
            more._accrued = self._accrued | {key: [*self._accrued.get(key, []), (order.recorded_in, order)]}
        return more

    def approved(self, mechanism: str | None = None) -> list[Order]:
        if mechanism not in self._in_order:
            found = (order for order in self._approved.values() if mechanism in (None, order.mechanism))
            self._in_order[mechanism] = sorted(found, key=lambda order: (order.effective, order.record))
        return list(self._in_order[mechanism])

    def taking_effect(self, mechanism: str, month: Month) -> list[Order]:
        return [order for order in self.approved(mechanism) if order.effective == month]

    def approval(self, series: str, as_of: Month) -> Order | None:
        return self._approved.get((series, as_of))

    def accrual(self, series: str, as_of: Month, by: Month) -> Order | None:
        history = [order for month, order in self._accrued.get((series, as_of), []) if month <= by]
        return history[-1] if history else None

    def tests_booked(self, series: str, as_of: Month, by: Month) -> Order | None:
        """The approval or accrual whose write-off and earnings deferral are in the books at the end of `by`."""
        approval = self.approval(series, as_of)
        return approval if approval and approval.effective <= by else self.accrual(series, as_of, by)

    def bookings(self, series: str, as_of: Month) -> list[tuple[Month, Order | None]]:
        """Each month in which that answer changes, with the new one."""
        approval, accruals = self.approval(series, as_of), self._accrued.get((series, as_of), [])
        months = {month for month, _ in accruals} | ({approval.effective} if approval else set())
        return [
            (month, now)
            for month in sorted(months)
            if (now := self.tests_booked(series, as_of, month)) is not self.tests_booked(series, as_of, month.plus(-1))
        ]

    def bear_on(self, mechanism: str, month: Month) -> bool:
        """Whether a filing is booked in the month, or was accrued at the year's end before it."""
        accrued = (when for key, each in self._accrued.items() if key[0] == mechanism for when, _ in each)
        return bool(self.taking_effect(mechanism, month)) or any(0 <= month.since(when) <= 1 for when in accrued)

    def drawn_on(self, order: Order) -> dict[str, int]:
        if order.draws_on is not None:
            return order.draws_on
        liability, found = f"{order.mechanism}.{EARNINGS}", {}
        for period in self.periods(order.mechanism):
            approval = self.approval(*period)
            counted = (
                approval if approval and approval.effective <= order.effective else self.accrual(*period, order.as_of)
            )
            if counted and counted.record < order.record and period[1] <= order.as_of:
                found[str(period[1])] = counted.figure(liability, "earnings deferral").cents
        if order.series == order.mechanism:
            found.pop(order.as_of, None)
        return found

    def periods(self, series: str | None = None) -> list[tuple[str, Month]]:
        return sorted(key for key in {*self._approved, *self._accrued} if series in (None, key[0]))

    def rate_order(self, account: str, month: Month) -> Order | None:
        if account not in self._setting_rates:
            self._setting_rates[account] = [order for order in reversed(self.approved()) if order.sets_rate(account)]
        return next((order for order in self._setting_rates[account] if order.effective <= month), None)

    def rate_orders(self, account: str, month: Month) -> list[Order]:
        """That one, and those whose rates it left running beside its own."""
        latest = self.rate_order(account, month)
        if latest is None:
            return []
        beside = latest.runs_beside.get(account, [])
        return [latest, *(order for order in self._approved.values() if order.record in beside)]

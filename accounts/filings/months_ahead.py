"""The months after a filing's balance date, on the forecast and at the latest known rates of interest."""

from dataclasses import replace
from decimal import Decimal
from functools import cached_property, partial
from typing import NamedTuple

from accounts.calculation import interest
from accounts.calculation.amortization import monthly_rates
from accounts.calculation.balancing import Balancing
from accounts.calculation.month import Calculation
from accounts.calculation.orders import Order
from accounts.calculation.rulings import rulings
from accounts.calculation.workpaper import Workpaper
from accounts.close.book_before_month import Lookback
from accounts.close.replay import Replay, last_in_step
from accounts.filings.outstanding import Balances
from accounts.filings.residual import expected_from
from ledger.figures import NOTHING, Figure, total
from ledger.months import Month
from ledger.workings import Working


def factors_ahead(paper: Workpaper, past: Lookback, rates: Calculation, name: str) -> interest.Factors:
    """As steps of the filing. `rates` is that month's calculation."""
    terms, subject = past.tariff.interest[name], f"{interest.subject(name)} projected"
    labels = [f"{label}, {rates.month}" for label in (interest.FACTOR, interest.CREDIT_FACTOR)]
    if not paper.working.get(subject, labels[0]):
        factors = interest.monthly_factors(rates, terms, partial(_latest_known, past, rates))
        for label, factor in zip(labels, factors, strict=True):
            if factor:
                paper.step(subject, label, factor, "factor", cite=terms.cite)
    return interest.Factors(paper.working[subject, labels[0]], paper.working.get(subject, labels[1]))


def _latest_known(past: Lookback, rates: Calculation, setting: interest.AnnualPercent) -> Figure:
    first_day = rates.month.first_day
    begun = [item for item in setting.dated if (item.start or first_day) <= first_day]
    if not begun:
        return rates.missing(setting.lacking(rates.month))
    if isinstance(begun[-1].value, Decimal):
        return setting.figure(begun[-1], begun[-1].value)
    known = past.ferc_quarters()
    month = rates.month
    while month.quarter not in known and month.quarter > min(known):
        month = month.plus(-3)
    return interest.ferc_rate(past.interest_rates(month) if month.quarter in known else rates)


class OnTheFirst(NamedTuple):
    """An account on the 1st of the effective month, just before the move into rates."""

    amortization: Figure
    uncompounded: Figure  # of amortization, after that move
    pending: Figure | None  # None where the order may not take all of it


class UntilEffective(Replay):
    """One account's months up to the new rate, as if the filing were approved. `allowed` is a step of the account."""

    CHOICE = ""

    def __init__(
        self, past: Lookback, paper: Workpaper, account: Balancing, balances: Balances, allowed: Figure, title: str
    ) -> None:
        self._paper, self._account, self._balances = paper, account, balances
        self._order = _before_any_cap(paper, account, allowed)
        orders = paper.orders.with_filing(paper.order()).with_filing(self._order)
        held = rulings(paper.terms, orders, paper.month, past.arithmetic)
        super().__init__(paper, replace(past, orders=orders), paper.terms, held, balances.never_made, title)

    @cached_property
    def _accounts(self) -> list[Balancing]:
        return [self._account]

    def _booked(self, month: Month) -> Working:
        return super()._booked(month) if month <= self._balances.at else Working(month)

    def _activity(self, month: Month, account: Balancing, stage: str) -> Figure:
        if month <= self._balances.at or stage != "amortization":
            return super()._activity(month, account, stage)
        return -expected_from(self._paper, {month: monthly_rates(account, self._paper.orders, month)})

    def _factors(self, rates: Calculation, name: str) -> interest.Factors:
        if rates.month <= self._balances.at:
            return super()._factors(rates, name)
        return factors_ahead(self._paper, self._past, rates, name)

    def on_the_first(self) -> OnTheFirst:
        paper, account, past, month = self._paper, self._account, self._past, self._paper.month
        apart = self._balances.apart() + [each.months for each in self._rulings]
        start = max(last_in_step(self._balances.at.plus(1), apart), self._terms.starts)
        first = self.first_of(month, self.play(start, month.plus(-1)))
        amortization, pending = account.sub_account("amortization"), first.balances[account.sub_account("pending")]
        if account.is_liability:  # its rate is set before the groups have their offsets
            groups = self._terms.group_accounts()
            pending += total(paper.if_in_file(group, "earnings_offset") or NOTHING for group in groups)
        holds_more = first.holds_more(self._order, account, past.orders, self._rulings, past.arithmetic(month))
        is_simple = past.compounding(self._terms).is_simple("amortization", month)
        uncompounded = NOTHING if is_simple else first.uncompounded[amortization]
        return OnTheFirst(first.balances[amortization], uncompounded, None if holds_more else pending)


def _before_any_cap(paper: Workpaper, account: Balancing, allowed: Figure) -> Order:
    figures = {name: each for name, each in paper.booked.get(account.code, {}).items() if name != "carried over"}
    figures["to amortize"] = [allowed.formula[3], allowed.formula[1]]
    return replace(paper.order(), figures={account.code: figures}, is_approval=True)

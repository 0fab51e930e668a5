"""Interest on a sub-account, under the terms that the book states."""

import calendar
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Annotated, Any, NamedTuple

from accounts.calculation import ferc_rates
from accounts.calculation.month import Calculation, if_given
from accounts.settings import plain
from accounts.settings.dated import PercentSetting, Setting, dated, optional
from accounts.settings.section import Section
from ledger.figures import NOTHING, ONE, ZERO, Figure, higher, if_over, leaf, lower, number, operation
from ledger.months import Month
from ledger.workings import Working

BALANCES = ("opening", "average", "closing")
BASES = ("twelfths", "actual/365", "actual/360", "actual/actual")
COMPOUNDINGS = ("monthly", "quarterly", "none")
FACTOR, CREDIT_FACTOR, UNCOMPOUNDED = "monthly factor", "monthly factor on a credit", "interest not yet compounded"
_percent = plain.numeric('"ferc", or a percent from 0 to below 100, such as 7.5', lambda n: 0 <= n < 100)

AnnualPercent = Setting[Decimal | str]


def _annual_percent(value: Any) -> Decimal | str:
    return "ferc" if value == "ferc" else _percent(value)


class Standing(NamedTuple):
    """A sub-account's month, before its interest."""

    stage: str
    on_the_first: Figure
    activity: Figure
    uncompounded: Figure  # the interest in it that has not compounded
    moved: bool = False  # whether money left it on the 1st
    by_hand: Figure = NOTHING  # the part of the activity that is manual entries


class InterestTerms(Section):
    annual_percent: Annotated[AnnualPercent, dated(_annual_percent)]
    balance: Annotated[Setting[str], dated(plain.one_of(*BALANCES))]
    basis: Annotated[Setting[str], dated(plain.one_of(*BASES))]
    compounding: Annotated[Setting[str], dated(plain.one_of(*COMPOUNDINGS))]
    credit_annual_percent: Annotated[AnnualPercent, dated(_annual_percent)] = optional()
    at_least_percent: PercentSetting = optional()
    factor_places: Annotated[Setting[int], dated(plain.whole(2, 12))] = optional()
    net_of_tax_percent: PercentSetting = optional()
    cite: plain.Text = ""

    def is_quarterly(self, month: Month) -> bool:
        return self.compounding.value(month) == "quarterly"

    def is_simple(self, month: Month) -> bool:
        return self.compounding.value(month) == "none"

    def is_at_ferc(self, month: Month) -> bool:
        return "ferc" in (self.annual_percent.value(month), self.credit_annual_percent.value(month))

    @property
    def is_ever_at_ferc(self) -> bool:
        return any(item.value == "ferc" for item in (*self.annual_percent.dated, *self.credit_annual_percent.dated))

    def waiting(self, month: Month, standing: Standing) -> Figure:
        """The interest that earns none this month."""
        held, balance = standing.uncompounded, standing.on_the_first
        if not self.is_simple(month):
            return held if self.is_quarterly(month) and month.number % 3 != 1 and not standing.moved else NOTHING
        if standing.stage == "amortization" and not standing.activity.value and held.value:
            return within(held, balance)
        return held if balance.value else NOTHING

    def uncompounded_after(self, month: Month, standing: Standing, waiting: Figure, interest: Figure) -> Figure:
        if not self.is_simple(month):
            return waiting + interest if self.is_quarterly(month) else NOTHING
        closing = standing.on_the_first + standing.activity + interest
        return left_of(waiting + interest, before=closing - standing.by_hand, after=closing)


def within(amount: Figure, balance: Figure) -> Figure:
    """As much of the amount as is a part of the balance."""
    return higher(lower(ZERO, balance), lower(amount, higher(ZERO, balance)))


def left_of(interest: Figure, *, before: Figure, after: Figure) -> Figure:
    """Of the simple interest in a balance. What is taken out is principal first, and then that interest."""
    if not interest.value or after.value == before.value:
        return interest
    if after.value * before.value <= 0:
        return NOTHING
    size = operation("abs", after)
    return higher(-size, lower(interest, size)) if size.value < abs(before.value) else interest


def factor(annual_percent: Figure, month: Month, basis: str, places: int | None) -> Figure:
    if basis == "twelfths":
        exact = annual_percent.percent / number(12)
    else:
        year = {"actual/365": 365, "actual/360": 360}.get(basis, 365 + calendar.isleap(month.year))
        exact = annual_percent.percent * number(month.days) / number(year)
    return exact.rounded(places) if places else exact


def base(on_the_first: Figure, activity: Figure, uncompounded: Figure, balance: str) -> Figure:
    if balance == "opening" or not activity.in_use:
        return on_the_first - uncompounded
    return on_the_first - uncompounded + (activity / number(2) if balance == "average" else activity)


def annual_rate(calc: Calculation, setting: AnnualPercent) -> Figure:
    item = setting.on(calc.month.first_day)
    if item is None:
        return calc.missing(setting.lacking(calc.month))
    if isinstance(item.value, Decimal):
        return setting.figure(item, item.value)
    return ferc_rate(calc)


def ferc_rate(calc: Calculation) -> Figure:
    quarter, start = calc.month.quarter, calc.month.quarter_begins
    if imported := if_given(calc.row("FERC rates", quarter, start), "annual_percent"):
        return imported
    if quarter not in calc.ferc:
        return calc.missing(ferc_rates.not_known(quarter))
    percent, basis = calc.ferc[quarter]
    return leaf(
        "tariff", percent, f"FERC rate {quarter} ({basis})", start.first_day.isoformat(), ferc_rates.SOURCES[basis]
    )


def subject(name: str) -> str:
    return f"interest terms {name}"


class Factors(NamedTuple):
    """A month's. `credit` is for a base that is a credit, where that has a rate of its own."""

    usual: Figure
    credit: Figure | None = None

    @classmethod
    def booked(cls, working: Working, name: str) -> "Factors | None":
        usual = working.get(subject(name), FACTOR)
        return cls(usual, working.get(subject(name), CREDIT_FACTOR)) if usual else None

    def on(self, earning: Figure) -> Figure:
        return if_over(ZERO, earning, then=self.credit, otherwise=self.usual) if self.credit else self.usual


def monthly_factors(
    calc: Calculation, terms: InterestTerms, rate_of: Callable[[AnnualPercent], Figure] | None = None
) -> Factors:
    """`rate_of` finds an annual rate, where it need not be the month's own."""
    month, rate_of = calc.month, rate_of or partial(annual_rate, calc)
    basis, places, floor = (
        calc.value(terms.basis, ""),
        terms.factor_places.value(month),
        calc.if_set(terms.at_least_percent),
    )

    def of(percent: Figure, at_least: Figure | None) -> Figure:
        return factor(higher(percent, at_least) if at_least else percent, month, basis, places)

    usual = rate_of(terms.annual_percent)
    if terms.credit_annual_percent.value(month) is None:
        return Factors(of(usual, floor))
    only_customers_earn = not usual.value and terms.annual_percent.value(month) != "ferc"
    return Factors(of(usual, None if only_customers_earn else floor), of(rate_of(terms.credit_annual_percent), floor))


def earning_balance(calc: Calculation, terms: InterestTerms, standing: Standing, waiting: Figure) -> Figure:
    calc.value(terms.compounding, "")  # it must be given, although only `waiting` depends on it
    earning = base(standing.on_the_first, standing.activity, waiting, calc.value(terms.balance, ""))
    tax = calc.if_set(terms.net_of_tax_percent)
    return earning * (ONE - tax.percent) if tax else earning


def _factor_steps(calc: Calculation, name: str, terms: InterestTerms) -> Factors:
    usual, credit = monthly_factors(calc, terms)
    usual = calc.step(subject(name), FACTOR, usual, "factor", cite=terms.cite, choice="interest-terms")
    if credit is None:
        return Factors(usual)
    choice = "interest-floor" if calc.if_set(terms.at_least_percent) else ""
    return Factors(usual, calc.step(subject(name), CREDIT_FACTOR, credit, "factor", cite=terms.cite, choice=choice))


def accrue(calc: Calculation, sub_account: str, name: str, terms: InterestTerms, standing: Standing) -> Figure:
    """The month's interest, with its steps."""
    month, factors = calc.month, Factors.booked(calc.working, name) or _factor_steps(calc, name, terms)
    waiting = terms.waiting(month, standing)
    choice = "quarterly-compounding" if terms.is_quarterly(month) and standing.moved else ""
    earning = calc.step(sub_account, "interest base", earning_balance(calc, terms, standing, waiting), choice=choice)
    interest = calc.step(sub_account, "interest", (earning * factors.on(earning)).rounded())
    if terms.is_quarterly(month) or terms.is_simple(month):
        after = terms.uncompounded_after(month, standing, waiting, interest)
        calc.step(sub_account, UNCOMPOUNDED, after, choice="simple-interest" if terms.is_simple(month) else "")
    return interest

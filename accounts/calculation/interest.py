"""Interest on a sub-account, under the terms that the book states."""

import calendar
from decimal import Decimal
from typing import Annotated, Any

from accounts.calculation import ferc_rates
from accounts.calculation.month import Calculation, if_given
from accounts.settings import plain
from accounts.settings.dated import PercentSetting, Setting, dated, optional
from accounts.settings.toml_tables import Section
from ledger.figures import NOTHING, ONE, Figure, leaf, number
from ledger.months import Month

BALANCES = ("opening", "average", "closing")
BASES = ("twelfths", "actual/365", "actual/360", "actual/actual")
COMPOUNDINGS = ("monthly", "quarterly")
FACTOR, UNCOMPOUNDED = "monthly factor", "interest not yet compounded"
_percent = plain.numeric('"ferc", or a percent from 0 to below 100, such as 7.5', lambda n: 0 <= n < 100)


def _annual_percent(value: Any) -> Decimal | str:
    return "ferc" if value == "ferc" else _percent(value)


class InterestTerms(Section):
    annual_percent: Annotated[Setting[Decimal | str], dated(_annual_percent)]
    balance: Annotated[Setting[str], dated(plain.one_of(*BALANCES))]
    basis: Annotated[Setting[str], dated(plain.one_of(*BASES))]
    compounding: Annotated[Setting[str], dated(plain.one_of(*COMPOUNDINGS))]
    factor_places: Annotated[Setting[int], dated(plain.whole(2, 12))] = optional()
    net_of_tax_percent: PercentSetting = optional()
    cite: plain.Text = ""

    def is_quarterly(self, month: Month) -> bool:
        return self.compounding.value(month) == "quarterly"

    def waiting(self, month: Month, uncompounded: Figure, *, moved: bool) -> Figure:
        """The interest that earns none this month. `moved` says that money left the sub-account on the 1st."""
        return uncompounded if self.is_quarterly(month) and month.number % 3 != 1 and not moved else NOTHING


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


def _annual_rate(calc: Calculation, terms: InterestTerms) -> Figure:
    item = terms.annual_percent.on(calc.month.first_day)
    if item is None:
        return calc.missing(terms.annual_percent.lacking(calc.month))
    if isinstance(item.value, Decimal):
        return terms.annual_percent.figure(item, item.value)
    quarter, start = calc.month.quarter, calc.month.plus(-((calc.month.number - 1) % 3))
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


def monthly_factor(calc: Calculation, terms: InterestTerms) -> Figure:
    basis, places = calc.value(terms.basis, ""), terms.factor_places.value(calc.month)
    return factor(_annual_rate(calc, terms), calc.month, basis, places)


def earning_balance(
    calc: Calculation, terms: InterestTerms, on_the_first: Figure, activity: Figure, waiting: Figure
) -> Figure:
    calc.value(terms.compounding, "")  # it must be given, although only `waiting` depends on it
    earning = base(on_the_first, activity, waiting, calc.value(terms.balance, ""))
    tax = calc.if_set(terms.net_of_tax_percent)
    return earning * (ONE - tax.percent) if tax else earning


def accrue(
    calc: Calculation,
    sub_account: str,
    name: str,
    terms: InterestTerms,
    *,
    on_the_first: Figure,
    activity: Figure,
    uncompounded: Figure,
    moved: bool,
) -> Figure:
    """The month's interest, with its steps."""
    monthly = calc.working.get(subject(name), FACTOR) or calc.step(
        subject(name), FACTOR, monthly_factor(calc, terms), "factor", cite=terms.cite, choice="interest-terms"
    )
    quarterly, waiting = terms.is_quarterly(calc.month), terms.waiting(calc.month, uncompounded, moved=moved)
    earning = earning_balance(calc, terms, on_the_first, activity, waiting)
    choice = "quarterly-compounding" if quarterly and moved else ""
    earning = calc.step(sub_account, "interest base", earning, choice=choice)
    interest = calc.step(sub_account, "interest", (earning * monthly).rounded())
    if quarterly:
        calc.step(sub_account, UNCOMPOUNDED, waiting + interest)
    return interest

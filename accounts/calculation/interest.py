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
_UNCOMPOUNDED = "interest not yet compounded"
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


def accrue(
    calc: Calculation,
    sub_account: str,
    name: str,
    terms: InterestTerms,
    on_the_first: Figure,
    activity: Figure,
    *,
    moved: bool,
) -> Figure:
    """The month's interest. `moved` says that a move or write-off on the 1st took money out of the sub-account."""
    month, subject = calc.month, f"interest terms {name}"
    if not calc.working.get(subject, "monthly factor"):
        monthly = factor(
            _annual_rate(calc, terms), month, calc.value(terms.basis, ""), terms.factor_places.value(month)
        )
        calc.step(subject, "monthly factor", monthly, "factor", cite=terms.cite, choice="interest-terms")
    quarterly = calc.value(terms.compounding, "") == "quarterly"
    waiting = NOTHING
    if quarterly and month.number % 3 != 1 and not moved:
        waiting = calc.previous.get(sub_account, _UNCOMPOUNDED) or NOTHING
    earning = base(on_the_first, activity, waiting, calc.value(terms.balance, ""))
    if tax := calc.if_set(terms.net_of_tax_percent):
        earning *= ONE - tax.percent
    choice = "quarterly-compounding" if quarterly and moved else ""
    earning = calc.step(sub_account, "interest base", earning, choice=choice)
    interest = calc.step(sub_account, "interest", (earning * calc.working[subject, "monthly factor"]).rounded())
    if quarterly:
        calc.step(sub_account, _UNCOMPOUNDED, waiting + interest)
    return interest

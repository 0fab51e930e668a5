"""Adjustment dates: when the cost of gas has strayed far enough to allow a filing between two Novembers."""

from datetime import date, timedelta
from decimal import Decimal

from accounts.calculation.history_protocol import Past
from accounts.calculation.workpaper import Workpaper
from accounts.mechanisms.purchased_gas.definitions import ACTUAL, EMBEDDED, GROUPS
from ledger.figures import Figure, number, total
from ledger.money import money, rounded
from ledger.months import Month
from ledger.workings import Working

ADJUSTMENT_MONTH, THRESHOLD_PERCENT, NOTICE_DAYS = 11, 10, 60


def last_day_for_notice(effective: Month) -> date:
    return effective.first_day - timedelta(NOTICE_DAYS)


def _year_of_costs(past: Past, mechanism: str, last: Month) -> tuple[list[Working], Figure, Figure]:
    """Those of the twelve months through `last` that the book has, with their actual and their embedded cost."""
    months = [
        each for each in map(past.working, last.plus(-11).through(last)) if each.get(f"{mechanism}.commodity", ACTUAL)
    ]
    actual, embedded = (
        total(working[f"{mechanism}.{group}", label] for working in months for group in GROUPS)
        for label in (ACTUAL, EMBEDDED)
    )
    return months, actual, embedded


def show_conditions(paper: Workpaper) -> None:
    name, cite = paper.terms.name, paper.clause("adjustment dates")
    if paper.month.number == ADJUSTMENT_MONTH and paper.terms.ends_year(paper.as_of):
        return
    months, actual, embedded = _year_of_costs(paper.past, name, paper.as_of)
    finding = "The book has no embedded cost to measure the variance on."
    if embedded.value > 0:
        actual = paper.step(name, "actual cost of the last twelve months", actual)
        embedded = paper.step(name, "embedded cost of those months", embedded)
        variance = (actual - embedded) * number(100) / embedded
        variance = paper.step(name, "variance, percent", variance, "percent", cite=cite, choice="out-of-cycle")
        finding = f"The variance between actual and embedded cost is {rounded(abs(variance.value))}%"
        if len(months) < 12:
            finding += f", but over {len(months)} month(s): the {THRESHOLD_PERCENT}% threshold is on twelve."
        elif abs(variance.value) >= THRESHOLD_PERCENT:
            finding += f", which reaches the {THRESHOLD_PERCENT}% threshold for an out-of-cycle filing."
        else:
            finding += f", which is under the {THRESHOLD_PERCENT}% threshold for an out-of-cycle filing."
    is_open = len(months) == 12 and abs((actual - embedded).value) * 100 >= embedded.value * THRESHOLD_PERCENT > 0
    if not is_open and paper.month.number != ADJUSTMENT_MONTH:
        finding += " The filing needs the commission's leave on other grounds."
        paper.warnings.append(f"{name}: {finding}")
    paper.find(name, finding)
    last_day = last_day_for_notice(paper.month)
    notice = f"The last day for sixty days' notice of rates from {paper.month.first_day} is {last_day}."
    if last_day <= paper.as_of.last_day:
        notice += f" That is before the balance of {paper.as_of} could be known."
        paper.warnings.append(f"{name}: {notice}")
    paper.find(name, notice)


def reminder(past: Past, mechanism: str) -> list[str]:
    months, actual_cost, embedded_cost = _year_of_costs(past, mechanism, past.open_month.plus(-1))
    actual, embedded = actual_cost.cents, embedded_cost.cents
    if embedded <= 0:
        return []
    difference = abs(actual - embedded)
    if len(months) < 12:
        verdict = f"The {THRESHOLD_PERCENT}% threshold for an out-of-cycle filing needs twelve."
    elif difference * 100 >= embedded * THRESHOLD_PERCENT:
        verdict = f"That reaches the {THRESHOLD_PERCENT}% threshold: an out-of-cycle filing is open to the company."
    else:
        verdict = f"An out-of-cycle filing opens at {THRESHOLD_PERCENT}%."
    return [
        f"{mechanism}: actual gas cost is {money(difference)} ({rounded(Decimal(difference * 100) / embedded)}%) "
        f"{'above' if actual > embedded else 'below'} embedded cost over the last {len(months)} closed month(s). "
        f"{verdict}"
    ]

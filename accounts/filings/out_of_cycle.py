"""Adjustment dates: whether a filing is open to the company between two regular ones, and the notice that it needs."""

from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

from accounts.calculation.history_protocol import Past
from accounts.calculation.workpaper import Workpaper
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import counted
from ledger.figures import Figure, number
from ledger.money import rounded


def days_notice(days: int) -> str:
    return "one day's notice" if days == 1 else f"{'sixty' if days == 60 else days} days' notice"


def _reaches(strayed: Figure, base: Figure, threshold: Decimal) -> bool:
    return abs(strayed.value) * 100 >= base.value * Fraction(threshold)


def show_conditions(paper: Workpaper, mechanism: Mechanism) -> None:
    ends_year, fixed = mechanism.ends_year(paper.as_of), mechanism.adjustment_month(paper.as_of)
    if ends_year and paper.month.number == fixed:
        return  # its due date is its notice
    is_in_cycle = paper.file.refund_only or (ends_year and fixed is None)
    if not is_in_cycle and (threshold := mechanism.threshold(paper.month)) is not None:
        finding, is_open = _variance(paper, mechanism, threshold)
        if not is_open and paper.month.number != fixed:
            finding += " The filing needs the commission's leave on other grounds."
            paper.warnings.append(f"{mechanism.name}: {finding}")
        paper.find(mechanism.name, finding)
    if days := mechanism.notice(paper.month):
        last_day = paper.month.first_day - timedelta(days)
        notice = f"The last day for {days_notice(days)} of rates from {paper.month.first_day} is {last_day}."
        if last_day <= paper.as_of.last_day:
            notice += f" That is before the balance of {paper.as_of} could be known."
            paper.warnings.append(f"{mechanism.name}: {notice}")
        paper.find(mechanism.name, notice)


def _variance(paper: Workpaper, mechanism: Mechanism, threshold: Decimal) -> tuple[str, bool]:
    """In words, and whether it opens a filing."""
    yardstick, cite = mechanism.yardstick(), paper.clause("adjustment dates")
    assert yardstick is not None, "book.toml is refused with a threshold and nothing to measure"
    found = yardstick.through(paper.past, paper.as_of)
    if found.base.value <= 0:
        return f"The book has no {yardstick.base_name} to measure the variance on.", False
    measured, base = yardstick.as_steps(paper, found)
    strayed = yardstick.strayed(measured, base)
    percent = strayed * number(100) / base
    paper.step(mechanism.name, "variance, percent", percent, "percent", cite=cite, choice=yardstick.choice)
    finding = yardstick.finding(rounded(abs(percent.value)))
    if found.months < 12:
        months = counted(found.months, "month")
        return f"{finding}, but over {months}: the {threshold:f}% threshold is on twelve.", False
    is_open = _reaches(strayed, base, threshold)
    verdict = "reaches" if is_open else "is under"
    return f"{finding}, which {verdict} the {threshold:f}% threshold for an out-of-cycle filing.", is_open


def reminder(past: Past, mechanism: Mechanism) -> list[str]:
    threshold, yardstick = mechanism.threshold(past.open_month), mechanism.yardstick()
    if threshold is None or yardstick is None:
        return []
    months, measured, base = yardstick.through(past, past.open_month.plus(-1))
    if base.cents <= 0:
        return []
    strayed = yardstick.strayed(measured, base)
    if months < 12:
        verdict = f"The {threshold:f}% threshold for an out-of-cycle filing needs twelve."
    elif _reaches(strayed, base, threshold):
        verdict = f"That reaches the {threshold:f}% threshold: an out-of-cycle filing is open to the company."
    else:
        verdict = f"An out-of-cycle filing opens at {threshold:f}%."
    fact = yardstick.reminder(strayed.cents, base.cents)
    return [f"{mechanism.name}: {fact} over the last {counted(months, 'closed month')}. {verdict}"]

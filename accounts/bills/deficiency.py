"""The annual deficiency bill: what a customer owes for using less than the year's minimum."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from accounts.bills.bill import rate_bill
from accounts.bills.rates import ADJUSTMENT, RateBook, left_out_words, on_day
from ledger.errors import Problem, Refused, refuse_if
from ledger.figures import ZERO, Figure, given, higher, number, total
from ledger.months import Month
from ledger.workings import Working

DEFICIENCY, OTHER_CHOICE = "annual deficiency bill", "other choice"
_NORMAL_DAYS = range(27, 36)
_WINTER = (11, 12, 1, 2, 3)
_A_YEAR = range(350, 381)


class Usage(NamedTuple):
    """One of a customer's bills."""

    start: date
    end: date
    therms: Decimal
    month: Month
    source: str

    @property
    def days(self) -> int:
        return (self.end - self.start).days

    @property
    def figure(self) -> Figure:
        return given(self.therms, f"therms, {self.start} to {self.end}", self.source)


def _require_a_year(bills: Sequence[Usage], from_november: bool) -> None:
    problems = [
        Problem(
            f"this bill starts on {later.start}, but the one before it ends on {earlier.end}.",
            "Add the missing bill, or correct the dates.",
            place=later.source,
        )
        for earlier, later in pairwise(bills)
        if not 0 <= (later.start - earlier.end).days <= 1
    ]
    first, last = bills[0], bills[-1]
    if (last.end - first.start).days not in _A_YEAR:
        cause = f"The bills run from {first.start} to {last.end}, which is not a year."
        problems.append(Problem(cause, "Give one whole year."))
    elif from_november and last.month.number != 10:
        cause = f"The last bill is of {last.month.name}, but this schedule's year runs from November to October."
        problems.append(Problem(cause, "Give the bills of those months."))
    refuse_if(problems, "The deficiency cannot be computed:")


def deficiency(
    rates: RateBook, code: str, bills: Sequence[Usage], contract_therms: Decimal | None
) -> tuple[Working, list[str]]:
    """The steps to the amount, and notes on them. `bills` are one customer's, in order."""
    last_day = bills[-1].end - timedelta(1)
    at_year_end, schedule = rates.on(code, last_day), rates.tariff.rate_schedules[code]
    working, notes, cite = Working(Month.of(last_day)), [], schedule.cite
    minimum, multiple = on_day(schedule.annual_minimum_therms, last_day), on_day(schedule.peak_month_multiple, last_day)
    if minimum is None:
        lack = schedule.annual_minimum_therms.lacking(str(last_day))
        raise Refused(f"Schedule {code} has no annual minimum. {lack.place}: {lack.cause}", remedy=lack.remedy)
    _require_a_year(bills, from_november=multiple is not None)
    if contract_therms is not None:
        minimum = higher(minimum, given(contract_therms, "annual minimum", "the service agreement"))
    if multiple:
        normal = [bill for bill in bills if bill.days in _NORMAL_DAYS and bill.month.number in _WINTER]
        if normal:
            peak = higher(*(bill.figure * number(30) / number(bill.days) for bill in normal))
            peak = working.step(
                DEFICIENCY, "largest winter month, at 30 days", peak, "therms", cite=cite, choice="peak-month"
            )
            minimum = higher(minimum, multiple * peak)
        else:
            notes.append("No bill of November to March has 27 to 35 days, so the load-factor rule does not apply.")
    minimum = working.step(DEFICIENCY, "annual minimum", minimum, "therms", cite=cite)
    used = working.step(DEFICIENCY, "therms used", total(bill.figure for bill in bills), "therms")
    short = working.step(DEFICIENCY, "deficiency", higher(ZERO, minimum - used), "therms", cite=cite)
    if own_rate := on_day(schedule.deficiency_rate, last_day):
        per_therm = {"deficiency charge": own_rate}
    else:
        per_therm = {"delivery": at_year_end.blocks[0][0]} | {
            f"rider {n}": rate for n, rate in at_year_end.riders.items()
        }
        if lacking := [name for name in at_year_end.left_out if name.startswith(("rider", ADJUSTMENT))]:
            notes.append(f"The total leaves out {left_out_words(lacking)}, which book.toml does not give yet.")
    choice = "" if own_rate else "deficiency-rate"
    charges = [
        working.step(DEFICIENCY, name, (short * rate).rounded(), cite=cite, choice=choice)
        for name, rate in per_therm.items()
    ]
    working.step(DEFICIENCY, "total", total(charges))
    if short.value and (other := schedule.other_schedule):
        if other in rates.tariff.rate_schedules:
            notes += _rebill(working, rates, bills, code, other)
        else:
            notes.append(
                f"The customer may instead move to Schedule {other} and pay the difference. To see it, add "
                f"[rate_schedules.{other}] to book.toml."
            )
    return working, notes


def _rebill(working: Working, rates: RateBook, bills: Sequence[Usage], code: str, other: str) -> list[str]:
    """Add the steps, and return notes on them."""
    years, notes = [], []
    for schedule in (other, code):
        rated = [rate_bill(rates.stretches(schedule, bill.start, bill.end), bill.therms) for bill in bills]
        if lacking := list(dict.fromkeys(name for bill in rated for name in bill.left_out)):
            whose = f"The year's bills under Schedule {schedule}"
            notes.append(f"{whose} leave out {left_out_words(lacking)}, which book.toml does not give.")
        year = total(number(bill.total.decimal(2)) for bill in rated)
        years.append(working.step(OTHER_CHOICE, f"the year's bills under Schedule {schedule}", year))
    working.step(
        OTHER_CHOICE,
        f"to pay on moving to Schedule {other}",
        years[0] - years[1],
        cite=rates.tariff.rate_schedules[code].cite,
    )
    return notes

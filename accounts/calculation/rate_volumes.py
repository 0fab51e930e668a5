"""The therms that a filing spreads its rate over: the forecast, or the last twelve months."""

from datetime import date
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.month import if_given
from accounts.calculation.workpaper import Workpaper
from ledger.errors import NextStep, Problem
from ledger.figures import Figure, number, total
from ledger.months import Month, spans


class Recovery(NamedTuple):
    """A rate runs from the effective month to this day, on so many forecast therms."""

    last_day: date
    therms: Figure


def forecast(paper: Workpaper, schedules: tuple[str, ...], months: list[Month]) -> Figure:
    return total(figure for schedule in schedules for figure in _forecasts(paper, schedule, months))


def _forecasts(paper: Workpaper, schedule: str, months: list[Month]) -> list[Figure]:
    if paper.uses_last_year:
        return [_billed_last_year(paper, schedule, month) for month in months]
    rows = {month: paper.row("forecast", schedule, month) for month in months}
    if absent := [month for month, row in rows.items() if not row]:
        cause = f"there is no row for schedule {schedule} in {spans(absent)}."
        paper.missing(Problem(cause, NextStep("Import the forecast.", "import_files"), place="forecast"))
    return [paper.cell(row, "forecast_therms") for row in rows.values() if row]


def _billed_last_year(paper: Workpaper, schedule: str, month: Month) -> Figure:
    """Each month of the twelve through the balance date stands for the months of its name."""
    then = paper.as_of.plus(-12).next(month.number)
    billed = (if_given(paper.row(table, schedule, then), "billed_therms") for table in ("sales", "register"))
    cause = f"there are no billed_therms for schedule {schedule} in {then}, which rate_volumes counts."
    lacking = Problem(cause, NextStep("Import that month's sales.", "import_files"), place="sales")
    return next(filter(None, billed), None) or paper.missing(lacking)


def forecast_until(paper: Workpaper, account: Balancing, last_day: date, only: str = "") -> Figure:
    """From the effective month, for the schedules that the account has in each month, or for one of them."""
    last, by_schedule = Month.of(last_day), dict[str, list[Month]]()
    for month in filter(account.is_billed_in, paper.month.through(last)):
        for schedule in account.schedules(month):
            if only in ("", schedule):
                by_schedule.setdefault(schedule, []).append(month)
    cut_short = last_day < last.last_day
    whole = {
        code: [each for each in months if not (cut_short and each == last)] for code, months in by_schedule.items()
    }
    therms = total(row for code, months in whole.items() for row in _forecasts(paper, code, months))
    if cut_short and (billed := tuple(code for code, months in by_schedule.items() if last in months)):
        therms += forecast(paper, billed, [last]) * number(last_day.day) / number(last.days)
    return therms

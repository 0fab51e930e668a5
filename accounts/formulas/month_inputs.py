"""A month's inputs and values, as a formula reads them."""

from decimal import Decimal
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.inputs import EACH_MONTH, MONTHLY
from accounts.calculation.month import Calculation, day_weighted
from accounts.formulas.declared import CALENDAR, SALES_COLUMNS, WithFormulas, spelled
from accounts.formulas.evaluation import Worked, lacking
from accounts.settings.dated import Setting
from ledger.errors import NextStep, Problem
from ledger.figures import ZERO, Figure, total
from ledger.months import NAMES, Month
from ledger.workings import Unit


class Source(NamedTuple):
    """Where an input comes from, and the step that holds it."""

    by: str
    column: str
    subject: str
    label: str
    unit: Unit
    cite: str = ""


def source_of(terms: WithFormulas, account: Balancing, name: str) -> Source:
    if name in CALENDAR:
        what = CALENDAR[name]
        return Source("calendar", what, account.code, f"calendar {what}", "therms" if what == "therms" else "money")
    key = spelled(name, terms.inputs)
    declared = terms.inputs[key] if key and terms.inputs[key].by != "filing" else None
    if declared is None or key is None or name in SALES_COLUMNS:
        return Source("schedule", name, account.code, name, SALES_COLUMNS[name])
    subject = account.code if declared.by == "schedule" else terms.name
    return Source(declared.by, name, subject, own_label(key), declared.shown_as, declared.cite)


def own_label(name: str) -> str:
    """The close has steps of its own that are named for the stages."""
    return f"{name} (own)" if name in ("deferral", "pending", "amortization") else name


def read_input(rows: Calculation, terms: WithFormulas, account: Balancing, source: Source) -> tuple[Worked, list[str]]:
    """With any warnings. Nothing is noted in `rows`, since the branch that reads it may not be taken."""
    aside, schedules = rows.aside(), account.groups[0].schedules
    if source.by == "calendar":
        figure = aside.calendar(account.code, schedules, source.column)
        figure = Figure(figure.value, aside.working.steps[source.subject, source.label].formula)
    elif source.by == "schedule" and source.unit in ("rate", "percent"):
        figure = _the_same_for_each(aside, aside.value(schedules, ()), source)
    elif source.by == "schedule":
        figure = aside.billed(aside.value(schedules, ()), source.column)
        if source.column in map(str.lower, terms.inputs) and "billed_" not in source.column and not aside.problems:
            _warn_if_alike(aside, aside.value(schedules, ()), source)
    elif source.by == "month":
        figure = _of_the_month(aside, source.column)
    else:
        figure = _invoiced(aside, terms, source.column)
    return lacking(*aside.problems) if aside.problems else Worked(figure if figure.in_use else ZERO), aside.warnings


def _the_same_for_each(calc: Calculation, schedules: tuple[str, ...], source: Source) -> Figure:
    """Rates and percents do not add up, and only the tariff can say how to weight them."""
    figures = {code: calc.billed([code], source.column) for code in schedules}
    if len({figure.value for figure in figures.values()}) > 1 and not calc.problems:
        each = ", ".join(f"{figure.decimal(12).normalize():f} for {code}" for code, figure in figures.items())
        cause = f"{source.column} differs among the schedules of {source.subject} in {calc.month}: {each}."
        remedy = "Give each schedule a group of its own, or import the amount that it comes to as a column of money."
        return calc.missing(Problem(cause, remedy, place="sales"))
    return next(iter(figures.values()), ZERO)


def _warn_if_alike(calc: Calculation, schedules: tuple[str, ...], source: Source) -> None:
    """Degree days or a price may be repeated on each schedule's row."""
    values = {calc.billed([code], source.column).value for code in schedules}
    if len(schedules) > 1 and len(values) == 1 and any(values):
        calc.warnings.append(
            f"{source.subject}: {source.column} is the same for each of its schedules, "
            'and was added up. If it is one figure for them all, declare it with unit = "rate" or by = "month".'
        )


def _of_the_month(calc: Calculation, column: str) -> Figure:
    row = calc.row(MONTHLY, EACH_MONTH)
    if row is None or column not in row.cells:
        remedy = NextStep(f"Import a table with the columns month and {column}.", "import_files")
        return calc.missing(Problem(f"there is no {column} for {calc.month}.", remedy, place=MONTHLY))
    return calc.cell(row, column)


def _invoiced(calc: Calculation, terms: WithFormulas, category: str) -> Figure:
    mechanism, own = terms.name, {name.lower() for name in terms.inputs_by("invoice")}
    lines, in_month = (
        calc.lines(GAS_COSTS.name, mechanism),
        {row.cells["category"] for row in calc.all_lines(GAS_COSTS.name)},
    )
    # Where its categories were given to other mechanisms only, its own lines are still to come.
    if not lines and (not in_month or in_month & own):
        cause = f"there are no lines for {mechanism} in {calc.month}."
        calc.missing(Problem(cause, NextStep("Import them.", "import_files"), place=GAS_COSTS.name))
    return total(calc.cell(row, "amount") for row in lines if row.cells["category"] == category)


def value_in(setting: Setting[Decimal | tuple[Decimal, ...]], month: Month) -> Worked:
    """One that changes inside the month is weighted by days."""
    parts = []
    for item, days in setting.stretches(month):
        if item is None:
            return lacking(setting.lacking(f"all of {month}" if len(setting.stretches(month)) > 1 else month))
        if isinstance(item.value, tuple):
            parts.append((setting.figure(item, item.value[month.number - 1], NAMES[month.number - 1]), days))
        else:
            parts.append((setting.figure(item, item.value), days))
    return Worked(day_weighted(parts, month.days))

"""What a calculation works with: one month's inputs and tariff values as figures, and the steps so far.

A missing figure is noted and stands in as zero only so that the calculation can go on to find the rest.
Whoever made the calculation calls `finish`, which then refuses.
"""

from collections import defaultdict
from collections.abc import Iterable
from copy import copy
from decimal import Decimal
from typing import TypeVar

from accounts.calculation.ferc_rates import FercRates
from accounts.calculation.history_protocol import Earlier
from accounts.calculation.inputs import key_of
from accounts.calculation.joined_rows import came_apart, joined
from accounts.calculation.orders import Orders
from accounts.calculation.rule_editions import TODAYS, Arithmetic
from accounts.settings.dated import Setting
from ledger.errors import NextStep, Problem, refuse_if
from ledger.figures import NOTHING, Figure, leaf, number, total
from ledger.months import NAMES, Month
from ledger.records import InputRow
from ledger.workings import Unit, Working

T = TypeVar("T")


class Calculation:
    def __init__(
        self,
        month: Month,
        rows: Iterable[InputRow],
        orders: Orders,
        previous: Working | None = None,
        ferc: FercRates | None = None,
        arithmetic: Arithmetic = TODAYS,
        before: Earlier | None = None,
    ) -> None:
        self._before = before
        self.month = month
        self.orders = orders
        self.previous = previous or Working(month.plus(-1))
        self.ferc = ferc or {}
        self.rule = arithmetic.rule
        self.working = Working(month)
        self.problems: list[Problem] = []
        self.warnings: list[str] = []
        self._rows: defaultdict[tuple[str, Month, str], list[InputRow]] = defaultdict(list)
        for row in rows:
            self._rows[row.table, row.month, row.key].append(row)

    @property
    def before(self) -> Earlier:
        assert self._before is not None, "only a close or a filing looks back"
        return self._before

    def of_earlier_month(self, month: Month) -> "Calculation":
        """For reading that month's inputs."""
        rows = self.before.inputs(month, month) + self.before.inputs(
            month.plus(-1), month.plus(-1), "sales", "register"
        )
        return Calculation(month, rows, self.orders, self.before.working(month.plus(-1)))

    def aside(self) -> "Calculation":
        """The same inputs, with steps, problems and warnings of its own."""
        other = copy(self)
        other.working, other.problems, other.warnings = Working(self.month), [], []
        return other

    def step(
        self, subject: str, label: str, figure: Figure, unit: Unit = "money", *, cite: str = "", choice: str = ""
    ) -> Figure:
        return self.working.step(subject, label, figure, unit, cite=cite, choice=choice)

    def missing(self, problem: Problem) -> Figure:
        if not self.says_more_of(problem):
            self.problems.append(problem)
        return NOTHING

    def says_more_of(self, problem: Problem) -> bool:
        """Whether it is noted already, with more words after it."""
        same_place = (each for each in self.problems if problem.place and each.place == problem.place)
        return any(each.cause.startswith(f"{problem.cause} ") for each in same_place)

    def finish(self, heading: str) -> None:
        refuse_if(self.problems, heading)

    def value(self, setting: Setting[T], otherwise: T) -> T:
        """A required setting that is not a figure."""
        value = setting.value(self.month)
        if value is None:
            self.missing(setting.lacking(self.month))
        return otherwise if value is None else value

    def if_set(self, setting: Setting[Decimal], month: Month | None = None) -> Figure | None:
        item = setting.on((month or self.month).first_day)
        return setting.figure(item, item.value) if item else None

    def setting(self, setting: Setting[Decimal], month: Month | None = None) -> Figure:
        return self.if_set(setting, month) or self.missing(setting.lacking(month or self.month))

    def monthly(self, setting: Setting[tuple[Decimal, ...]]) -> Figure:
        item, index = setting.on(self.month.first_day), self.month.number - 1
        return (
            setting.figure(item, item.value[index], NAMES[index]) if item else self.missing(setting.lacking(self.month))
        )

    def rate(self, setting: Setting[Decimal]) -> Figure:
        """A rate a therm, weighted by days if it changes inside the month."""
        parts = []
        for item, days in setting.stretches(self.month):
            if item is None:
                return self.missing(setting.lacking(f"all of {self.month}"))
            parts.append((setting.figure(item, item.value), days))
        return day_weighted(parts, self.month.days)

    def row(self, table: str, key: str, month: Month | None = None) -> InputRow | None:
        parts = self._rows.get((table, month or self.month, key))
        return joined(parts) if parts else None

    def all_lines(self, table: str) -> list[InputRow]:
        return self._rows.get((table, self.month, ""), [])

    def lines(self, table: str, mechanism: str) -> list[InputRow]:
        return [row for row in self.all_lines(table) if row.cells["mechanism"] == mechanism]

    def cell(self, row: InputRow, column: str) -> Figure:
        if figure := if_given(row, column):
            return figure
        place = f"{', '.join(filter(None, [row.table, row.month, key_of(row)]))} (row {row.line} of its file)"
        words = "Fill it in, with 0 if it is zero, and import it with --replace."
        cause = f"{column} is {'empty' if column in row.cells else 'not given'}."
        return self.missing(Problem(cause, NextStep(words, "import_files", {"replace": True}), place))

    def billed(self, schedules: Iterable[str], column: str) -> Figure:
        """A billed figure summed over schedules, from the sales table or else from the billing register."""
        return total(self._billed(schedule, column) for schedule in schedules)

    def _billed(self, schedule: str, column: str) -> Figure:
        sales = self.row("sales", schedule)
        found = if_given(sales, column) or if_given(self.row("register", schedule), column)
        return found or (self.cell(sales, column) if sales else self._no_sales(schedule, self.month))

    def _no_sales(self, schedule: str, month: Month) -> Figure:
        why = "" if month == self.month else f", whose unbilled estimate {self.month} reverses"
        cause = f"there is no row for schedule {schedule} in {month}{why}."
        return self.missing(Problem(cause, NextStep("Import one.", "import_files"), place="sales"))

    def adjustment(self, schedules: Iterable[str], column: str) -> Figure:
        """A sales column that a table may lack altogether. A file of its own must give it for each schedule."""
        rows = [row for schedule in schedules if (row := self.row("sales", schedule))]
        is_expected = any(came_apart(row, column) for row in rows)
        for row in rows:
            if column not in row.cells and came_apart(self.row("sales", row.key, self.month.plus(-1)), column):
                self.warnings.append(f"Schedule {row.key} had {column} last month, and has none in {self.month}.")
        return total(self.cell(row, column) for row in rows if is_expected or column in row.cells)

    def calendar(self, subject: str, schedules: Setting[tuple[str, ...]], what: str) -> Figure:
        """A group's billed therms or margin, plus this month's unbilled estimates, less last month's."""
        now = self.value(schedules, ())
        mechanism = subject.partition(".")[0]
        is_first_month = not self.previous.has_steps(f"{mechanism}.")
        before = now if is_first_month else schedules.value(self.month.plus(-1)) or ()
        return self.calendar_of(subject, what, now=now, before=before)

    def calendar_of(self, subject: str, what: str, *, now: tuple[str, ...], before: tuple[str, ...]) -> Figure:
        """`before` are the schedules whose estimates were counted here last month."""
        column = f"unbilled_{what}"
        reversed_ = total(
            self._last_estimate(schedule, column) if schedule in now else self.last_estimate_of(schedule, column)
            for schedule in self.rule(reversed_here)(now, before)
        )
        figure = self.billed(now, f"billed_{what}") + self.adjustment(now, column) - reversed_
        choice = "" if set(now) == set(before) else "own-estimate"
        return self.step(subject, f"calendar {what}", figure, "therms" if what == "therms" else "money", choice=choice)

    def last_estimate_of(self, schedule: str, column: str) -> Figure:
        """For a schedule that makes no estimate here this month."""
        return if_given(self.row("sales", schedule, self.month.plus(-1)), column) or NOTHING

    def _last_estimate(self, schedule: str, column: str) -> Figure:
        last_month = self.month.plus(-1)
        now, before = self.row("sales", schedule), self.row("sales", schedule, last_month)
        if now is None or column not in now.cells:
            estimate = if_given(before, column)
            if estimate and (estimate.value or came_apart(before, column)):
                # Leaving last month's estimate unreversed would count those sales twice.
                return self.cell(now, column) if now else self._no_sales(schedule, self.month)
            return NOTHING
        if before and column in before.cells:
            return self.cell(before, column)
        if self.previous.has_steps() and (before or self.row("register", schedule, last_month)):
            self.warnings.append(f"{last_month} had no {column} for schedule {schedule}, so none is reversed.")
            return NOTHING
        return self.cell(before, column) if before else self._no_sales(schedule, last_month)


def reversed_here(now: tuple[str, ...], before: tuple[str, ...]) -> tuple[str, ...]:
    """The group that counted an unbilled estimate reverses it, and no other group does."""
    return before


def if_given(row: InputRow | None, column: str) -> Figure | None:
    value = row.cells.get(column) if row else None
    return leaf("input", value, row.part_with(column).id, column) if row and value is not None else None


def day_weighted(rates: list[tuple[Figure, int]], days: int) -> Figure:
    if len(rates) == 1 and rates[0][1] == days:
        return rates[0][0]
    return total(rate * number(count) for rate, count in rates) / number(days) if rates else NOTHING

"""The sheets behind a workpaper: each step as a live formula, over sheets of inputs and tariff values."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal

from ledger.branches import is_zero
from ledger.figures import Formula, leaves, value_of
from ledger.money import to_decimal
from ledger.workings import Step, Working
from reports.idle_steps import may_be_idle, without
from reports.progress import Progress, paced, part_of
from reports.render.excel.sheets import Excel, Live, Sheet, places_of
from reports.sources import Sources
from reports.step_figures import as_filed
from reports.workpapers.constants import Constants
from reports.workpapers.notation import ExcelNotation, Place
from reports.workpapers.source_sheets import InputSheets
from reports.workpapers.step_sheets import Name, StepSheets, Which


class Workpapers:
    """`is_live` says which workings are spelled out. A step of any other stands as a figure brought in."""

    def __init__(self, excel: Excel, sources: Sources, is_live: Callable[[Working], bool]) -> None:
        self._excel, self._sources, self._is_live = excel, sources, is_live
        # Each name has a bit, so that a month's steps are noted in one number.
        self._bits: dict[Name, int] = {}
        self._reached: dict[Which, int] = {}
        self._with_idle: dict[Which, int] = {}  # steps whose formulas are written without some of their terms
        self._sheets = StepSheets(excel, sources)
        self._inputs = InputSheets()
        self._constants = Constants(sources)
        self._long_sums: Sheet | None = None
        self._spilled = 0
        # Figures that the caller has given cells of its own, by their label and source.
        self.given: dict[tuple[str, str], list[Place]] = {}

    def reach(self, formulas: Iterable[tuple[Formula, Working]]) -> None:
        """Find all that these formulas depend on."""
        noted = (self._note(self._in_use(formula, holder), holder) for formula, holder in formulas)
        waiting = deque(step for steps in noted for step in steps)
        while waiting:
            leaf, holder = waiting.popleft()
            which, name = (holder.record, holder.month), (leaf[2], leaf[3])
            if self._is_reached(which, name) or (*which, *name) in self._constants:
                continue
            working, step = self._sources.follow(leaf, holder)
            if self._is_live(working):
                self._reached[which] = self._reached.get(which, 0) | self._bits.setdefault(name, 1 << len(self._bits))
                step = self._sources.with_own_formula(step, working)
                steps = self._note(step.formula, working)
                if _may_have_idle(steps) or self._sources.is_filing(working):
                    self._with_idle[which] = self._with_idle.get(which, 0) | self._bits[name]
                    steps = self._note(self._in_use(step.formula, working), working)
                waiting += steps
            else:
                corrected = self._sheets.corrected_in((working.record, working.month))
                self._constants.add_step((*which, *name), step, working, corrected)

    def is_idle(self, leaf: Formula, holder: Working) -> bool:
        """Whether a step is zero, and would be whatever were typed over this workbook's inputs."""
        if not may_be_idle(leaf[2], leaf[3], leaf[1]):
            return False
        working, step = self._sources.follow(leaf, holder)
        return not self._is_live(working) or is_zero(self._in_use(step.formula, working))

    def _in_use(self, formula: Formula, holder: Working) -> Formula:
        if formula[0] == "step" and formula[1] != "0.00":
            return formula
        return without(formula, lambda leaf: self.is_idle(leaf, holder))

    def _note(self, formula: Formula, holder: Working) -> list[tuple[Formula, Working]]:
        """Note a formula's figures. It gives its steps, each with its working."""
        steps = []
        for leaf in leaves(formula):
            if leaf[0] == "input" and leaf[2] not in self._inputs:
                self._inputs.add(self._sources.input(leaf, holder))
            elif leaf[0] == "tariff":
                self._constants.add_tariff_value(leaf)
            elif leaf[0] == "given" and tuple(leaf[2:]) not in self.given:
                self._constants.add_given(leaf)
            elif leaf[0] == "step":
                steps.append((leaf, _named_only(self._sources.holder_of(leaf, holder))))
        return steps

    def _is_reached(self, which: Which, name: Name) -> bool:
        return bool(self._reached.get(which, 0) & self._bits.get(name, 0))

    def _steps_of(self, which: Which) -> Iterator[Step]:
        """Those that were reached."""
        working = self._sources.working(which[1], which[0])
        reached, with_idle = self._reached.get(which, 0), self._with_idle.get(which, 0)
        for name, stored in working.steps.items():
            if reached & (bit := self._bits.get(name, 0)):
                step = self._sources.with_own_formula(stored, working)
                yield step if not with_idle & bit else step._replace(formula=self._in_use(step.formula, working))

    def _place(self, which: Which, name: Name) -> Place:
        if self._is_reached(which, name):
            return self._sheets.place(which, name)
        return self._constants.place((*which, *name))

    def write(
        self, filing_sheets: dict[Which, Sheet] | None = None, progress: Progress | None = None
    ) -> dict[Which, int]:
        """Add the sheets. The steps of each filing go on the sheet given for it, and it gives the row after them."""
        lists, ends = filing_sheets or {}, {}
        for (record, month), sheet in lists.items():
            working = self._sources.working(month, record)
            ends[record, month] = self._sheets.filing(sheet, working, self._steps_of((record, month)))
        months = [which for which in self._reached if which not in lists]
        self._sheets.grids(months, self._steps_of, part_of(progress, 0, 20))
        self._sheets.schedules()
        self._inputs.write(self._excel, self._sources)
        self._constants.write(self._excel)
        self._sheets.choices()
        for which in paced(self._reached, progress, 25, 100):
            holder = _named_only(self._sources.working(which[1], which[0]))
            for step in self._steps_of(which):
                sheet, row, column = self._sheets.place(which, (step.subject, step.label))
                style = self._sheets.style(which, step)
                live = Live(self._written(step.formula, holder, sheet), step.exact)
                sheet.put(row, column, live, style, 2 if step.unit == "money" else places_of(as_filed(step)))
        return ends

    def formula(self, formula: Formula, holder: Working, sheet: Sheet) -> str:
        return self._written(self._in_use(formula, holder), holder, sheet)

    def _written(self, formula: Formula, holder: Working, sheet: Sheet) -> str:
        def place_of(leaf: Formula) -> list[Place]:
            if leaf[0] == "step":
                named = self._sources.holder_of(leaf, holder)
                return [self._place((named.record, named.month), (leaf[2], leaf[3]))]
            if leaf[0] == "input":
                return [self._inputs.place(leaf[2], leaf[3])]
            return self.given.get((leaf[2], leaf[3])) or [self._constants.place(tuple(leaf))]

        def spill(term: Formula) -> Place:
            if self._long_sums is None:
                self._long_sums = self._excel.sheet("Long sums", "Parts of what is too long for one formula")
                self._long_sums.headings(["Month", "Term"])
            row, self._spilled = self._long_sums.first_row + self._spilled, self._spilled + 1
            self._long_sums.put_row(
                row, (holder.month, Live(self._written(term, holder, self._long_sums), _value(term)))
            )
            return self._long_sums, row, 1

        return ExcelNotation(sheet, place_of, spill).write(formula)


def _may_have_idle(steps: list[tuple[Formula, Working]]) -> bool:
    return any(may_be_idle(leaf[2], leaf[3], leaf[1]) for leaf, _ in steps if leaf[1] == "0.00")


def _named_only(working: Working) -> Working:
    """Without its steps, so that whatever holds it does not keep a whole month in memory."""
    return Working(working.month, working.record) if working.record else working


def _value(term: Formula) -> Decimal:
    try:
        return to_decimal(value_of(term), 2)
    except (ZeroDivisionError, KeyError):  # in a branch that was not taken
        return Decimal()

"""Where each step of a workpaper stands: on the grid of months, in a supporting schedule, or on a filing's sheet."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal

from accounts.calculation.orders import ADJUSTMENT
from accounts.chart.sub_accounts import (
    CLOSING,
)
from ledger.months import Month
from ledger.workings import Step, Working
from reports.model import Table, capital
from reports.monthly_steps import in_reading_order, in_working_order, is_monthly, labels_in, schedules
from reports.progress import Progress, paced
from reports.render.excel.cells import MOST_COLUMNS
from reports.render.excel.plain import fill
from reports.render.excel.printing import COLUMNS_APART
from reports.render.excel.sheets import LONGEST_NAME, Excel, Live, Sheet, places_of
from reports.sources import Sources
from reports.step_figures import RESULTS, TOTAL_RATES, as_filed
from reports.wording.formulas import InWords, names_in
from reports.wording.without_keys import without_keys
from reports.workpapers.grid_rows import lines_of, subject_order
from reports.workpapers.notation import Place
from reports.workpapers.source_sheets import LEGEND

Name = tuple[str, str]  # a step's subject and label
Which = tuple[int | None, Month]  # a working's record and month
_StepsOf = Callable[[Which], Iterable[Step]]
_CORRECTED = "A corrected month stands beside the same month as it was booked, where both are used."
_SIDES = ("present", "proposed", "change")


class StepSheets:
    """It writes the labels. `Workpapers` writes each step's formula in its place."""

    def __init__(self, excel: Excel, sources: Sources) -> None:
        self._excel, self._sources, self._names = excel, sources, names_in(sources)
        self._laid_out: dict[Which, tuple[Sheet, dict[Name, int], int]] = {}  # the steps' rows, and their column
        self._scheduled: dict[tuple[Which, Name], Place] = {}
        self._waiting: list[tuple[Which, list[Step]]] = []
        self._filings: set[Which] = set()
        self._choices: defaultdict[str, dict[str, None]] = defaultdict(dict)  # each with its steps

    def place(self, which: Which, name: Name) -> Place:
        sheet, rows, column = self._laid_out[which]
        return (sheet, rows[name], column) if name in rows else self._scheduled[which, name]

    def style(self, which: Which, step: Step) -> str:
        if step.subject == ADJUSTMENT:
            return "total" if step.label.rpartition(", ")[0] in TOTAL_RATES else ""
        is_result = which in self._filings and step.label in RESULTS
        return "total" if is_result or step.label == CLOSING else ""

    def _in_rows(self, which: Which, steps: Iterable[Step]) -> list[Step]:
        """The others wait for the schedules."""
        apart: dict[bool, list[Step]] = {False: [], True: []}
        for step in steps:
            apart[is_monthly(step)].append(step)
            if step.choice:
                self._choices[self._sources.choice(step)][step.label.partition(", 2")[0]] = None
        if apart[True]:
            self._waiting.append((which, apart[True]))
        return apart[False]

    def corrected_in(self, which: Which) -> str:
        record, month = which
        if not self._sources.is_recomputed(Working(month, record)):
            return ""
        by = self._sources.record(record) if record else None
        return f"corrected in {by.month}" if by and by.kind == "close" else "corrected for the filing"

    def grids(self, workings: Iterable[Which], steps_of: _StepsOf, progress: Progress | None) -> None:
        """Steps down the side and months across the top, on as few sheets as will hold them."""
        months = sorted(workings, key=lambda which: (which[1], which[0] is None, which[0]))
        for start in range(0, len(months), MOST_COLUMNS - 1):
            self._grid(months[start : start + MOST_COLUMNS - 1], steps_of, progress)

    def _grid(self, months: Sequence[Which], steps_of: _StepsOf, progress: Progress | None) -> None:
        times, corrected = Counter(month for _, month in months), list(map(self.corrected_in, months))
        note = f"{LEGEND} {_CORRECTED}" if any(corrected) else LEGEND
        sheet = self._excel.sheet("Calculation", "The monthly calculation", note)
        headings = (
            f"{month}\n{when or 'as booked'}" if when or times[month] > 1 else month
            for (_, month), when in zip(months, corrected, strict=True)
        )
        sheet.headings(["Step", *headings], frozen=1)
        sheet.layout.fit = COLUMNS_APART
        sheet.layout.paired_columns = {at + 1 for at in range(1, len(months)) if months[at][1] == months[at - 1][1]}
        rows: dict[Name, int] = {}
        orders: defaultdict[str, dict[tuple[str, ...], None]] = defaultdict(dict)  # most months have the same steps
        for column, which in enumerate(paced(months, progress, 0, 100), 1):
            self._laid_out[which] = sheet, rows, column
            labels: defaultdict[str, list[str]] = defaultdict(list)
            for step in self._in_rows(which, steps_of(which)):
                labels[step.subject].append(step.label)
            for subject, own in labels.items():
                orders[subject][tuple(own)] = None
        row = sheet.first_row
        for subject in sorted(orders, key=subject_order):
            sheet.section(row, self._names.subject(subject))
            sheet.widen(0, self._names.subject(subject))
            for label, words in lines_of(self._names, subject, in_working_order(orders[subject])).items():
                row += 1
                sheet.put(row, 0, f"  {words}", "total" if label == CLOSING else "")
                rows[subject, label] = row
            row += 1

    def filing(self, sheet: Sheet, working: Working, steps: Iterable[Step]) -> int:
        """It gives the row after the last."""
        sheet.headings(["Step", "Value", "As computed by Trueup", "Tie", "Formula", "Clause"], frozen=1)
        sheet.wraps_at = {0: 28, 4: 36, 5: 30}
        row, rows, which = sheet.first_row, dict[Name, int](), (working.record, working.month)
        self._laid_out[which] = sheet, rows, 1
        self._filings.add(which)
        listed = self._in_rows(which, steps)
        if rates := [step for step in listed if step.subject == ADJUSTMENT]:
            self._rates(sheet.name, working, rates)
            listed = [step for step in listed if step.subject != ADJUSTMENT]
        for subject in in_reading_order(step.subject for step in listed):
            sheet.section(row, self._names.section(subject))
            for step in (step for step in listed if step.subject == subject):
                row += 1
                rows[subject, step.label] = row
                places, style = places_of(as_filed(step)), self.style(which, step)
                sheet.put(row, 0, f"  {self._names.line(step.label)}", style)
                sheet.put(row, 2, step.exact, style, places)
                tie = Live(f"ROUND(B{row + 1}-C{row + 1},{max(places, 2)})", Decimal())
                sheet.put(row, 3, tie, style, max(places, 2))
                sheet.put_row(row, (str(InWords(self._sources, step, working)), self._clause(step)), start=4)
            row += 1
        return row

    def _clause(self, step: Step) -> str:
        return ". ".join(filter(None, [step.cite, self._sources.choice(step) and "See Our choices"]))

    def _rates(self, filing: str, working: Working, steps: list[Step]) -> None:
        """Each part of the rate has a row, with its present and proposed amounts side by side."""
        which, name = (working.record, working.month), "Adjustment to rates"
        sheet = self._excel.sheet(
            name if filing == "Filing" else f"Rates, {filing[-(LONGEST_NAME - 7) :]}",
            f"{name}, in dollars per {self._sources.unit.one} as billed, effective {working.month}",
            LEGEND,
        )
        sheet.headings(
            ["Component", *map(capital, _SIDES), "Change as computed by Trueup", "Tie", "Formula", "Clause"], frozen=1
        )
        sheet.wraps_at = {0: 20, 6: 40, 7: 20}
        parts: defaultdict[str, dict[str, Step]] = defaultdict(dict)
        for step in steps:
            part, _, side = step.label.rpartition(", ")
            parts[part][side] = step
        for row, (part, own) in enumerate(parts.items(), sheet.first_row):
            for side, step in own.items():
                self._scheduled[which, (ADJUSTMENT, step.label)] = sheet, row, 1 + _SIDES.index(side)
            change = own["change"]
            places, style = places_of(as_filed(change)), self.style(which, change)
            sheet.put(row, 0, self._names.line(part), style)
            sheet.put(row, 4, change.exact, style, places)
            sheet.put(row, 5, Live(f"ROUND(D{row + 1}-E{row + 1},{places})", Decimal()), style, places)
            how = (f"{capital(side)}: {InWords(self._sources, own[side], working)}" for side in _SIDES[:2])
            clauses = dict.fromkeys(filter(None, map(self._clause, own.values())))
            sheet.put_row(row, ("\n".join(how), "\n".join(clauses)), start=6)

    def schedules(self) -> None:
        """One under another, each with a row for each month."""
        if not self._waiting:
            return
        sheet = self._excel.sheet("Schedules", "Supporting schedules", LEGEND)
        row = sheet.first_row - 1
        for which, steps in self._waiting:
            for subject, schedule in schedules(steps).items():
                labels = labels_in(schedule)
                sheet.line(row, f"{self._names.subject(subject)}. {self._whose(which)}", "bold")
                sheet.layout.begins_a_part(row, headings=2, name=self._names.subject(subject))
                sheet.inner_headings(row + 1, ["Month", *map(self._names.line, labels)])
                for at, (month, own) in enumerate(schedule.items(), row + 2):
                    sheet.put(at, 0, month)
                    for label, step in own.items():
                        self._scheduled[which, (subject, step.label)] = sheet, at, 1 + labels.index(label)
                row += len(schedule) + 3

    def choices(self) -> None:
        if rows := [(without_keys(words), self._lines(labels)) for words, labels in self._choices.items() if words]:
            table = Table("choices", ("our_choice", "steps"), list(rows))
            fill(self._excel.sheet("Our choices", "Where the tariff is silent"), table)

    def _lines(self, labels: Iterable[str]) -> str:
        return "; ".join(dict.fromkeys(map(self._names.line, labels)))

    def _whose(self, which: Which) -> str:
        if which in self._filings:
            return f"For the filing effective {which[1]}"
        return ", ".join(filter(None, [f"For the close of {which[1]}", self.corrected_in(which)]))

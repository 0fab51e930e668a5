"""The sheets behind a workpaper: each step as a live formula, over sheets of inputs and tariff values."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal

from accounts.chart.sub_accounts import CLOSING, STAGES
from ledger.figures import Formula, leaves, value_of
from ledger.money import to_decimal
from ledger.months import Month
from ledger.records import InputRow
from ledger.workings import Step, Working
from reports.model import capital
from reports.render.excel.notation import ExcelNotation, Place
from reports.render.excel.sheets import Excel, Live, Sheet, places_of
from reports.render.excel.source_sheets import LEGEND, Constant, Places, write_constants, write_inputs
from reports.sources import Sources, readable

_Key = tuple[int | None, Month, str, str]


def _key(working: Working, step: Step) -> _Key:
    return working.record, working.month, step.subject, step.label


class Workpapers:
    """`is_live` says which workings are spelled out. A step of any other stands as a figure brought in."""

    def __init__(self, excel: Excel, sources: Sources, is_live: Callable[[Working], bool]) -> None:
        self._excel, self._sources, self._is_live = excel, sources, is_live
        self._label = sources.unit.label
        self._steps: dict[_Key, tuple[Working, Step]] = {}
        self._inputs: dict[int, InputRow] = {}
        self._tariff: dict[tuple[object, ...], Constant] = {}
        self._brought_in: dict[tuple[object, ...], Constant] = {}
        self._places: Places = {}
        self._long_sums: Sheet | None = None
        self._spilled = 0
        # Figures that the caller has given cells of its own, by their label and source.
        self.given: dict[tuple[str, str], list[Place]] = {}

    def reach(self, formulas: Iterable[tuple[Formula, Working]]) -> None:
        """Find all that these formulas depend on."""
        waiting = list(formulas)
        for formula, holder in waiting:
            for leaf in leaves(formula):
                if leaf[0] == "input":
                    self._inputs[leaf[2]] = self._sources.input(leaf, holder)
                elif leaf[0] == "tariff":
                    self._tariff[tuple(leaf)] = Constant(leaf[2], Decimal(leaf[1]), when=leaf[3], source=leaf[4])
                elif leaf[0] == "given" and tuple(leaf[2:]) not in self.given:
                    self._brought_in[tuple(leaf)] = Constant(leaf[2], Decimal(leaf[1]), when="", source=leaf[3])
                elif leaf[0] == "step":
                    working, step = self._sources.follow(leaf, holder)
                    if not self._is_live(working):
                        source = "the filing, as recorded" if self._sources.is_filing(working) else "the ledger"
                        name = f"{step.subject}: {self._label(step.label)}"
                        self._brought_in[_key(working, step)] = Constant(name, step.exact, working.month, source)
                    elif _key(working, step) not in self._steps:
                        self._steps[_key(working, step)] = (working, step)
                        waiting.append((step.formula, working))

    def write(self, filing_sheets: dict[tuple[int | None, Month], Sheet] | None = None) -> None:
        """Add the sheets. The steps of each filing go on the sheet given for it."""
        # Several filings and a close may each recompute a month while the same one is open.
        grids: defaultdict[tuple[str, int], dict[Month, Working]] = defaultdict(dict)
        lists = filing_sheets or {}
        for working, _ in self._steps.values():
            if (working.record, working.month) in lists:
                continue
            posted = working.record and self._sources.record(working.record).month
            recomputed = (f"Recomputed {posted or 'today'}", working.record or 0)
            grids[recomputed if self._sources.is_recomputed(working) else ("Calculation", 0)][working.month] = working
        for name, by_record in sorted(grids):
            self._lay_out_grid(name, grids[name, by_record])
        for (record, month), sheet in lists.items():
            self._lay_out_list(sheet, self._sources.working(month, record))
        self._write_sources()
        for key, (working, step) in self._steps.items():
            sheet, row, column = self._places[key]
            style = "total" if step.label == CLOSING else ""
            live = Live(self.formula(step.formula, working, sheet), step.exact)
            sheet.put(row, column, live, style, places_of(readable(step.value, step.unit)))

    def formula(self, formula: Formula, holder: Working, sheet: Sheet) -> str:
        def place_of(leaf: Formula) -> list[Place]:
            if leaf[0] == "step":
                return [self._places[_key(*self._sources.follow(leaf, holder))]]
            if leaf[0] == "input":
                return [self._places[leaf[2], leaf[3]]]
            return self.given.get((leaf[2], leaf[3])) or [self._places[tuple(leaf)]]

        def spill(term: Formula) -> Place:
            if self._long_sums is None:
                self._long_sums = self._excel.sheet("Long sums", "Parts of what is too long for one formula")
                self._long_sums.headings(["Month", "Term"])
            row, self._spilled = self._long_sums.first_row + self._spilled, self._spilled + 1
            self._long_sums.put_row(
                row, (holder.month, Live(self.formula(term, holder, self._long_sums), _value(term)))
            )
            return self._long_sums, row, 1

        return ExcelNotation(sheet, place_of, spill).write(formula)

    def _lay_out_grid(self, name: str, workings: dict[Month, Working]) -> None:
        """Steps down the side and months across the top."""
        title = "The monthly calculation" if name == "Calculation" else f"Closed months, as {name.lower()}"
        sheet, months = self._excel.sheet(name, title, LEGEND), sorted(workings)
        sheet.headings(["Step", *months], frozen=1)
        labels: defaultdict[str, list[str]] = defaultdict(list)
        for month in months:
            after: dict[str, int] = {}
            for step in (step for step in workings[month].steps.values() if _key(workings[month], step) in self._steps):
                known = labels[step.subject]
                if step.label not in known:
                    known.insert(after.get(step.subject, 0), step.label)
                after[step.subject] = known.index(step.label) + 1
        row = sheet.first_row
        for subject in sorted(labels, key=_subject_order):
            sheet.section(row, subject)
            sheet.put(row, 0, subject, "section")
            for label in labels[subject]:
                row += 1
                sheet.put(row, 0, f"  {capital(self._label(label))}", "total" if label == CLOSING else "")
                for column, month in enumerate(months, 1):
                    self._places[workings[month].record, month, subject, label] = (sheet, row, column)
            row += 1

    def _lay_out_list(self, sheet: Sheet, working: Working) -> None:
        sheet.headings(
            ["Step", "Value", "As computed by Trueup", "Tie", "Formula", "Clause, and our choice where it is silent"],
            frozen=1,
        )
        row = sheet.first_row
        for subject in dict.fromkeys(subject for subject, _ in working.steps):
            sheet.section(row, subject)
            for step in (step for step in working.steps.values() if step.subject == subject):
                row += 1
                self._places[_key(working, step)] = (sheet, row, 1)
                places = places_of(readable(step.value, step.unit))
                sheet.put(row, 0, f"  {capital(self._label(step.label))}")
                sheet.put(row, 2, step.exact, places=places)
                tie = Live(f"ROUND(B{row + 1}-C{row + 1},{max(places, 2)})", Decimal())
                sheet.put(row, 3, tie, places=2 if places < 3 else 5)
                clause = ". ".join(filter(None, [step.cite, self._sources.choice(step)]))
                sheet.put_row(row, (self._sources.in_words(step, working), clause), start=4)
            row += 1

    def _write_sources(self) -> None:
        self._places |= write_inputs(self._excel, self._sources, self._inputs.values())
        self._places |= write_constants(
            self._excel,
            self._tariff,
            name="Tariff",
            title="Tariff values, as the closes used them",
            headings=["Setting", "Value", "In force from", "Citation"],
        )
        self._places |= write_constants(
            self._excel,
            self._brought_in,
            name="Given",
            title="Figures from filings, orders and earlier months",
            headings=["Figure", "Value", "Month", "Source"],
        )


def _value(term: Formula) -> Decimal:
    try:
        return to_decimal(value_of(term), 2)
    except (ZeroDivisionError, KeyError):  # in a branch that was not taken
        return Decimal()


def _subject_order(subject: str) -> tuple[bool, str, int, str, int]:
    """Interest terms first, then each mechanism from its costs to its sub-accounts."""
    name, *rest = subject.partition(" ")[0].split(".")
    stage = STAGES.index(rest[1]) if len(rest) > 1 else -1
    return not subject.startswith("interest terms "), name, len(rest) > 0, rest[0] if rest else "", stage

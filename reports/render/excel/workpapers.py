"""The sheets behind a workpaper: each step as a live formula, over sheets of inputs and tariff values."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal

from accounts.chart.sub_accounts import CLOSING, STAGES
from ledger.figures import Formula, leaves, value_of
from ledger.money import to_decimal
from ledger.months import Month
from ledger.workings import Step, Working
from reports.model import capital
from reports.progress import Progress, paced
from reports.render.excel.notation import ExcelNotation, Place
from reports.render.excel.sheets import Excel, Live, Sheet, places_of
from reports.render.excel.source_sheets import LEGEND, Constant, InputSheets, Places, write_constants
from reports.sources import Sources, as_filed
from reports.wording.formulas import InWords, names_in

_Name = tuple[str, str]  # a step's subject and label
_Which = tuple[int | None, Month]  # a working's record and month


class Workpapers:
    """`is_live` says which workings are spelled out. A step of any other stands as a figure brought in."""

    def __init__(self, excel: Excel, sources: Sources, is_live: Callable[[Working], bool]) -> None:
        self._excel, self._sources, self._is_live = excel, sources, is_live
        self._names = names_in(sources)
        # Each name has a bit, so that a month's steps are noted in one number.
        self._bits: dict[_Name, int] = {}
        self._reached: dict[_Which, int] = {}
        self._laid_out: dict[_Which, tuple[Sheet, dict[_Name, int], int]] = {}  # the steps' rows, and their column
        self._inputs = InputSheets()
        self._tariff: dict[tuple[object, ...], Constant] = {}
        self._brought_in: dict[tuple[object, ...], Constant] = {}
        self._places: Places = {}
        self._long_sums: Sheet | None = None
        self._spilled = 0
        # Figures that the caller has given cells of its own, by their label and source.
        self.given: dict[tuple[str, str], list[Place]] = {}

    def reach(self, formulas: Iterable[tuple[Formula, Working]]) -> None:
        """Find all that these formulas depend on."""
        waiting = deque(step for formula, holder in formulas for step in self._note(formula, holder))
        while waiting:
            leaf, holder = waiting.popleft()
            which, name = (holder.record, holder.month), (leaf[2], leaf[3])
            if self._is_reached(which, name) or (*which, *name) in self._brought_in:
                continue
            working, step = self._sources.follow(leaf, holder)
            if self._is_live(working):
                self._reached[which] = self._reached.get(which, 0) | self._bits.setdefault(name, 1 << len(self._bits))
                waiting += self._note(step.formula, working)
            else:
                source = "the filing, as recorded" if self._sources.is_filing(working) else "the ledger"
                words = self._names.step(step.subject, step.label)
                self._brought_in[*which, *name] = Constant(words, step.exact, working.month, source)

    def _note(self, formula: Formula, holder: Working) -> list[tuple[Formula, Working]]:
        """Note a formula's figures. It gives its steps, each with its working."""
        steps = []
        for leaf in leaves(formula):
            if leaf[0] == "input" and leaf[2] not in self._inputs:
                self._inputs.add(self._sources.input(leaf, holder))
            elif leaf[0] == "tariff" and tuple(leaf) not in self._tariff:
                name = self._names.setting(leaf[2])
                key = leaf[2].partition(" (")[0] if name != leaf[2] else ""
                self._tariff[tuple(leaf)] = Constant(name, Decimal(leaf[1]), leaf[3], leaf[4], key)
            elif leaf[0] == "given" and tuple(leaf[2:]) not in self.given:
                name = capital(self._names.given(leaf[2], with_group=True))
                self._brought_in[tuple(leaf)] = Constant(name, Decimal(leaf[1]), when="", source=leaf[3])
            elif leaf[0] == "step":
                steps.append((leaf, _named_only(self._sources.holder_of(leaf, holder))))
        return steps

    def _is_reached(self, which: _Which, name: _Name) -> bool:
        return bool(self._reached.get(which, 0) & self._bits.get(name, 0))

    def _steps_of(self, which: _Which) -> Iterator[tuple[Working, Step]]:
        """Those that were reached."""
        working = self._sources.working(which[1], which[0])
        return ((working, step) for name, step in working.steps.items() if self._is_reached(which, name))

    def _place(self, which: _Which, name: _Name) -> Place:
        if not self._is_reached(which, name):
            return self._places[*which, *name]
        sheet, rows, column = self._laid_out[which]
        return sheet, rows[name], column

    def write(self, filing_sheets: dict[_Which, Sheet] | None = None, progress: Progress | None = None) -> None:
        """Add the sheets. The steps of each filing go on the sheet given for it."""
        # Several filings and a close may each recompute a month while the same one is open.
        grids: defaultdict[tuple[str, int], list[_Which]] = defaultdict(list)
        lists = filing_sheets or {}
        for record, month in (which for which in self._reached if which not in lists):
            posted = record and self._sources.record(record).month
            is_recomputed = self._sources.is_recomputed(Working(month, record))
            grid = (f"Recomputed {posted or 'today'}", record or 0) if is_recomputed else ("Calculation", 0)
            grids[grid].append((record, month))
        for name, by_record in paced(sorted(grids), progress, 0, 20):
            months = sorted(grids[name, by_record], key=lambda which: which[1])
            self._lay_out_grid(name, months, has_others=len(grids) > 1)
        for (record, month), sheet in lists.items():
            self._lay_out_list(sheet, self._sources.working(month, record))
        self._write_sources()
        for which in paced(self._reached, progress, 25, 100):
            for working, step in self._steps_of(which):
                sheet, row, column = self._place(which, (step.subject, step.label))
                style = "total" if step.label == CLOSING else ""
                live = Live(self.formula(step.formula, _named_only(working), sheet), step.exact)
                sheet.put(row, column, live, style, places_of(as_filed(step)))

    def formula(self, formula: Formula, holder: Working, sheet: Sheet) -> str:
        def place_of(leaf: Formula) -> list[Place]:
            if leaf[0] == "step":
                named = self._sources.holder_of(leaf, holder)
                return [self._place((named.record, named.month), (leaf[2], leaf[3]))]
            if leaf[0] == "input":
                return [self._inputs.place(leaf[2], leaf[3])]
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

    def _lay_out_grid(self, name: str, workings: list[_Which], *, has_others: bool) -> None:
        """Steps down the side and months across the top."""
        title = "The monthly calculation" if name == "Calculation" else f"Closed months, as {name.lower()}"
        if has_others and name == "Calculation":
            title += ". Corrected months are on the sheets named Recomputed"
        sheet = self._excel.sheet(name, title, LEGEND)
        sheet.headings(["Step", *(month for _, month in workings)], frozen=1)
        rows: dict[_Name, int] = {}
        labels: defaultdict[str, list[str]] = defaultdict(list)
        for column, which in enumerate(workings, 1):
            self._laid_out[which] = sheet, rows, column
            after: dict[str, int] = {}
            for _, step in self._steps_of(which):
                known = labels[step.subject]
                if step.label not in known:
                    known.insert(after.get(step.subject, 0), step.label)
                after[step.subject] = known.index(step.label) + 1
        row = sheet.first_row
        for subject in sorted(labels, key=_subject_order):
            sheet.section(row, self._names.subject(subject))
            sheet.put(row, 0, self._names.subject(subject), "section")
            for label in labels[subject]:
                row += 1
                sheet.put(row, 0, f"  {self._names.line(label)}", "total" if label == CLOSING else "")
                rows[subject, label] = row
            row += 1

    def _lay_out_list(self, sheet: Sheet, working: Working) -> None:
        sheet.headings(
            ["Step", "Value", "As computed by Trueup", "Tie", "Formula", "Clause, and our choice where it is silent"],
            frozen=1,
        )
        row, rows = sheet.first_row, dict[_Name, int]()
        self._laid_out[working.record, working.month] = sheet, rows, 1
        for subject in dict.fromkeys(subject for subject, _ in working.steps):
            sheet.section(row, self._names.subject(subject))
            for step in (step for step in working.steps.values() if step.subject == subject):
                row += 1
                rows[subject, step.label] = row
                places = places_of(as_filed(step))
                sheet.put(row, 0, f"  {self._names.line(step.label)}")
                sheet.put(row, 2, step.exact, places=places)
                tie = Live(f"ROUND(B{row + 1}-C{row + 1},{max(places, 2)})", Decimal())
                sheet.put(row, 3, tie, places=2 if places < 3 else 5)
                clause = ". ".join(filter(None, [step.cite, self._sources.choice(step)]))
                sheet.put_row(row, (str(InWords(self._sources, step, working)), clause), start=4)
            row += 1

    def _write_sources(self) -> None:
        self._inputs.write(self._excel, self._sources)
        self._places |= write_constants(
            self._excel,
            self._tariff,
            name="Tariff",
            title="Tariff values, as the closes used them",
            headings=["Setting", "Value", "In force from", "Citation", "Key in book.toml"],
        )
        self._places |= write_constants(
            self._excel,
            self._brought_in,
            name="Given",
            title="Figures from filings, orders and earlier months",
            headings=["Figure", "Value", "Month", "Source"],
        )


def _named_only(working: Working) -> Working:
    """Without its steps, so that whatever holds it does not keep a whole month in memory."""
    return Working(working.month, working.record) if working.record else working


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

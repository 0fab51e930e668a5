"""A table with known sums, dressed as a report would print it. It shares no code with the product."""

import csv
import io
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby
from random import Random

from tests.support.formats import FORMATS

MONTHS = {"2026-01": "January", "2026-02": "February", "2026-03": "March"}
VENDORS = ("Acme", "Birch Energy", "Cedar Pipeline", "Total Gas & Power Inc")
LABELS = ("Subtotal", "Vendor Total", "Total for {}", "{} Total", "Result", "*", "Summe", "Sous-total")
STRANGE_LABELS = ("Yhteensä", "{} razem", "Celkem", "")
SEPARATORS = {"tabs.txt": "\t", "semicolons.csv": ";", "framed.txt": "|"}


@dataclass(frozen=True)
class Kind:
    key: str  # its column besides the month
    names: tuple
    figures: tuple
    has_lines: bool = True  # several for one month and name


KINDS = {
    "gas costs": Kind("category", ("supply", "demand", "fuel"), ("amount",)),
    "capacity releases": Kind("", ("",), ("revenue", "full_rate_revenue")),
    "sales": Kind("schedule", ("101", "104", "170"), ("billed_therms",), has_lines=False),
    "amounts": Kind("account", ("pga.commodity", "pga.non-commodity"), ("amortized",), has_lines=False),
    "entries": Kind("account", ("804", "858", "232"), ("amount",)),
}


@dataclass
class Line:
    month: str
    name: str
    figures: tuple
    reference: str = ""
    vendor: str = ""
    is_a_total: bool = False


@dataclass
class Report:
    table: str
    sums: Counter  # by month, name and figure
    name: str = ""
    content: bytes = b""
    dress: list = field(default_factory=list)
    # What its author knows, and so would answer.
    titles: dict = field(default_factory=dict)
    codes: dict = field(default_factory=dict)
    total_rows: set = field(default_factory=set)
    second_table_from: int = 10**9


def dressed(seed):
    return _Dressing(Random(seed)).report


class _Dressing:
    def __init__(self, chance):
        self.chance = chance
        table = chance.choice(["gas costs", "gas costs", *KINDS])
        self.kind, self.is_entries = KINDS[table], table == "entries"
        self.report = report = Report(table, Counter(), chance.choice([*FORMATS, *SEPARATORS, "a.csv", "a.csv"]))
        self.references = chance.choice(["INV-{}", "INV-{}", "51000{}", "", None]) if self.kind.has_lines else None
        self.has_vendors = self.kind.has_lines and self.wears("vendors", 0.4)
        lines = self._lines()
        for line in lines:
            for figure, value in zip(self.kind.figures, line.figures, strict=True):
                report.sums[line.month, line.name, figure] += value
        self.is_across = table in ("gas costs", "sales", "amounts") and self.wears("months across", 0.2)
        self.scale, self.unit, self.titles = 1, "", []
        self._choose_titles()
        signs = ["minus", "minus", "brackets", "trailing", "CR"]
        if table in ("gas costs", "entries", "amounts") and not self.is_across:
            signs += ["DR/CR", "S/H", *(["two columns"] if table != "amounts" else [])]
        self.signs = chance.choice(signs)
        self.extra = self.wears("cost centre", 0.3)
        self.as_numbers = report.name.endswith(("a.xlsx", "a.xls", "xml.xls")) and self.signs != "CR"
        report.dress.append(self.signs)
        self._print(lines)

    def wears(self, what, odds):
        does = self.chance.random() < odds
        self.report.dress += [what] * does
        return does

    def _lines(self):
        chance, kind, lines = self.chance, self.kind, []
        is_round = self.wears("round figures", 0.25)  # these have twins and coincidences

        def figure():
            if is_round:
                return Decimal(chance.randint(1, 4) * 1000)
            is_gas = kind.key == "schedule"
            sign = -1 if not is_gas and kind.key and chance.random() < 0.2 else 1
            return Decimal(chance.randint(1000, 90_000_000) * sign).scaleb(0 if is_gas else -2)

        for month in list(MONTHS)[: chance.randint(1, 3)]:
            for name in kind.names[: chance.randint(min(2, len(kind.names)), 3)]:
                # With only groups of one, no reader could tell an unlabelled total from a twin.
                count = chance.randint(1 if lines else 2, 4) if kind.has_lines else 1
                vendors = sorted(chance.choices(VENDORS, k=count)) if self.has_vendors else [""] * count
                vendors[1:2] = vendors[1:2] if lines else vendors[:1] * (count > 1)
                lines += [Line(month, name, tuple(figure() for _ in kind.figures), "", each) for each in vendors]
            if self.is_entries:
                lines.append(Line(month, "142", (-sum(line.figures[0] for line in lines) or Decimal(0),)))
        for number, line in enumerate(lines, 10):
            line.reference = (self.references or "").format(number)
        return lines

    def _choose_titles(self):
        report, is_gas = self.report, self.kind.key == "schedule"
        if self.wears("titles", 0.6):
            self.titles = ["Valley Gas Company", f"Ledger extract for {self.chance.choice([*MONTHS.values()])} 2026"]
        if self.wears("scale", 0.2):
            choices = [("(in thousands)", 1000, {"gas" if is_gas else "dollars": "thousands"})]
            if is_gas:
                choices += [("Volumes in Dth", 10, {"gas": "dekatherms"})]
                choices += [("MDth", 10_000, {"gas": "thousands of dekatherms"})]
            else:
                choices += [("$000", 1000, {"dollars": "thousands"}), ("$ millions", 10**6, {"dollars": "millions"})]
            title, self.scale, report.titles[title] = self.chance.choice(choices)
            self.titles.append(title)
        if is_gas and self.scale in (1, 10) and self.wears("unit column", 0.3):
            self.scale, self.unit = 10, "DTH"

    def _with_totals(self, lines):
        chance = self.chance
        levels = [lambda line: (), lambda line: (line.month,)]
        if self.kind.has_lines:
            levels += [lambda line: (line.month, line.name), lambda line: (line.month, line.name, line.vendor)]
        levels = levels[: 3 + self.has_vendors]
        levels = [level for level in levels if chance.random() < 0.3]
        label = chance.choice(STRANGE_LABELS if chance.random() < 0.3 else LABELS)
        keeps_keys = self.kind.has_lines and chance.random() < 0.6
        if self.references is None and self.kind.has_lines and keeps_keys:
            label = ""  # there is no column for it
        is_above = chance.random() < 0.2
        self.report.dress += [f"totals {label!r}{' above' * is_above}{' with keys' * keeps_keys}"] * bool(levels)

        def grouped(lines, levels):
            if not levels:
                return lines
            printed = []
            for _, group in groupby(lines, levels[0]):
                group = list(group)
                near = group[0 if is_above else -1]
                sums = tuple(map(sum, zip(*(line.figures for line in group), strict=True)))
                words = label.format(MONTHS.get(near.month, "Gas"))
                keys = (near.month, near.name) if keeps_keys else ("", "")
                total = [Line(*keys, sums, words, is_a_total=True)] * any(sums)
                printed += total + grouped(group, levels[1:]) if is_above else grouped(group, levels[1:]) + total
            return printed

        return grouped(lines, levels)

    def _figure(self, value):
        value = value / self.scale
        if self.as_numbers:
            return float(value)
        digits = f"{abs(value):,f}" if self.scale > 1 or self.kind.key == "schedule" else f"{abs(value):,.2f}"
        if self.report.name == "semicolons.csv":
            digits = digits.replace(",", "").replace(".", ",")
        form = {"brackets": "({})", "trailing": "{}-", "CR": "{} CR"}.get(self.signs, "-{}")
        return form.format(digits) if value < 0 else digits

    def _cells(self, line, months):
        """By heading."""
        kind, cells = self.kind, {}
        if self.is_entries:
            cells = {"entry": line.month and f"JE-{line.month[-1]}", "date": line.month and f"{line.month}-28"}
        elif not self.is_across:
            cells = {"month": line.month}
        cells |= {kind.key: line.name} if kind.key else {}
        if self.references is not None:
            cells["memo" if self.is_entries else "reference"] = line.reference
        elif line.is_a_total and not line.month:
            cells[next(iter(cells))] = line.reference
        cells |= {"Vendor": line.vendor} if self.has_vendors else {}
        cells |= {"Cost Centre": "" if line.is_a_total else "4410"} if self.extra else {}
        cells |= {"Unit": "" if line.is_a_total else self.unit} if self.unit else {}
        value = line.figures[0]
        if self.is_across:
            cells |= {
                month: self._figure(each) if each else "" for month, each in zip(months, line.figures, strict=True)
            }
        elif self.signs == "two columns":
            cells |= {
                "Debit": self._figure(value) if value >= 0 else "",
                "Credit": self._figure(-value) if value < 0 else "",
            }
        elif "/" in self.signs:
            debit, credit = self.signs.split("/")
            self.report.codes = {debit: "debit", credit: "credit"}
            cells |= {kind.figures[0]: self._figure(abs(value)), "Ind": credit if value < 0 else debit}
        else:
            cells |= dict(zip(kind.figures, map(self._figure, line.figures), strict=True))
        return cells

    def _turned(self, lines, months):
        """A line for each name, or for each invoice, with a figure for each month."""
        turned = {}
        for at, line in enumerate(lines):
            row = turned.setdefault(
                (line.name, line.vendor, at * self.kind.has_lines), Line("all", line.name, (0,) * len(months))
            )
            row.reference, row.vendor = line.reference, line.vendor
            row.figures = tuple(
                old + line.figures[0] * (month == line.month) for old, month in zip(row.figures, months, strict=True)
            )
        return [turned[key] for key in sorted(turned)]

    def _print(self, lines):
        report, months = self.report, sorted({line.month for line in lines})
        if self.is_across:
            lines = self._turned(lines, months)
            self.titles += [self.kind.figures[0].replace("_", " ")] * (report.table != "gas costs")
        header = list(self._cells(lines[0], months))
        titles = [[title] for title in self.titles] + [[]] * self.wears("gap", 0.3)
        rules = [["-" * 8] * len(header)] * self.wears("rules", 0.25)
        page = self.chance.randint(3, 8) if self.wears("pages", 0.3) else 10**9
        repeats_titles, carries = self.chance.random() < 0.6, self.wears("carried forward", 0.3)
        rows, so_far = [*titles, header, *rules], [0] * len(lines[0].figures)

        def add(line):
            rows.extend(rules * line.is_a_total)
            rows.append(list(self._cells(line, months).values()))
            report.total_rows |= {len(rows)} if line.is_a_total else set()

        for at, line in enumerate(self._with_totals(lines)):
            if at and at % page == 0:
                forward = ["Carried forward", "Brought forward"] * (carries and any(so_far))
                for label in forward[:1]:
                    add(Line("", "", tuple(so_far), label, is_a_total=True))
                rows += [["04/02/2026 09:05", "GLR100", f"Page {at // page}"], [], *titles * repeats_titles, header]
                for label in forward[1:]:
                    add(Line("", "", tuple(so_far), label, is_a_total=True))
            add(line)
            if not line.is_a_total:
                so_far = [one + other for one, other in zip(so_far, line.figures, strict=True)]
        if not self.is_entries and self.wears("second table", 0.15):
            title = self.chance.choice(["Summary", "Budget", "Tavoite"])
            report.titles[title], report.second_table_from = "leave out", len(rows) + 1
            rows += [[], [title], header]
            for _, group in groupby(lines, lambda line: (line.month, line.name)):
                group = list(group)
                sums = map(sum, zip(*(line.figures for line in group), strict=True))
                add(
                    Line(group[0].month, group[0].name, tuple(each * (1 if title == "Summary" else 2) for each in sums))
                )
        rows += [[], ["Prepared by the rates department"]] * self.wears("footer", 0.3)
        report.content = _saved(report.name, rows)


def _saved(name, rows):
    if name in FORMATS:
        return FORMATS[name]([[None if cell == "" else cell for cell in cells] for cells in rows])
    if name == "framed.txt":
        return "".join(f"|{'|'.join(f'{cell:12}' for cell in cells)}|\n" if cells else "\n" for cells in rows).encode()
    text = io.StringIO()
    csv.writer(text, delimiter=SEPARATORS[name]).writerows(rows)
    return text.getvalue().encode()

"""Seeded random formulas against LibreOffice: each as the analyst typed it, and as a workpaper writes it."""

import random
from decimal import Decimal as D
from types import SimpleNamespace

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from accounts.formulas.evaluation import Allowance, Scope, Worked
from accounts.formulas.parsing import parse
from ledger.figures import number, value_of
from reports.workpapers.notation import ExcelNotation
from tests.support.programs import recalculate

NAMES = {"cost": D("1234.565"), "credit": D("-2.5"), "nil": D(0), "share": D(45)}
NUMBERS = ["0", "1", "2", "3", "7", "0.5", ".125", "2.675", "1.005", "15", "250", "1e2"]
COMPARISONS = ["=", "<>", "<", "<=", ">", ">="]


class Named(Scope):
    def __init__(self):
        self.allowance = Allowance()

    def named(self, name):
        return Worked(number(NAMES[name]))

    def elsewhere(self, call):
        raise NotImplementedError


def term(pick, depth):
    if depth == 0 or pick.random() < 0.45:
        return pick.choice([*NUMBERS, *NAMES])
    a, b, test = formula(pick, depth - 1), formula(pick, depth - 1), comparison(pick, depth - 1)
    return pick.choice(
        [
            f"({a})",
            f"ROUND({a}, {pick.randint(-2, 3)})",
            f"round({a}, {pick.randint(0, 2)})",
            f"MIN({a}, {b})",
            f"Max({a}, {b}, 1)",
            f"ABS({a})",
            f"IF({test}, {a}, {b})",
            f"IF({a}, {b})",
            f"IF({pick.choice(['AND', 'OR'])}({test}, {comparison(pick, 0)}), {a}, {b})",
            f"({test})",
        ]
    )


def formula(pick, depth):
    """With no brackets but its terms' own, so that precedence decides."""
    text = ""
    for operator in ["", *pick.choices("+-*/", k=pick.randint(0, 3))]:
        sign, percent = pick.choice(["", "", "", "-", "-", "+", "--"]), pick.choice(["", "", "", "%"])
        text += f"{operator}{sign}{term(pick, depth)}{percent}"
    return text


def comparison(pick, depth):
    return f"{formula(pick, depth)}+0{pick.choice(COMPARISONS)}{formula(pick, depth)}+0"


def halves():
    for places, digits in (
        (0, "0.5"),
        (0, "2.5"),
        (2, "1.005"),
        (2, "2.675"),
        (-1, "15"),
        (-2, "250"),
        (5, "0.000015"),
    ):
        yield from (f"ROUND({sign}{digits}, {places})" for sign in ("", "-"))


def test_formulas_come_out_as_in_libreoffice(tmp_path):
    pick = random.Random(14)
    texts = [*halves(), *(formula(pick, depth) for depth in (0, 1, 2) for _ in range(500))]
    worked = [Named().work(parse(text).tree) for text in texts]
    excel = openpyxl.Workbook()
    sheet, parts = excel.active, excel.create_sheet("Parts")

    def spill(part):
        parts.append([f"={notation.write(part)}"])
        return SimpleNamespace(reference=lambda row, *_: f"Parts!A{row}"), parts.max_row, 0

    notation = ExcelNotation(None, None, spill)
    for text, (figure, _) in zip(texts, worked, strict=True):
        sheet.append([f"=0+({text})", f"={notation.write(figure.formula)}"])
    for name, value in NAMES.items():
        excel.defined_names[name] = DefinedName(name, attr_text=str(value))
    excel.save(tmp_path / "random.xlsx")
    recalculate([tmp_path / "random.xlsx"], tmp_path / "done")
    theirs = openpyxl.load_workbook(tmp_path / "done/random.xlsx", data_only=True).active.values
    for text, (figure, faults), cells in zip(texts, worked, theirs, strict=True):
        if faults:
            assert cells == ("#DIV/0!", "#DIV/0!"), text
        else:
            assert cells == pytest.approx((float(figure.value),) * 2, rel=1e-9, abs=1e-9), text
            assert value_of(figure.formula) == figure.value
    assert 1000 < sum(not faults for _, faults in worked) < len(texts) - 50

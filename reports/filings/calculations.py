"""The Calculation column of a filing's workpaper: a step's arithmetic, or where its figure comes from."""

from collections.abc import Collection

from ledger.branches import is_zero
from ledger.figures import LEAVES, Formula, value_of
from ledger.formula_text import with_numbers
from ledger.money import exact_text
from ledger.workings import Step, Working
from reports.sources import Sources
from reports.wording.formulas import InWords

StepName = tuple[str, str]


def not_in_use(working: Working) -> set[StepName]:
    """The write-off of a filing that has no test to write off by. The close reads it, but people need not."""
    return {name for name, step in working.steps.items() if step.label == "written off" and is_zero(step.formula)}


def calculation(step: Step, working: Working, sources: Sources, left_out: Collection[StepName]) -> str:
    formula, words = _shortened(step.formula, working, left_out), InWords(sources, step, working)
    if formula[0] == "round" and _is_one_figure(formula[1]) and value_of(formula) == value_of(formula[1]):
        formula = formula[1]
    if formula[0] == "negate" and formula[1][0] == "step" and value_of(formula) <= 0:
        return f"{words.name(formula[1])}, as a credit"
    if formula[0] == "sum" and (text := words.of_many_months(formula[1:])):
        return text
    return words.source(formula) if formula[0] in LEAVES else with_numbers(formula)


def _shortened(formula: Formula, working: Working, left_out: Collection[StepName]) -> Formula:
    """Without the lines that are not shown, and with a month's forecast as one figure for all its schedules."""
    if formula[0] in LEAVES:
        return formula
    parts = [_shortened(part, working, left_out) for part in formula[1:]]
    last: Formula = parts[-1] if formula[0] in ("+", "-") else ("",)
    if last[0] == "step" and last[4] == working.month and (last[2], last[3]) in left_out and not value_of(last):
        return parts[0]
    if formula[0] == "*" and parts[1][0] == "sum" and all(_is_forecast(term) for term in parts[1][1:]):
        parts[1] = ("number", exact_text(value_of(parts[1]), 0))
    return formula[0], *parts


def _is_one_figure(formula: Formula) -> bool:
    return (formula[1] if formula[0] == "negate" else formula)[0] in LEAVES


def _is_forecast(formula: Formula) -> bool:
    return bool(formula[0] == "input" and formula[3] == "forecast_therms")

"""The Calculation column of a filing's workpaper: a step's arithmetic, or where its figure comes from."""

from collections.abc import Collection
from fractions import Fraction

from ledger.branches import as_it_fell, is_zero, unguarded
from ledger.figures import LEAVES, Formula, leaves, value_of
from ledger.formula_text import listed, value_text, with_numbers
from ledger.money import exact_text, rounded
from ledger.workings import Step, Working
from reports.idle_steps import may_be_idle, without
from reports.sources import Sources
from reports.step_figures import SHOWN_PLACES, as_filed
from reports.wording.formulas import InWords
from reports.wording.labels import with_its_constant_explained

StepName = tuple[str, str]
_AFTER_THE_MOVE = "amortization after the move"  # its test asks only whether anything was held back
_LARGEST_INCREASE = "largest increase"


def not_in_use(working: Working) -> set[StepName]:
    steps = working.steps.items()
    return {name for name, step in steps if may_be_idle(*name, step.value) and is_zero(step.formula)}


def calculation(step: Step, working: Working, sources: Sources, left_out: Collection[StepName]) -> str:
    formula = without(step.formula, lambda leaf: leaf[4] == working.month and (leaf[2], leaf[3]) in left_out)
    formula, words = _forecasts_added(formula), InWords(sources, step, working)
    if step.label.endswith(_AFTER_THE_MOVE) or _is_the_rounded_rate(step):
        formula = as_it_fell(formula)[0]
    if formula[0] not in LEAVES and _is_nil(formula):
        return "none"
    if formula[0] == "round" and _is_one_figure(formula[1]) and value_of(formula) == value_of(formula[1]):
        formula = formula[1]
    if formula[0] == "negate" and formula[1][0] == "step" and value_of(formula) <= 0:
        return f"{words.name(formula[1])}, as a credit"
    if formula[0] == "sum" and (text := words.of_many_months(formula[1:]) or _at_one_rate(formula[1:])):
        return text
    if formula[0] in LEAVES:
        return words.source(formula)
    above = _cut_to_cents(formula, working)
    text = with_numbers(formula, lambda value: above.get(value) or _figure(value))
    if step.label.endswith(_LARGEST_INCREASE):
        text += _key_to(formula, words)
    return with_its_constant_explained(step.label, text)


def _is_the_rounded_rate(step: Step) -> bool:
    """Its limits are worth a word only where they move it."""
    taken = as_it_fell(step.formula)[0] if step.unit == "rate" else step.formula
    return bool(taken[0] == "step" and taken[3] == f"{step.label} as rounded")


def _is_nil(formula: Formula) -> bool:
    """Whether there was nothing to work on, as against figures that cancel or a limit that binds."""
    operation, *parts = unguarded(formula)
    if operation in LEAVES:
        return not Fraction(parts[0])
    if operation in ("round", "negate", "percent", "/"):
        return _is_nil(parts[0])
    if operation == "*":
        return any(map(_is_nil, parts))
    return operation in ("+", "-", "sum") and all(map(_is_nil, parts))


def _cut_to_cents(formula: Formula, working: Working) -> dict[str, str]:
    """Amounts that are not rounded, by their stored values, as their own lines show them."""
    named = (working.steps.get((leaf[2], leaf[3])) for leaf in leaves(formula) if leaf[0] == "step")
    amounts = (step for step in named if step and step.unit == "money")
    return {step.value: f"{as_filed(step):,f}…" for step in amounts if as_filed(step) != step.exact}


def _key_to(formula: Formula, words: InWords) -> str:
    """Names the figures that have no line of their own."""
    named = [f"{_figure(leaf[1])} is the {words.name(leaf)}" for leaf in leaves(formula) if _is_unnamed(leaf)]
    return f", where {listed(named)}" if named else ""


def _is_unnamed(leaf: Formula) -> bool:
    return bool(leaf[0] == "given" or (leaf[0] == "tariff" and not leaf[2].endswith(".cap_percent")))


def in_figures(formula: Formula) -> str:
    return with_numbers(formula, _figure)


def _figure(text: str) -> str:
    """What the tariff does not round is cut short, and marked."""
    value = Fraction(text)
    if value == rounded(value, SHOWN_PLACES):
        return value_text(text)
    places = 2 if abs(value) >= 1000 else 4 if abs(value) >= 10 else SHOWN_PLACES
    return f"{rounded(value, places):,f}…"


def _at_one_rate(terms: Formula) -> str:
    """What one rate brings in on each month's forecast. Else nothing."""
    if any(term[0] != "round" or term[1][0] != "*" or term[1][1] != terms[0][1][1] for term in terms):
        return ""
    if any(term[1][2][0] != "number" and not _is_forecast(term[1][2]) for term in terms):
        return ""
    return f"{in_figures(('*', terms[0][1][1], ('sum', *(term[1][2] for term in terms))))}, with each month rounded"


def _forecasts_added(formula: Formula) -> Formula:
    """With a month's forecast as one figure for all its schedules."""
    if formula[0] in LEAVES:
        return formula
    parts = [_forecasts_added(part) for part in formula[1:]]
    if formula[0] == "*" and parts[1][0] == "sum" and all(_is_forecast(term) for term in parts[1][1:]):
        parts[1] = ("number", exact_text(value_of(parts[1]), 0))
    return formula[0], *parts


def _is_one_figure(formula: Formula) -> bool:
    return (formula[1] if formula[0] == "negate" else formula)[0] in LEAVES


def _is_forecast(formula: Formula) -> bool:
    return bool(formula[0] == "input" and formula[3] == "forecast_therms")

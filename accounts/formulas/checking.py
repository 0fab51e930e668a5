"""Every mistake in a mechanism's formulas, found when book.toml is read."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import Any

from accounts.formulas import declared
from accounts.formulas.declared import ACTING, CALENDAR, DEFERRED, OF_THE_FILING, SALES_COLUMNS, WithFormulas
from accounts.formulas.names import Names
from accounts.formulas.outline import Outline, Written
from accounts.formulas.parsing import parse
from accounts.formulas.syntax import CONSTANTS, Mistake
from accounts.settings.units import GasUnit
from ledger.errors import Problem

MOST_STEPS = 100  # in each of monthly and annual
MOST_OF_OURS = 50  # different uses of our four functions, in each
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]{0,63}")
# Headings and JSON keys that mean something else already.
_NO_INPUT_NAMES = (
    "month", "quarter", "schedule", "mechanism", "account", "category", "reference", "description",
    "date", "start", "end", "debit", "credit",
    DEFERRED, "amortized", "forecast_therms", *CALENDAR,
)  # fmt: skip
_NO_ANNUAL_NAMES = (*OF_THE_FILING, "carried_over", "billed_rate", "ordered", "earnings_offset", "largest_increase")
_GIVEN_BY_KEYS = {declared.CAP: "cap_percent", declared.EARNINGS_DEFERRED: "earnings_band_percent"}


def formula_problems(key: str, raw: dict[str, Any], kind: type[WithFormulas], unit: GasUnit) -> list[Problem]:
    """`raw` is the mechanism's table at that key."""
    outline, is_formula_kind = Outline(raw), "monthly" in kind.KEYS
    faults = [*_too_many(outline)] or [*_of_names(outline, unit), *_given_already(outline, kind, str(raw["kind"]))]
    problems = _under(key, faults)
    if max(len(outline.monthly), len(outline.annual)) > MOST_STEPS:
        return problems
    names = Names(outline, is_formula_kind, unit)
    for steps, is_monthly in ((outline.monthly if is_formula_kind else [], True), (outline.annual, False)):
        for step in steps:
            for text in step.texts:
                tree, mistakes = parse(text)
                found = [*mistakes, *(names.mistakes(tree, step.name, is_monthly) if tree else ())]
                problems += [_located(f"{key}.{step.key}", text, mistake) for mistake in sorted(found)]
    return problems + _under(key, _without_effect(outline, is_formula_kind))


def _located(key: str, text: str, mistake: Mistake) -> Problem:
    return Problem(mistake.cause, mistake.remedy, f"{key}, character {mistake.at + 1}").within(text, mistake.at)


Fault = tuple[str, str, str]  # a key under the mechanism, what is wrong with it, and what to do


def _under(key: str, faults: Iterable[Fault]) -> list[Problem]:
    return [Problem.about(f"{key}.{place}", fault, remedy) for place, fault, remedy in faults]


def _too_many(outline: Outline) -> Iterator[Fault]:
    for part, steps in (("monthly", outline.monthly), ("annual", outline.annual)):
        trees = (tree for step in steps[:MOST_STEPS] for text in step.texts if (tree := parse(text).tree))
        if len(steps) > MOST_STEPS:
            yield part, f"has more than {MOST_STEPS} steps.", "Join some of them."
        elif len({node.written for tree in trees for node in tree.walk() if node.is_ours}) > MOST_OF_OURS:
            yield (
                part,
                f"has more than {MOST_OF_OURS} different sums and PRIORs.",
                "Add figures up before you sum them.",
            )


def _of_names(outline: Outline, unit: GasUnit) -> Iterator[Fault]:
    for table, names in outline.tables.items():
        seen: set[str] = set()
        for spelling in names:
            place, name = f"{table}.{spelling}", spelling.lower()
            if not _NAME.fullmatch(spelling):
                remedy = "Begin with a letter, and use at most 64 letters, digits and _."
                yield place, "is not a name that a formula can use.", remedy
            elif name in seen:
                yield place, "is given twice, since capitals do not count.", "Rename one."
            elif taken := _taken(outline, table, name, unit):
                yield place, f"has the name of {taken}.", "Choose another."
            seen.add(name)


def _taken(outline: Outline, table: str, name: str, unit: GasUnit) -> str:
    source = outline.sources.get(name, "")
    is_of_filing = table == "annual" or (table == "inputs" and source == "filing")
    if name in CONSTANTS:
        return "a constant"
    is_a_column = name in SALES_COLUMNS or declared.is_ours_declared(name, "schedule", unit)
    if (is_a_column and table not in ("inputs", "annual")) or (name in CALENDAR and table.endswith("values")):
        return "an input from the sales table"
    if table.endswith("values"):
        return "a figure of every filing" if name in OF_THE_FILING and outline.annual else ""
    if name in outline.values:
        return "a value"
    if is_of_filing and (name in _NO_ANNUAL_NAMES or name.startswith("ordered_")):
        return "a figure of every filing"
    if table != "inputs":
        return "an input" if source and (source == "filing") == is_of_filing else ""
    if is_of_filing:
        return "a step that acts on the filing" if name in ACTING else ""
    is_another_column = name in _NO_INPUT_NAMES or (name in SALES_COLUMNS and source in ("month", "invoice"))
    return "a column that means something else" if is_another_column else ""


def _given_already(outline: Outline, kind: type[WithFormulas], kind_name: str) -> Iterator[Fault]:
    for step in outline.annual:
        if step.name in kind.GIVES:
            yield step.key, f"is already worked out by a {kind_name} mechanism.", "Take it out."
        elif _GIVEN_BY_KEYS.get(step.name) in outline.keys:
            yield step.key, f"is already given by {_GIVEN_BY_KEYS[step.name]}.", "Keep one of the two."
        elif step.name == declared.RATE and outline.projects_interest:
            yield step.key, "is already given by project_interest.", "Keep one of the two."
        elif step.name == declared.EARNINGS_DEFERRED and kind.LIABILITY_ACCOUNTS is None:
            yield step.key, f"does not apply: a {kind_name} mechanism has no earnings account.", "Use shared."


def _without_effect(outline: Outline, is_formula_kind: bool) -> Iterator[Fault]:
    """A misspelt step would be worked, and then change nothing."""
    texts = [text for step in (*outline.monthly, *outline.annual) for text in step.texts]
    read = {word.lower() for text in texts for word in _NAME.findall(text)}

    def misspelt(steps: list[Written], acting: tuple[str, ...]) -> Iterator[Fault]:
        absent = [name for name in acting if name not in (step.name for step in steps)]
        for step in (step for step in steps if step.name not in (*read, *acting)):
            for meant in get_close_matches(step.name, absent, n=1, cutoff=0.75):
                yield step.key, "is used nowhere, so it changes no figure.", f"Name it {meant}, or take it out."

    yield from misspelt(outline.annual, ACTING)
    if is_formula_kind and (faults := list(misspelt(outline.monthly, (DEFERRED,)))):
        yield from faults
    elif is_formula_kind and not outline.annual and DEFERRED not in (step.name for step in outline.monthly):
        yield "monthly", f"has no step named {DEFERRED}.", "Add it: it is the month's deferral, with a debit positive."

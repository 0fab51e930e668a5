"""Whether each name in a formula stands for something, at that place."""

from collections.abc import Iterator
from typing import NamedTuple

from accounts.formulas.declared import CALENDAR, DEFERRED, OF_THE_FILING, OUR_NAMES, SALES_COLUMNS
from accounts.formulas.outline import Outline
from accounts.formulas.syntax import FUNCTIONS, Mistake, Node
from accounts.formulas.unit_names import names_by_unit
from accounts.settings.units import GasUnit
from ledger.errors import suggest

_MONTHLY, _ANNUAL = "monthly", "annual"


class _Place(NamedTuple):
    part: str  # _MONTHLY or _ANNUAL
    worked: frozenset[str] | None  # the steps above; None in an earlier month or filing, where all are worked


class Names:
    def __init__(self, outline: Outline, is_formula_kind: bool, unit: GasUnit) -> None:
        self._outline, self._unit = outline, unit
        own = {name.lower() for names in outline.tables.values() for name in names}
        self._by_unit = names_by_unit(OUR_NAMES, own, unit)
        self._steps = {
            _MONTHLY: [step.name for step in outline.monthly],
            _ANNUAL: [step.name for step in outline.annual],
        }
        # An input whose `by` is wrong has its own message.
        of_months = {name for name, source in outline.sources.items() if source != "filing"}
        of_filings = {
            name for name, source in outline.sources.items() if source not in ("schedule", "month", "invoice")
        }
        self._given = {
            _MONTHLY: {*of_months, *SALES_COLUMNS, *CALENDAR, *(() if is_formula_kind else [DEFERRED])},
            _ANNUAL: {*of_filings, *OF_THE_FILING},
        }

    def mistakes(self, tree: Node, step: str, is_monthly: bool) -> Iterator[Mistake]:
        part = _MONTHLY if is_monthly else _ANNUAL
        steps = self._steps[part]
        return self._in(tree, step, _Place(part, frozenset(steps[: steps.index(step)])))

    def _in(self, node: Node, step: str, place: _Place) -> Iterator[Mistake]:
        if node.kind == "name" and (found := self._wrong_with(node.text, step, place)):
            yield Mistake(node.at, *found)
        is_sum = node.is_year_to_date
        if is_sum and "year_ends" not in self._outline.keys:
            yield Mistake(node.at, f"{node.text} needs to know when the year ends.", "Give the mechanism year_ends.")
        for index, part in enumerate(node.parts):
            within = place
            if is_sum and (node.text == "YTD_BEFORE" or place.part == _ANNUAL):
                within = _Place(_MONTHLY, worked=None)
            elif node.text == "PRIOR" and index == 0:
                within = place._replace(worked=None)
            yield from self._in(part, step, within)

    def _wrong_with(self, name: str, step: str, place: _Place) -> tuple[str, str] | None:
        part, worked = place
        is_monthly = part == _MONTHLY
        other = _ANNUAL if is_monthly else _MONTHLY
        if meant := self._by_unit.get(name):
            if meant.unit not in self._unit.kin:
                return (
                    f"{name} is in {self._unit.never(meant.unit)}.",
                    f"Write {meant.name}, or declare it as an input.",
                )
            return self._wrong_with(meant.name, step, place)
        if name in self._steps[part]:
            if worked is None or name in worked:
                return None
            if name == step:
                earlier = f"PRIOR({name}, 0) or YTD_BEFORE({name})" if is_monthly else f"PRIOR({name}, 0)"
                return f"{name} uses itself.", f"For what it was before, write {earlier}."
            return f"{name} is used before it is defined.", f"Steps are worked in order: move {name} above {step}."
        if name in self._outline.values:
            return self._wrong_with_value(name, is_monthly)
        if name in self._given[part]:
            needs = () if is_monthly or worked is None else OF_THE_FILING.get(name, ())
            waiting = [each for each in needs if each in self._steps[_ANNUAL] and each not in (worked or ())]
            if step in waiting:
                return f"{name} depends on {step}, so {step} cannot use it.", "Start from year_balance or requested."
            if waiting:
                return f"{name} is not known until {waiting[-1]} is.", f"Move {step} below {waiting[-1]}."
            return None
        if name in self._steps[other] or name in self._given[other]:
            if is_monthly:
                return f"{name} is a figure of a filing, not of a month.", "Use it in an annual step, outside YTD."
            return f"{name} is a figure of each month.", f"For its sum over the year, write YTD({name})."
        if name.upper() in FUNCTIONS:
            return f"{name.upper()} has no brackets.", f"Write {FUNCTIONS[name.upper()].form}."
        known = {*self._steps[part], *self._given[part], *self._outline.values} - {step}
        return f"{name} is not a step, an input or a value.", suggest(name, known)

    def _wrong_with_value(self, name: str, is_monthly: bool) -> tuple[str, str] | None:
        if without := self._outline.groups_without(name):
            remedy = f"Add it to groups.{without[0]}.values, or to the mechanism's values for every group."
            return f"{name} has no value for {', '.join(without)}.", remedy
        if name in self._outline.by_month and not is_monthly:
            return f"{name} has a value for each month.", f"For their sum over the year, write YTD({name})."
        return None

"""Finding a percent, such as 8.25, that a formula uses as if it were the fraction 0.0825."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from accounts.formulas.declared import ACTING, DEFERRED, Formula, WithFormulas
from accounts.formulas.syntax import Node
from accounts.settings.dated import Setting

# Alone, or with the quarters, months or days of a year.
_HUNDREDS = {Decimal(100 * parts) for parts in (1, 4, 12, 360, 365, 366)}
_NAMED_AS_ONE = re.compile(r"(^|_)(percent|percentage|pct)($|_)")


class Use(NamedTuple):
    key: str
    node: Node


class _Scale(NamedTuple):
    """A result is 100 to this power times too large: 1 for 8.25 where 0.0825 is meant. `use` is the percent in it."""

    power: int = 0
    use: Use | None = None


def percent_names(terms: WithFormulas) -> set[str]:
    """A value has no unit, so it is known by its name, or by a % after it in some formula."""
    signed = {node.parts[0].text for tree in terms.all_trees() for node in tree.walk() if node.kind == "percent"}
    values = {name.lower() for table in terms.value_tables() for name in table}
    inputs = {name.lower() for name, each in terms.inputs.items() if each.unit == "percent"}
    return inputs | {name for name in values if name in signed or _NAMED_AS_ONE.search(name)}


def without_their_sign(terms: WithFormulas) -> Iterator[Use]:
    """Those that reach an amount or a rate undivided, or are set against a fraction."""
    scales = _Scales(percent_names(terms))
    for steps, acting in ((terms.monthly_steps, (DEFERRED,)), (terms.annual, ACTING)):
        scales.work(steps, acting)
    return iter(dict.fromkeys(scales.found))


def _over_100(node: Node) -> Node | None:
    """What stands just before a division by 100."""
    if node.text != "/" or node.parts[1].unbracketed.written != "100":
        return None
    left = node.parts[0].unbracketed
    return left.parts[-1].unbracketed if left.text == "*" else left


def divided_by_100(terms: WithFormulas) -> set[str]:
    return {found.text for tree in terms.all_trees() for node in tree.walk() if (found := _over_100(node))}


def made_a_fraction_twice(terms: WithFormulas) -> Iterator[Use]:
    """Each percent that has been made a fraction, and is then divided by 100 or set against a percent."""
    percents, fractions = percent_names(terms), set[str]()
    large = {
        name.lower()
        for name, setting in terms.values.items()
        if all(isinstance(item.value, Decimal) and 1 < item.value < 100 for item in setting.dated)
    }

    def as_a_fraction(node: Node) -> Node | None:
        if node.kind == "percent" or _over_100(node):
            return node.parts[0] if node.parts[0].text in percents else None
        return node if node.kind == "name" and node.text in fractions else None

    def is_large(node: Node) -> bool:
        return Decimal(node.text) > 1 if node.kind == "number" else node.text in large

    for name, step in (*terms.monthly_steps.items(), *terms.annual.items()):
        for node in (node for item in step.dated for node in item.value.tree.walk() if len(node.parts) == 2):
            left, right = (part.unbracketed for part in node.parts)
            divided = [found] if (found := _over_100(node)) else []
            if node.kind == "comparison" or node.text in ("+", "-", "MIN", "MAX"):
                divided = [one for one, other in ((left, right), (right, left)) if is_large(other)]
            yield from (Use(step.key, found) for found in map(as_a_fraction, divided) if found)
        if all(as_a_fraction(item.value.tree.unbracketed) for item in step.dated):
            fractions.add(name.lower())


class _Scales:
    def __init__(self, percents: set[str]) -> None:
        self._percents, self._key = percents, ""
        self._steps: dict[str, _Scale] = {}
        self.found: list[Use] = []

    def work(self, steps: Mapping[str, Setting[Formula]], acting: tuple[str, ...]) -> None:
        for key, step in steps.items():
            self._key, name = step.key, key.lower()
            for item in step.dated:
                scale = self._steps[name] = self._of(item.value.tree)
                if name in acting:
                    self._note(scale)
                elif item.value.unit == "percent":
                    self._percents.add(name)

    def _note(self, scale: _Scale) -> None:
        if scale.power > 0 and scale.use:
            self.found.append(scale.use)

    def _of(self, node: Node, divides: bool = False) -> _Scale:
        if node.kind == "name":
            is_percent = node.text in self._percents
            return _Scale(1, Use(self._key, node)) if is_percent else self._steps.get(node.text, _Scale())
        if node.kind == "number":
            value = Decimal(node.text)
            if divides and value in _HUNDREDS:
                return _Scale(1)
            return _Scale(-1 if value == Decimal("0.01") else 0)
        parts = [self._of(part, divides != (node.text == "/" and at == 1)) for at, part in enumerate(node.parts)]
        if node.kind == "percent":
            return _Scale(parts[0].power - 1, parts[0].use) if parts[0].power > 0 else _Scale()
        if node.text in ("*", "/"):
            left, right = parts
            power = left.power + right.power if node.text == "*" else left.power - right.power
            return _Scale(power, (left.use or right.use) if power > 0 else None)
        # The parts that are in the result's own unit: not IF's test, nor ROUND's places.
        alike = {"IF": slice(1, None), "ROUND": slice(1)}.get(node.text, slice(None))
        highest = max(parts[alike], key=lambda part: (part.power, part.use is not None))
        is_of_the_whole = node.text in ("+", "-") and len(parts) == 2 and node.parts[0].written == "1"
        if is_of_the_whole or any(part.unbracketed.kind == "percent" for part in node.parts[alike]):
            self._note(highest)
        return _Scale() if node.kind == "comparison" else highest

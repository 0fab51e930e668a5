"""Figures that remember how they were made.

A formula is a nested sequence that is stored as JSON as it stands. Its first item is an operation, followed by
formulas, or one of these leaves, followed by the value as text and then its source:

    number   a constant of the calendar or the arithmetic
    input    the stored row's id, the column
    tariff   the key in book.toml, the date it took effect, the citation
    given    a label, the source: a figure from a filing, an order or the journal
    step     a named result: subject, label, month, record (None for the record that holds this formula)
"""

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from ledger.money import rounded, to_cents, to_decimal

Formula = Sequence[Any]
LEAVES = frozenset({"number", "input", "tariff", "given", "step"})


@dataclass(frozen=True, slots=True)
class Figure:
    value: Fraction
    formula: Formula

    def __add__(self, other: "Figure") -> "Figure":
        if not (self.in_use and other.in_use):
            return other if other.in_use else self
        return Figure(self.value + other.value, ("+", self.formula, other.formula))

    def __sub__(self, other: "Figure") -> "Figure":
        if not (self.in_use and other.in_use):
            return -other if other.in_use else self
        return Figure(self.value - other.value, ("-", self.formula, other.formula))

    def __mul__(self, other: "Figure") -> "Figure":
        return Figure(self.value * other.value, ("*", self.formula, other.formula))

    def __truediv__(self, other: "Figure") -> "Figure":
        return Figure(self.value / other.value, ("/", self.formula, other.formula))

    def __neg__(self) -> "Figure":
        return Figure(-self.value, ("negate", self.formula)) if self.in_use else self

    @property
    def in_use(self) -> bool:
        return self is not NOTHING

    @property
    def percent(self) -> "Figure":
        return Figure(self.value / 100, ("percent", self.formula))

    def rounded(self, places: int = 2) -> "Figure":
        return Figure(Fraction(rounded(self.value, places)), ("round", self.formula, ("number", str(places))))

    @property
    def cents(self) -> int:
        return to_cents(self.value)

    def is_part_of(self, whole: "Figure") -> bool:
        """Of the same sign, and no larger."""
        return 0 <= self.value <= whole.value or whole.value <= self.value <= 0

    def decimal(self, at_least: int = 0) -> Decimal:
        return to_decimal(self.value, at_least)


@lru_cache(4096)
def _exact(text: str) -> Fraction:
    """Plain decimals are nearly all that is stored, and `Fraction` is slow to read them."""
    whole, _, part = text.partition(".")
    if (whole.removeprefix("-") + part).isdecimal():
        return Fraction(int(whole + part), 10 ** len(part))
    return Fraction(text)


def leaf(kind: str, value: Decimal | int | str, *source: str | int | None) -> Figure:
    text = f"{value:f}" if isinstance(value, Decimal) else str(value)
    return Figure(_exact(text), (kind, text, *source))


def number(value: Decimal | int) -> Figure:
    return leaf("number", value)


def given(value: Decimal | int | str, label: str, source: str) -> Figure:
    return leaf("given", value, label, source)


# A figure that a book has no use for, such as a cost that it never has. It counts as zero, and no formula shows it.
NOTHING = number(0)
ZERO = number(0)
ONE = number(1)
# What a formula could not read. Only a branch that was not taken is stored with one.
UNKNOWN = Figure(Fraction(), ("unknown",))


def total(figures: Iterable[Figure]) -> Figure:
    terms = [figure for figure in figures if figure.in_use]
    if len(terms) < 2:
        return terms[0] if terms else NOTHING
    return Figure(sum((term.value for term in terms), Fraction()), ("sum", *(term.formula for term in terms)))


def lower(*figures: Figure) -> Figure:
    return Figure(min(figure.value for figure in figures), ("min", *(figure.formula for figure in figures)))


def higher(*figures: Figure) -> Figure:
    return Figure(max(figure.value for figure in figures), ("max", *(figure.formula for figure in figures)))


def if_over(left: Figure, right: Figure, *, then: Figure, otherwise: Figure) -> Figure:
    """A choice that stays live in a workbook: `then` where left is greater than right."""
    chosen = then if left.value > right.value else otherwise
    return Figure(chosen.value, ("if", left.formula, right.formula, then.formula, otherwise.formula))


def quotient(dividend: Figure, divisor: Figure) -> Figure:
    """A division that gives zero where there is nothing to divide by, as with an empty inventory."""
    if divisor.value:
        return if_over(divisor, ZERO, then=dividend / divisor, otherwise=ZERO)
    return Figure(
        Fraction(), ("if", divisor.formula, ZERO.formula, ("/", dividend.formula, divisor.formula), ZERO.formula)
    )


def operation(name: str, *figures: Figure) -> Figure:
    """Any operation on its figures, with none left out for being zero. A test is 1 or 0."""
    value = Fraction(_OPERATIONS[name](*(figure.value for figure in figures)))
    return Figure(value, (name, *(figure.formula for figure in figures)))


def leaves(formula: Formula) -> Iterator[Formula]:
    if formula[0] in LEAVES:
        yield formula
    else:
        for part in formula[1:]:
            yield from leaves(part)


def value_of(formula: Formula) -> Fraction:
    """A stored formula worked out again, from the values at its leaves."""
    if formula[0] in LEAVES:
        return Fraction(formula[1])
    if formula[0] == "if":
        return value_of(formula[3 if value_of(formula[1]) > value_of(formula[2]) else 4])
    if formula[0] == "when":
        return value_of(formula[2 if value_of(formula[1]) else 3])
    return Fraction(_OPERATIONS[formula[0]](*map(value_of, formula[1:])))


COMPARISONS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OPERATIONS: dict[str, Callable[..., Fraction | bool]] = {
    **COMPARISONS,
    "and": lambda *tests: all(tests),
    "or": lambda *tests: any(tests),
    "when": lambda test, then, otherwise: then if test else otherwise,
    "abs": abs,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "negate": operator.neg,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "sum": lambda *values: sum(values, Fraction()),
    "percent": lambda value: value / 100,
    "round": lambda value, places: Fraction(rounded(value, int(places))),
}

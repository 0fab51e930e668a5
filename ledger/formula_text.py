"""A formula written out. Words, numbers and spreadsheet formulas share this one walk of the tree."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache, reduce

from ledger.branches import LIMITS, Test, as_it_fell, as_when, is_zero, unguarded
from ledger.figures import COMPARISONS, LEAVES, Formula
from ledger.money import rounded, stored_decimal, to_decimal

CLAUSE, _SUM, _PRODUCT, _SIGNED, _TERM = range(5)
_LONGEST_SUM = 8
_IN_WORDS = (*LIMITS, "when")
_TO_CENTS = ("number", "2")
_ZERO = re.compile(r"0(\.0+)?%?")
_OPPOSITE = {"+": "-", "-": "+"}
_VERBS = {"=": "equals", "<>": "is not", "<": "is under", "<=": "is not over", ">": "is over", ">=": "is at least"}


class Notation(ABC):
    """Arithmetic with the parentheses that it needs. A subclass gives the signs and the functions."""

    def __init__(self, leaf: Callable[[Formula], str]) -> None:
        self.leaf = leaf

    @abstractmethod
    def sign(self, operation: str) -> str: ...

    @abstractmethod
    def sum(self, terms: Formula) -> str: ...

    @abstractmethod
    def function(self, name: str, parts: Formula) -> str: ...

    def percent(self, formula: Formula) -> str:
        return self._operand(formula, _TERM) + "%"

    def write(self, formula: Formula) -> str:
        return self._ranked(formula)[0]

    def _operand(self, formula: Formula, at_least: int) -> str:
        text, rank = self._ranked(formula)
        return text if rank >= at_least else f"({text})"

    def _after_a_sign(self, formula: Formula, at_least: int) -> str:
        return self._operand(formula, at_least)

    def _ranked(self, formula: Formula) -> tuple[str, int]:
        operation, parts = formula[0], formula[1:]
        if operation in LEAVES:
            return self.leaf(formula), _TERM
        if operation == "sum":
            return self.sum(parts), _SUM
        if operation in ("+", "-", "*", "/"):
            rank = _SUM if operation in "+-" else _PRODUCT
            right = self._after_a_sign(parts[1], rank if operation == "+" else rank + 1)
            return self._operand(parts[0], rank) + self.sign(operation) + right, rank
        if operation == "negate":
            text = self._after_a_sign(parts[0], _TERM)
            return (text, _TERM) if _ZERO.fullmatch(text) else (self.sign(operation) + text, _SIGNED)
        if operation == "percent":
            return self.percent(parts[0]), _TERM
        return self.function(operation, parts), _TERM


class Prose(Notation):
    """As an analyst writes it: limits and conditions in words, and never two signs together."""

    def sign(self, operation: str) -> str:
        return {"+": " + ", "-": " - ", "*": " × ", "/": " / ", "negate": "-"}[operation]

    def sum(self, terms: Formula) -> str:
        shown = self._operand(reduce(lambda so_far, term: ("+", so_far, term), terms[:_LONGEST_SUM]), _SUM)
        return f"{shown} + {len(terms) - _LONGEST_SUM:,} more" if len(terms) > _LONGEST_SUM else shown

    def function(self, name: str, parts: Formula) -> str:
        if name == "unknown":
            return "a figure that is not given"
        if name == "round" and tuple(parts[1]) != _TO_CENTS and (places := self.write(parts[1])) != "2":
            return f"round({self._operand(parts[0], _SUM)}, {places} places)"
        shown = parts[:1] if name == "round" else parts
        return f"{name}({'; '.join(map(self.write, shown))})"

    def _after_a_sign(self, formula: Formula, at_least: int) -> str:
        text = self._operand(formula, at_least)
        return f"({text})" if text.startswith("-") else text

    def _ranked(self, formula: Formula) -> tuple[str, int]:
        if formula[0] in LEAVES:
            return self.leaf(formula), _TERM
        if formula[0] == "if":
            formula = as_when(unguarded(formula))
        operation, parts = formula[0], formula[1:]
        if operation in LIMITS:
            return self._limited(operation, parts), CLAUSE
        if operation == "when":
            return self._choice(formula), CLAUSE
        if operation in (*COMPARISONS, "and", "or"):
            return self.test(formula), CLAUSE
        is_a_choice_added = operation in ("+", "-") and parts[1][0] in ("if", "when")
        if is_a_choice_added and (term := as_when(unguarded(parts[1])))[0] == "when" and is_zero(term[3]):
            start, change = self._operand(parts[0], _SUM), self._operand(term[2], _SUM)
            return f"{start}, {'plus' if operation == '+' else 'less'} {change} if {self.test(term[1])}", CLAUSE
        if operation in ("+", "-"):
            return self._added(operation, *parts)
        if operation == "negate":
            return self._negated(parts[0])
        if operation == "round" and parts[0][0] in _IN_WORDS and (inside := _rounded_inside(*parts)):
            return self._ranked(inside)
        return super()._ranked(formula)

    def _added(self, operation: str, left: Formula, right: Formula) -> tuple[str, int]:
        """A term's own minus sign is merged with the sign before it."""
        if right[0] == "negate" and not is_zero(right[1]):
            return self._added(_OPPOSITE[operation], left, right[1])
        text, rank = self._ranked(right)
        if operation == "-" and rank == _SUM and text.startswith("-") and (split := _last_term(right)):
            sign, others, last = split
            return self._added(_OPPOSITE[sign], ("-", left, others), last)
        if rank < (_SUM if operation == "+" else _PRODUCT):
            text = f"({text})"
        elif text.startswith("-"):
            operation, text = _OPPOSITE[operation], text[1:]
        return f"{self._operand(left, _SUM)} {operation} {text}", _SUM

    def _negated(self, formula: Formula) -> tuple[str, int]:
        if formula[0] == "negate":
            return self._ranked(formula[1])
        text, rank = self._ranked(formula)
        if text.startswith("-") and rank >= _PRODUCT:
            return text[1:], rank
        if text.startswith("-") and rank == _SUM and (split := _last_term(formula)):
            sign, others, last = split
            return self._added(_OPPOSITE[sign], ("negate", others), last)
        if rank < _TERM:
            return f"-({text})", _SIGNED
        return (text, _TERM) if _ZERO.fullmatch(text) else (f"-{text}", _SIGNED)

    def _limited(self, name: str, parts: Formula) -> str:
        if len(parts) == 2 and any(map(is_zero, parts)):
            other = parts[1] if is_zero(parts[0]) else parts[0]
            limited = self._operand(other, CLAUSE if other[0] in LIMITS else _SUM)
            return f"{limited}, but not {'above' if name == 'min' else 'below'} 0"
        of_two, of_more = ("lesser", "least") if name == "min" else ("greater", "greatest")
        texts = [self._operand(part, _PRODUCT) for part in parts]
        return f"the {of_more if len(texts) > 2 else of_two} of {listed(texts)}"

    def _choice(self, formula: Formula) -> str:
        cases = []
        while formula[0] == "when":
            cases.append(f"{self._operand(formula[2], _SUM)} if {self.test(formula[1])}")
            formula = as_when(unguarded(formula[3]))
        return f"{'; '.join(cases)}; otherwise {self._operand(formula, _SUM)}"

    def test(self, test: Test) -> str:
        if test[0] in COMPARISONS:
            return f"{self._operand(test[1], _SUM)} {_VERBS[test[0]]} {self._operand(test[2], _SUM)}"
        if test[0] in ("and", "or"):
            texts = (f"({self.test(part)})" if part[0] in ("and", "or") else self.test(part) for part in test[1:])
            return f" {test[0]} ".join(texts)
        return f"{self._operand(test, _SUM)} is not 0"


def _rounded_inside(formula: Formula, places: Formula) -> Formula | None:
    """The same amount, with the words of a choice or of a limit at zero outside the rounding's brackets."""
    start = 2 if formula[0] == "when" else 1
    if formula[0] in LIMITS and not (len(formula) == 3 and any(map(is_zero, formula[1:]))):
        return None
    return *formula[:start], *(each if is_zero(each) else ("round", each, places) for each in formula[start:])


def _last_term(formula: Formula) -> tuple[str, Formula, Formula] | None:
    """Of a sum that is written in full: the last sign, what comes before it, and what comes after."""
    if formula[0] in ("+", "-"):
        return formula[0], formula[1], formula[2]
    if formula[0] == "sum" and 2 < len(formula) <= _LONGEST_SUM + 1:
        return "+", formula[:-1] if len(formula) > 3 else formula[1], formula[-1]
    return None


def listed(texts: Sequence[str]) -> str:
    """As in "a, b and c"."""
    return " and ".join(filter(None, [", ".join(texts[:-1]), texts[-1]]))


@lru_cache(4096)
def value_text(text: str) -> str:
    """A stored value for reading. A minus sign, since parentheses inside a formula would be ambiguous."""
    if "/" not in text:
        return f"{stored_decimal(text):,f}"
    value = Fraction(text)
    # A rate or a factor needs all its places, and so does a figure that would pass for a round one.
    short = rounded(value, 4)
    return f"{short if abs(value) >= 10 and short != rounded(value, 2) else to_decimal(value, 0):,f}…"


def with_numbers(formula: Formula, figure: Callable[[str], str] = value_text) -> str:
    """Of a choice, only the branch that was taken, and why."""
    prose, (taken, reasons) = Prose(lambda leaf: figure(leaf[1])), as_it_fell(formula)
    because = " and ".join(dict.fromkeys(map(prose.test, reasons)))
    return f"{prose.write(taken)}, since {because}" if because else prose.write(taken)

"""A formula written out. Words, numbers and spreadsheet formulas share this one walk of the tree."""

import re
from collections.abc import Callable
from fractions import Fraction

from ledger.figures import COMPARISONS, LEAVES, Formula
from ledger.money import to_decimal

_SUM, _PRODUCT, _SIGNED, _TERM = range(4)
_LONGEST_SUM = 8
_ZERO = re.compile(r"0(\.0+)?%?")


class Notation:
    """Arithmetic as people write it. A subclass changes the signs and the functions."""

    def __init__(self, leaf: Callable[[Formula], str]) -> None:
        self.leaf = leaf

    def sign(self, operation: str) -> str:
        return {"+": " + ", "-": " - ", "*": " × ", "/": " / ", "negate": "-"}[operation]

    def sum(self, terms: Formula) -> str:
        shown = [self._operand(term, _SUM) for term in terms[:_LONGEST_SUM]]
        if len(terms) > len(shown):
            shown.append(f"{len(terms) - len(shown):,} more")
        return " + ".join(shown)

    def function(self, name: str, parts: Formula) -> str:
        texts = [self.write(part) for part in parts]
        if name == "if":
            otherwise = texts[3][1:-1] if parts[3][0] == "if" else texts[3]
            return f"({texts[2]} if {texts[0]} > {texts[1]}, else {otherwise})"
        if name == "when":
            otherwise = texts[2][1:-1] if parts[2][0] == "when" else texts[2]
            return f"({texts[1]} if {texts[0]}, else {otherwise})"
        if name in COMPARISONS:
            return f"{texts[0]} {name} {texts[1]}"
        if name in ("and", "or"):
            return f"({f' {name} '.join(texts)})"
        if name == "unknown":
            return "a figure that is not given"
        if name == "round":
            return f"round({texts[0]})" if texts[1] == "2" else f"round({texts[0]}, {texts[1]} places)"
        return f"{name}({'; '.join(texts)})"

    def write(self, formula: Formula) -> str:
        return self._ranked(formula)[0]

    def _operand(self, formula: Formula, at_least: int) -> str:
        text, rank = self._ranked(formula)
        return text if rank >= at_least else f"({text})"

    def _ranked(self, formula: Formula) -> tuple[str, int]:
        operation, parts = formula[0], formula[1:]
        if operation in LEAVES:
            return self.leaf(formula), _TERM
        if operation == "sum":
            return self.sum(parts), _SUM
        if operation in ("+", "-", "*", "/"):
            rank = _SUM if operation in "+-" else _PRODUCT
            right = self._operand(parts[1], rank if operation == "+" else rank + 1)
            return self._operand(parts[0], rank) + self.sign(operation) + right, rank
        if operation == "negate":
            text = self._operand(parts[0], _TERM)
            return (text, _TERM) if _ZERO.fullmatch(text) else (self.sign(operation) + text, _SIGNED)
        if operation == "percent":
            return self._operand(parts[0], _TERM) + "%", _TERM
        return self.function(operation, parts), _TERM


def value_text(text: str) -> str:
    """A stored value for reading. A minus sign, since parentheses inside a formula would be ambiguous."""
    value = to_decimal(Fraction(text), len(text.partition(".")[2]))
    return f"{value:,f}…" if "/" in text else f"{value:,f}"


def with_numbers(formula: Formula) -> str:
    return Notation(lambda leaf: value_text(leaf[1])).write(formula)

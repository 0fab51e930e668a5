"""A formula worked out exactly, into a figure that remembers how it was made."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from accounts.formulas.syntax import Node
from ledger.errors import NotAllowed, Problem
from ledger.figures import COMPARISONS, ONE, UNKNOWN, ZERO, Figure, leaves, number, operation

MOST_DIGITS = 3000  # above or below the line of an exact fraction
MOST_PLACES = 15
MOST_WORK = 50_000  # each operation is stored, and the next eleven months may read it back
_BITS = MOST_DIGITS * 10 // 3
_BITS_OF_ONE_OPERATION = 128


class Worked(NamedTuple):
    """With `faults`, the figure only keeps the formula's shape, and its value means nothing."""

    figure: Figure
    faults: tuple[Problem, ...] = ()


def lacking(*faults: Problem) -> Worked:
    return Worked(UNKNOWN, faults)


def faults_of(parts: Iterable[Worked]) -> tuple[Problem, ...]:
    return tuple(dict.fromkeys(fault for part in parts for fault in part.faults))


def size_of(figure: Figure) -> int:
    """How many figures its formula spells out."""
    return max(1, sum(1 for _ in leaves(figure.formula)))


class Allowance:
    """How much arithmetic one mechanism's month or filing may take. It is counted, so it is the same everywhere."""

    def __init__(self) -> None:
        self._left = MOST_WORK

    def spend(self, operations: int, bits: int) -> None:
        self._left -= operations + bits // _BITS_OF_ONE_OPERATION
        if self._left < 0:
            remedy = "Round long results, and give whatever is repeated a step of its own."
            raise NotAllowed(f"these formulas take more than {MOST_WORK:,} operations.", remedy)


class Scope(ABC):
    """Where a formula is worked: one group, in one month or filing."""

    allowance: Allowance

    @abstractmethod
    def named(self, name: str) -> Worked: ...

    @abstractmethod
    def elsewhere(self, call: Node) -> Worked:
        """One of our own functions, which reach other months, filings or groups."""

    def work(self, node: Node) -> Worked:
        worked = self._work(node)
        if worked.figure.formula[0] in (*COMPARISONS, "and", "or"):
            # A workbook's SUM would pass over a TRUE.
            return Worked(operation("when", worked.figure, ONE, ZERO), worked.faults)
        return worked

    def _test(self, node: Node) -> Worked:
        figure, faults = self._work(node)
        is_a_test = figure.formula[0] in (*COMPARISONS, "and", "or")
        return Worked(figure if is_a_test else operation("<>", figure, ZERO), faults)

    def _work(self, node: Node) -> Worked:
        node = node.unbracketed
        if node.kind == "number":
            worked = Worked(number(Decimal(node.text)))
        elif node.kind == "name":
            worked = self.named(node.text)
        elif node.is_ours:
            worked = self.elsewhere(node)
        elif node.text == "IF":
            worked = self._if(*node.parts)
        else:
            work = self._test if node.text in ("AND", "OR") else self.work
            parts = [work(part) for part in node.parts]
            worked = _apply(node, parts)
        bits = max(part.bit_length() for part in worked.figure.value.as_integer_ratio())
        self.allowance.spend(size_of(worked.figure) if node.kind == "name" else 1, bits)
        if bits > _BITS:
            cause = f"its exact value has grown past {MOST_DIGITS:,} digits."
            return lacking(Problem(cause, "Round it, or the steps that it is made from."))
        return worked

    def _if(self, test: Node, then: Node, otherwise: Node | None = None) -> Worked:
        """The branch that is not taken stays in the formula, so that a workpaper can take it."""
        tested, branches = self._test(test), (self.work(then), self.work(otherwise) if otherwise else Worked(ZERO))
        taken = branches[0 if tested.figure.value else 1]
        figure = operation("when", tested.figure, *(branch.figure for branch in branches))
        return Worked(figure, tested.faults or taken.faults)


def _apply(node: Node, parts: list[Worked]) -> Worked:
    figures, faults = [part.figure for part in parts], faults_of(parts)
    if node.kind == "sign":
        return Worked(operation("negate", *figures), faults) if node.text == "-" else parts[0]
    if node.text == "/" and not figures[1].value:
        by_zero = Problem(
            f"it divides by {node.parts[1].written}, which is zero.",
            "Check that figure. If it can be zero, test it first, as in IF(therms = 0, 0, cost / therms).",
        )
        unworked = Figure(Fraction(), ("/", figures[0].formula, figures[1].formula))
        return Worked(unworked, faults if parts[1].faults else (*faults, by_zero))
    if node.text == "ROUND":
        places = int(figures[1].value)
        if abs(places) > MOST_PLACES:
            too_many = Problem(f"ROUND is given more than {MOST_PLACES} places.", "Give fewer.")
            return lacking(*(faults or [too_many]))
        return Worked(figures[0].rounded(places), faults)
    return Worked(operation("percent" if node.kind == "percent" else node.text.lower(), *figures), faults)

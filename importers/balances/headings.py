"""The headings of a trial balance: its opening balances, the period's debits and credits, and its ending balances."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from accounts.calculation.inputs import Table
from importers.files.cells import Cell
from importers.tables.headings import Headings, Named
from importers.tables.known import BALANCES, TRIAL_BALANCE, UNDATED
from importers.tables.words.code_words import CREDITS, DEBITS, plain_words


class Columns(NamedTuple):
    """The ways to give one figure: with its sign, or as a debit and a credit. A file may lack any of them."""

    signed: str = ""
    debit: str = ""
    credit: str = ""

    def __bool__(self) -> bool:
        return any(self)

    @property
    def sides(self) -> tuple[str, str]:
        return self.debit, self.credit

    def of(self, side: str) -> str:
        return {"": self.signed, "debit": self.debit, "credit": self.credit}[side]


OPENING = Columns("opening", "opening_debit", "opening_credit")
CLOSING = Columns("closing", "closing_debit", "closing_credit")
PERIOD = Columns("activity", "period_debit", "period_credit")
PLAIN = Columns("balance", "debit", "credit")

_SAYS_NOTHING = {"amount", "amt", "usd", "$", "net"}
_WHEN = re.compile(r"\b(of|at|the|period|month)\b")
_OPENING = re.compile(r"open(ing)?|beg(in(ning)?)?|start(ing)?|initial|prior|prev(ious)?|(brought )?(forward|fwd)|b ?f")
_CLOSING = re.compile(r"clos(e|ing)|end(ing)?|final|carried (forward|fwd)|c ?f")
_PERIOD = re.compile(r"((period|month(ly)?|mtd|ptd|current|this|total|activity|movements?|changes?|turnover) ?)+")
_BY_ITSELF = re.compile(r"opening|beginning|closing|ending|(brought|carried) forward")


def _by_its_words(heading: str) -> str:
    words = [word for word in plain_words(heading).split() if word not in _SAYS_NOTHING]
    sides = ["debit" if word in DEBITS else "credit" for word in words if word in DEBITS | CREDITS]
    is_a_balance = bool({"balance", "bal"} & set(words))
    rest = " ".join(word for word in words if word not in {"balance", "bal", *DEBITS, *CREDITS})
    when, side = " ".join(_WHEN.sub("", rest).split()), sides[0] if sides else ""
    if len(sides) > 1:
        return ""
    # Period ending heads a date.
    if is_a_balance or side or _BY_ITSELF.fullmatch(rest):
        if _OPENING.fullmatch(when):
            return OPENING.of(side)
        if _CLOSING.fullmatch(when) or (is_a_balance and (rest == "current" or (side and not rest))):
            return CLOSING.of(side)
    is_a_change = side or re.search("activity|movement|change", rest)
    return PERIOD.of(side) if is_a_change and not is_a_balance and _PERIOD.fullmatch(rest) else ""


class TrialBalanceHeadings(Headings):
    def column(self, cell: Cell, table: Table | None = None) -> str:
        named = super().column(cell, table)
        if named or not isinstance(cell, str) or self.is_ignored(cell) or self.part(cell):
            return named
        return _by_its_words(cell) if table in (None, TRIAL_BALANCE, UNDATED) else ""

    def _side(self, cell: Cell) -> str:
        return "" if self.column(cell) in (*OPENING, *CLOSING, *PERIOD) else super()._side(cell)

    def of_row(self, cells: Sequence[Cell], table: Table) -> Named:
        """Columns that can neither give a balance nor check one are passed over."""
        names, netted = super().of_row(cells, table)
        if table not in (TRIAL_BALANCE, UNDATED) or {*CLOSING, "balance"}.isdisjoint(names):
            return Named(names, netted)
        idle = {name for name in (*OPENING, *PERIOD) if names.count(name) > 1}
        if not {*PERIOD.sides, *PLAIN.sides}.isdisjoint(names):
            idle.add("activity")
        used = set(names) - idle
        if used.isdisjoint(OPENING) or used.isdisjoint((*PERIOD, *PLAIN.sides)):
            idle |= {*OPENING, *PERIOD}
        return Named(["" if name in idle else name for name in names])

    def may_be_misspelt(self, column: str) -> bool:
        return column in BALANCES.columns and super().may_be_misspelt(column)

"""Recomputing someone else's roll-forward, to find the interest convention behind it."""

from decimal import Decimal
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from accounts.calculation import ferc_rates, interest
from ledger.errors import Problem, refuse_if
from ledger.figures import NOTHING, number
from ledger.money import rounded
from ledger.months import Month


class PrintedRow(NamedTuple):
    month: Month
    account: str
    opening: Decimal
    activity: Decimal
    interest: Decimal
    closing: Decimal
    annual_percent: Decimal | None
    source: str


class Convention(NamedTuple):
    balance: str
    basis: str
    compounding: str
    factor_places: int | None = None

    def __str__(self) -> str:
        places = f", a factor of {self.factor_places} places" if self.factor_places else ""
        return f"{self.balance} balance, {self.basis}, {self.compounding} compounding{places}"


class Recomputed(NamedTuple):
    row: PrintedRow
    interest: Decimal
    base: Fraction
    factor: Fraction

    @property
    def difference(self) -> Decimal:
        return self.row.interest - self.interest


def annual_percent(row: PrintedRow) -> Decimal:
    return Decimal(ferc_rates.built_in()[row.month.quarter][0]) if row.annual_percent is None else row.annual_percent


def _recompute(rows: list[PrintedRow], convention: Convention) -> list[Recomputed]:
    printed = {(row.account, row.month): row.interest for row in rows}
    found = []
    for row in rows:
        waiting = NOTHING
        if convention.compounding == "quarterly":
            earlier = range(1, (row.month.number - 1) % 3 + 1)
            waiting = number(sum(printed.get((row.account, row.month.plus(-back)), 0) for back in earlier))
        base = interest.base(number(row.opening), number(row.activity), waiting, convention.balance)
        factor = interest.factor(number(annual_percent(row)), row.month, convention.basis, convention.factor_places)
        found.append(Recomputed(row, rounded((base * factor).value), base.value, factor.value))
    return found


def best_fit(rows: list[PrintedRow]) -> tuple[list[Convention], list[Recomputed]]:
    """The conventions that fit best, and the rows under the first: most exact rows, then least total difference."""
    refuse_if(
        [
            Problem(f"FERC's rate for {row.month.quarter} is not known.", "Give the row an annual_percent.", row.source)
            for row in rows
            if row.annual_percent is None and row.month.quarter not in ferc_rates.built_in()
        ],
        "The roll-forward cannot be checked:",
    )

    def score(convention: Convention) -> tuple[int, Decimal]:
        differences = [abs(each.difference) for each in _recompute(rows, convention)]
        return sum(map(bool, differences)), sum(differences, Decimal())

    plain = [Convention(*terms) for terms in product(interest.BALANCES, interest.BASES, interest.COMPOUNDINGS)]
    scores = {convention: score(convention) for convention in plain}
    fewest = min(scores.values())[0]
    # FERC prints its factors to four places. That reading must earn its place with more exact rows.
    for convention in (each._replace(factor_places=4) for each in plain):
        if fewest and (rounded_score := score(convention))[0] < fewest:
            scores[convention] = rounded_score
    best = [convention for convention, each in scores.items() if each == min(scores.values())]
    return best, _recompute(rows, best[0])

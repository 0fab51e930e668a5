"""The interest that each convention gives on a printed roll-forward's rows."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from accounts.calculation import ferc_rates, interest
from accounts.recheck.printed_rollforward import CENTS, Precision, PrintedRow
from ledger.figures import number
from ledger.money import Exact, rounded
from ledger.months import Month

_MOST_READINGS = 12  # of one row's simple interest


class Convention(NamedTuple):
    balance: str
    basis: str
    compounding: str
    factor_places: int | None = None

    def __str__(self) -> str:
        places = f", a factor of {self.factor_places} places" if self.factor_places else ""
        compounding = "simple interest" if self.compounding == "none" else f"{self.compounding} compounding"
        return f"{self.balance} balance, {self.basis}, {compounding}{places}"


# All that book.toml can state, with the unrounded factors first.
CONVENTIONS = [
    Convention(*terms, places)
    for places in (None, *range(2, 13))
    for terms in product(interest.BALANCES, interest.BASES, interest.COMPOUNDINGS)
]


class Recomputed(NamedTuple):
    row: PrintedRow
    interest: Decimal  # as the table would print it
    base: Fraction
    factor: Fraction

    @property
    def difference(self) -> Decimal:
        return self.row.interest - self.interest

    @property
    def as_booked(self) -> Decimal:
        return rounded(self.base * self.factor)


def annual_percent(row: PrintedRow) -> Decimal:
    return Decimal(ferc_rates.built_in()[row.month.quarter][0]) if row.annual_percent is None else row.annual_percent


@lru_cache(maxsize=2**15)
def _factor(percent: Decimal, month: Month, basis: str, places: int | None) -> Fraction:
    return interest.factor(number(percent), month, basis, places).value


def _to_places(value: Exact, places: int) -> Decimal:
    if places >= 0:
        return rounded(value, places)
    unit: int = 10**-places
    return rounded(Fraction(value) / unit, 0) * unit


def _simple_interest(rows: list[PrintedRow], brought: dict[Month, list[Decimal]]) -> dict[Month, list[Decimal]]:
    """The simple interest that each month may open with, after its moves of the 1st.

    It is all that the earlier rows print. A move may have put it into rates, or `brought` more from another stage.
    """
    found, held = {}, [Decimal()]
    for row in sorted(rows, key=lambda row: row.month):
        if all(row.opening + moved == 0 for moved in row.on_the_first):
            held = [Decimal()]
        elif any(row.on_the_first):
            with_more = [each + more for each in held for more in brought.get(row.month, [])]
            held = list(dict.fromkeys([*with_more, held[0], Decimal(), *held]))[:_MOST_READINGS]
        found[row.month] = held
        held = [each + row.interest for each in held]
    return found


class Trials:
    """One account's rows. Each is recomputed from its own printed figures, so that one fault does not spread."""

    def __init__(self, rows: list[PrintedRow], precision: Precision, deferral: list[PrintedRow]) -> None:
        """`deferral` are the rows of the stage that feeds this one, if the table has them."""
        self.rows, self._places = rows, precision.interest
        self._by_month = {row.month: row for row in rows}
        in_deferral = _simple_interest(deferral, {})
        brought = {row.month.plus(1): [each + row.interest for each in in_deferral[row.month]] for row in deferral}
        self._simple = _simple_interest(rows, brought)
        # The opening balance, each column of activity and the interest that is left out may all have been rounded.
        self._base_slack = {
            each: precision.slack(balances=precision.activity_columns + 1, interest=len(rows) if each == "none" else 2)
            for each in interest.COMPOUNDINGS
        }
        self._bases = {
            terms: [list(self._possible_bases(row, *terms)) for row in rows]
            for terms in product(interest.BALANCES, interest.COMPOUNDINGS)
        }

    def under(self, convention: Convention) -> list[Recomputed]:
        found, slack = [], self._base_slack[convention.compounding]
        for row, bases in zip(self.rows, self._bases[convention.balance, convention.compounding], strict=True):
            factor = _factor(annual_percent(row), row.month, convention.basis, convention.factor_places)
            readings = (Recomputed(row, self._printed(row, base, factor, slack), base, factor) for base in bases)
            found.append(min(readings, key=lambda each: abs(each.difference)))
        return found

    def _possible_bases(self, row: PrintedRow, balance: str, compounding: str) -> Iterator[Fraction]:
        waiting = self._uncompounded(row) if compounding == "quarterly" else [Decimal()]
        if compounding == "none":
            waiting = self._simple[row.month]
            if not row.activity:  # rates that have ended may have collected it
                waiting = waiting + [interest.within(number(each), number(row.opening)).decimal() for each in waiting]
        for moved, earlier in product(row.on_the_first, waiting):
            first, during = number(row.opening + moved), number(row.activity - moved)
            yield interest.base(first, during, number(earlier), balance).value

    def _uncompounded(self, row: PrintedRow) -> list[Decimal]:
        """The quarter's earlier interest, or only that since a move on the 1st, which may have compounded it."""
        amounts, so_far = [], Decimal()
        for back in range((row.month.number - 1) % 3 + 1):
            if each := self._by_month.get(row.month.plus(-back)):
                if back:
                    so_far += each.interest
                if any(each.on_the_first):
                    amounts.append(so_far)
        return list(dict.fromkeys([so_far, *amounts]))

    def _printed(self, row: PrintedRow, base: Fraction, factor: Fraction, base_slack: Fraction) -> Decimal:
        """The row's own interest, if the figures behind the printed ones could have given it."""
        exact = base * factor
        nearest = _to_places(exact, self._places)
        if nearest == row.interest or not base_slack:
            return nearest
        slack = base_slack * abs(factor)
        if self._places < CENTS:
            slack += Fraction(1, 200)  # it may have been rounded to the cent first
        if _to_places(exact - slack, self._places) <= row.interest <= _to_places(exact + slack, self._places):
            return _to_places(row.interest, self._places)
        return nearest

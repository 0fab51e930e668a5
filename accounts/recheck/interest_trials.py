"""The interest that each convention gives on a printed roll-forward's rows."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from accounts.calculation import interest
from accounts.recheck.conventions import Convention, monthly_factor
from accounts.recheck.earlier_interest import BaseOf, Earlier, LateAmounts
from accounts.recheck.printed_rollforward import CENTS, Precision, PrintedRow
from ledger.figures import number
from ledger.money import Exact, rounded
from ledger.months import Month

_MOST_READINGS = 12  # of one row's simple interest
_LITTLE = Decimal("0.1")  # of a difference: earlier interest that leaves more of it may be the wrong amount's


class Recomputed(NamedTuple):
    row: PrintedRow
    interest: Decimal  # as the table would print it
    base: Fraction
    factor: Fraction
    earlier: Earlier | None = None  # the part of the interest that is of earlier months

    @property
    def difference(self) -> Decimal:
        return self.row.interest - self.interest

    @property
    def as_booked(self) -> Decimal:
        return rounded(self.base * self.factor)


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


def _nearest(readings: Iterator[Recomputed], alone: Recomputed) -> Recomputed:
    """The reading with earlier interest that leaves the least of the difference, if that is little."""
    near = (each for each in readings if abs(each.difference) <= _LITTLE * abs(alone.difference))
    return min(near, key=lambda each: abs(each.difference), default=alone)


class Trials:
    """One account's rows. Each is recomputed from its own printed figures, so that one fault does not spread."""

    def __init__(
        self, rows: list[PrintedRow], precision: Precision, deferral: list[PrintedRow], late: LateAmounts
    ) -> None:
        """`deferral` are the rows of the stage that feeds this one, if the table has them."""
        self.rows, self._places, self._late = rows, precision.interest, late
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
            terms: {row.month: list(self._possible_bases(row, *terms, compounded={})) for row in rows}
            for terms in product(interest.BALANCES, interest.COMPOUNDINGS)
        }
        # Only a match to the cent shows what an amount is.
        self._late_in = {row.month: [] if precision.slack(balances=1) else list(late.of(row)) for row in rows}
        self._has_late = any(self._late_in.values())

    def under(self, convention: Convention, base_of: BaseOf) -> list[Recomputed]:
        found: dict[Month, Recomputed] = {}
        compounded: dict[Month, Decimal] = {}  # of the interest printed so far in the quarter
        # A later amount is worked on the months as the earlier ones have left them.
        earned: dict[PrintedRow, Fraction] = {}

        def as_it_stands(row: PrintedRow) -> Fraction | None:
            return earned[row] if row in earned else base_of(row)

        for month in sorted(self._by_month):
            row, bases = self._by_month[month], None
            if compounded := {each: amount for each, amount in compounded.items() if each.quarter == month.quarter}:
                bases = list(self._possible_bases(row, convention.balance, convention.compounding, compounded))
            found[month] = self.alone(row, convention, bases)
            if found[month].difference:
                readings = self.with_earlier_interest(row, convention, as_it_stands)
                found[month] = _nearest(readings, found[month])
            if earlier := found[month].earlier:
                compounded[month] = earlier.interest - earlier.uncompounded
            if self._has_late and not found[month].difference:
                earned.update([(row, found[month].base), *(earlier.bases if earlier else ())])
        return [found[row.month] for row in self.rows]

    def alone(self, row: PrintedRow, convention: Convention, bases: list[Fraction] | None = None) -> Recomputed:
        """Taking all of its interest for its own month's."""
        slack = self._base_slack[convention.compounding]
        factor = monthly_factor(row.annual_percent, row.month, convention)
        readings = (
            Recomputed(row, self._printed(row, base, factor, slack), base, factor)
            for base in bases or self._bases[convention.balance, convention.compounding][row.month]
        )
        return min(readings, key=lambda each: abs(each.difference))

    def with_earlier_interest(self, row: PrintedRow, convention: Convention, base_of: BaseOf) -> Iterator[Recomputed]:
        factor = monthly_factor(row.annual_percent, row.month, convention)
        for late in self._late_in[row.month]:
            if (earlier := self._late.interest_on(late, row, convention, base_of)) is None:
                continue
            moved = row.on_the_first[-1:] if late.is_reversal else row.on_the_first
            # It is posted on the 1st, and a move out of the sub-account compounds it.
            for waiting in (earlier.uncompounded, Decimal())[: 2 if row.transferred or row.by_filings else 1]:
                opened = row._replace(opening=row.opening + earlier.interest - waiting, on_the_first=moved)
                for base in self._possible_bases(opened, convention.balance, convention.compounding, compounded={}):
                    whole = rounded(base * factor) + earlier.interest
                    yield Recomputed(row, whole, base, factor, earlier._replace(uncompounded=waiting))

    def _possible_bases(
        self, row: PrintedRow, balance: str, compounding: str, compounded: dict[Month, Decimal]
    ) -> Iterator[Fraction]:
        waiting = self._uncompounded(row, compounded) if compounding == "quarterly" else [Decimal()]
        if compounding == "none":
            waiting = self._simple[row.month]
            if not row.activity:  # rates that have ended may have collected it
                waiting = waiting + [interest.within(number(each), number(row.opening)).decimal() for each in waiting]
        by_hand = [each - row.transferred for each in row.on_the_first] if row.is_between_accounts else []
        for moved, earlier, last in product([*row.on_the_first, *by_hand], waiting, self._after_the_interest(row)):
            first, during = number(row.opening + moved - last), number(row.activity - moved)
            yield interest.base(first, during, number(earlier), balance).value

    def _after_the_interest(self, row: PrintedRow) -> list[Decimal]:
        """Tests that were accrued in their year's last month are posted on its last day. No others reach deferral."""
        if row.by_filings and row.stage == "deferral":
            return [row.by_filings]
        may_be_last = row.by_filings and self._late.is_last_of_a_year(row)
        return [Decimal(), row.by_filings] if may_be_last else [Decimal()]

    def _uncompounded(self, row: PrintedRow, compounded: dict[Month, Decimal]) -> list[Decimal]:
        """The quarter's earlier interest, or only that since a move on the 1st, which may have compounded it."""
        amounts, so_far = [], Decimal()
        for back in range((row.month.number - 1) % 3 + 1):
            if each := self._by_month.get(row.month.plus(-back)):
                if back:
                    so_far += each.interest - compounded.get(each.month, 0)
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

"""Interest over a recovery period, run forward so that the rate comes out as a quotient.

Once each month's rate of interest is settled, what amortization ends with is linear in the amount and in the rate. So a
dollar, the therms and any other rate's revenue are each run forward on their own.
"""

from typing import NamedTuple

from accounts.calculation import interest
from accounts.calculation.compounding import Compounding
from accounts.calculation.month import Calculation
from accounts.calculation.workpaper import Workpaper
from ledger.figures import NOTHING, ONE, Figure

_PLACES = 12  # of each month's interest, whose exact fractions would grow without limit
_STAGE = "amortization"


class RecoveryMonth(NamedTuple):
    rates: Calculation
    terms: interest.InterestTerms | None
    factors: interest.Factors | None
    therms: Figure
    beside: Figure  # what a rate that runs on brings in


class Turn(NamedTuple):
    """What a month's interest depends on, beyond the size of the balance."""

    is_credit: bool
    left_out: str  # of the base: the "interest" that is not compounded, the whole "balance", or ""


class Series(NamedTuple):
    """Each at the end of the period, with its interest."""

    dollar: Figure
    therms: Figure
    other: Figure

    def rate_for(self, amount: Figure) -> Figure:
        return (amount * self.dollar - self.other) / self.therms

    def amount_for(self, rate: Figure) -> Figure:
        return (rate * self.therms + self.other) / self.dollar


class RecoveryPeriod(NamedTuple):
    compounding: Compounding
    months: list[RecoveryMonth]
    uncompounded: Figure  # as it begins
    still_to_come: Figure  # after it, from a rate that runs on

    def turns(self, amount: Figure, rate: Figure) -> tuple[Turn, ...]:
        """As they fall when that rate amortizes that amount."""
        found, balance, held = [], amount, self.uncompounded
        for each in self.months:
            standing = self._standing(each, balance, -(rate * each.therms + each.beside), held)
            waiting = each.terms.waiting(each.rates.month, standing) if each.terms else NOTHING
            left_out = "interest" if waiting.in_use and waiting.value == standing.uncompounded.value else ""
            left_out = left_out or ("balance" if waiting.value else "")
            has_two_rates = each.terms and each.factors and each.factors.credit
            base = interest.earning_balance(each.rates, each.terms, standing, waiting) if each.terms else NOTHING
            found.append(Turn(bool(has_two_rates) and base.value < 0, left_out))
            balance, held = self._month(each, standing, found[-1])
        return tuple(found)

    def series(self, turns: tuple[Turn, ...], paper: Workpaper | None = None, subject: str = "") -> Series:
        """With a `paper`, each month is a step there."""

        def run(name: str, balance: Figure, held: Figure, activity: list[Figure]) -> Figure:
            for each, turn, during in zip(self.months, turns, activity, strict=True):
                standing = self._standing(each, balance, during, held)
                balance, held = self._month(each, standing, turn)
                if paper and balance.in_use:
                    balance = paper.step(subject, f"{name} with interest, {each.rates.month}", balance, "factor")
                if paper and held.value:
                    held = paper.step(subject, f"{name}, {interest.UNCOMPOUNDED}, {each.rates.month}", held, "factor")
            return balance

        dollar = run("a dollar", ONE, NOTHING, [NOTHING for _ in self.months])
        therms = run("therms", NOTHING, NOTHING, [each.therms for each in self.months])
        beside, other = [each.beside for each in self.months], NOTHING
        if self.uncompounded.value or any(each.value for each in beside):
            other = run("other revenue", NOTHING, -self.uncompounded, beside)
        return Series(dollar, therms, other + self.still_to_come)

    def _standing(self, each: RecoveryMonth, balance: Figure, activity: Figure, held: Figure) -> interest.Standing:
        held = self.compounding.brought_into(_STAGE, each.rates.month, held)
        return interest.Standing(_STAGE, balance, activity, held)

    def _month(self, each: RecoveryMonth, standing: interest.Standing, turn: Turn) -> tuple[Figure, Figure]:
        """The closing balance, and the interest in it that has not compounded."""
        month, closing = each.rates.month, standing.on_the_first + standing.activity
        if not (each.terms and each.factors):
            return closing, standing.uncompounded if self.compounding.is_simple(_STAGE, month) else NOTHING
        waiting = {"interest": standing.uncompounded, "balance": standing.on_the_first}.get(turn.left_out, NOTHING)
        factor = each.factors.credit if turn.is_credit and each.factors.credit else each.factors.usual
        base = interest.earning_balance(each.rates, each.terms, standing, waiting)
        earned = (base * factor).rounded(_PLACES) if base.in_use else NOTHING
        return closing + earned, each.terms.uncompounded_after(month, standing, waiting, earned)

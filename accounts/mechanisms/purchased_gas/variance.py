"""Adjustment dates: the actual cost of gas against the embedded, which may allow a filing between two Novembers."""

from decimal import Decimal

from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.variance import Variance, Yardstick, percent_of
from accounts.calculation.workpaper import Workpaper
from accounts.mechanisms.purchased_gas.group_and_step_names import ACTUAL, EMBEDDED
from ledger.figures import Figure
from ledger.money import money


class OfEmbeddedCost(Yardstick):
    measured_step = ACTUAL
    choice = "out-of-cycle"

    def __init__(self, terms: Terms) -> None:
        super().__init__(terms, EMBEDDED)

    def strayed(self, measured: Figure, base: Figure) -> Figure:
        return measured - base

    def as_steps(self, paper: Workpaper, found: Variance) -> tuple[Figure, Figure]:
        return (
            paper.step(self.terms.name, "actual cost of the last twelve months", found.measured),
            paper.step(self.terms.name, "embedded cost of those months", found.base),
        )

    def finding(self, percent: Decimal) -> str:
        return f"The variance between actual and embedded cost is {percent}%"

    def reminder(self, strayed: int, base: int) -> str:
        side = "above" if strayed > 0 else "below"
        return f"actual gas cost is {money(abs(strayed))} ({percent_of(strayed, base)}%) {side} embedded cost"

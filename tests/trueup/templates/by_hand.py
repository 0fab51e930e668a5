"""A balancing account worked by hand, with none of the product's code. Month 0 is the book's first."""

from copy import deepcopy
from decimal import ROUND_HALF_UP
from decimal import Decimal as D

STAGES = ("deferral", "pending", "amortization")


def rounded(value, places=2):
    return D(value).quantize(D(1).scaleb(-places), ROUND_HALF_UP)


class Account:
    """Interest is a twelfth of the year's, on the average balance."""

    def __init__(self, opening, rate, on_debits=6, on_credits=6, is_simple=False):
        self.held, self.rate = dict(zip(STAGES, map(D, opening), strict=True)), D(rate)
        self._on_debits, self._on_credits, self._is_simple = on_debits, on_credits, is_simple
        self._apart = dict.fromkeys(STAGES, 0)  # interest that earns none

    def end_year(self):
        for amounts in (self.held, self._apart):
            amounts["pending"] += amounts["deferral"]
            amounts["deferral"] = 0

    def set_rate(self, rate, moved=None):
        """All of pending moves, unless a cap holds some back."""
        moved = self.held["pending"] if moved is None else moved
        self.held["pending"] -= moved
        self.held["amortization"] += moved
        self.rate, self._apart["pending"], self._apart["amortization"] = rate, 0, 0

    def close(self, deferred, therms):
        for stage, activity in zip(STAGES, (D(deferred), D(0), -rounded(self.rate * therms)), strict=True):
            base = self.held[stage] - self._apart[stage] + activity / 2
            interest = rounded(base * (self._on_debits if base > 0 else self._on_credits) / 1200)
            self.held[stage] += activity + interest
            self._apart[stage] += interest if self._is_simple else 0

    def rate_that_leaves_zero(self, until_effective, recovery):
        """Each is a list of months' therms. What is left falls in step with the rate, so two tries find it."""

        def left_by(rate):
            trial = deepcopy(self)
            for therms in until_effective:
                trial.close(0, therms)
            trial.set_rate(rate)
            for therms in recovery:
                trial.close(0, therms)
            return trial.held["amortization"]

        return left_by(D(0)) / (left_by(D(0)) - left_by(D(1)))

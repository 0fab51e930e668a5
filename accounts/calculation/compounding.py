"""How a mechanism's interest compounds in each stage and month, whichever terms are then in force."""

from collections.abc import Mapping
from typing import NamedTuple

from accounts.calculation.interest import InterestTerms, Standing
from accounts.calculation.mechanism_terms import Terms
from ledger.figures import NOTHING, Figure
from ledger.months import Month

# What a filing records of simple interest, for the moves that take only part of a sub-account.
IN_THE_YEAR, INTO_RATES = "simple interest in the year balance", "simple interest that moves into rates"


class Compounding(NamedTuple):
    terms: Terms
    interest: Mapping[str, InterestTerms]

    def _latest(self, stage: str, month: Month) -> InterestTerms | None:
        """A pause in interest compounds nothing, so the terms before it still count."""
        names = self.terms.amortization_interest if stage == "amortization" else self.terms.deferral_interest
        begun = [item.value for item in names.dated if (item.start or month.first_day) <= month.first_day]
        return self.interest[begun[-1]] if begun else None

    def is_simple(self, stage: str, month: Month) -> bool:
        latest = self._latest(stage, max(month, self.terms.starts))
        return latest is not None and latest.is_simple(max(month, self.terms.starts))

    def while_paused(self, month: Month, standing: Standing) -> Figure:
        """The simple interest that is left after a month with no interest terms."""
        latest = self._latest(standing.stage, month)
        if latest is None or not (latest.is_simple(month) and standing.uncompounded.value):
            return NOTHING
        return latest.uncompounded_after(month, standing, latest.waiting(month, standing), NOTHING)

    def brought_into(self, stage: str, month: Month, uncompounded: Figure) -> Figure:
        """From the month before. A quarter's interest compounds at its end, even if simple interest follows."""
        has_compounded = month.number % 3 == 1 and not self.is_simple(stage, month.plus(-1))
        return NOTHING if has_compounded else uncompounded

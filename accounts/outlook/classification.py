"""From a balance and what its run-off collects, to its current part, its reserve and its deferred tax.

The reserve follows ASC 980-605-25 as utilities' 10-K notes apply it. Amounts are cents, in the ledger's sign.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from accounts.outlook.not_yet_booked import NotYetBooked
from ledger.money import rounded
from ledger.months import Month

CURRENT_MONTHS, COLLECTION_MONTHS = 12, 24


@cache
def fiscal_year_end(month: Month, fiscal_year_ends: int | None) -> Month:
    """Of the year that holds the month."""
    return month.plus(-1).next(fiscal_year_ends or 12)


def deadline(month: Month, fiscal_year_ends: int | None) -> Month:
    return fiscal_year_end(month, fiscal_year_ends).plus(COLLECTION_MONTHS)


def by_year_of_deferral(
    cents: int, stated_at: Month, deferred: Mapping[Month, int], fiscal_year_ends: int | None
) -> dict[Month, int]:
    """What a filing takes off a year's balance, shared among the fiscal years that deferred it."""
    weights: Counter[Month] = Counter()
    for month in stated_at.plus(-11).through(stated_at):
        weights[fiscal_year_end(month, fiscal_year_ends)] += deferred.get(month, 0)
    weights = +weights
    shares = {year: cents * weight // weights.total() for year, weight in weights.items()}
    last = max(shares, default=fiscal_year_end(stated_at, fiscal_year_ends))
    return shares | {last: shares.get(last, 0) + cents - sum(shares.values())}


class Vintage(NamedTuple):
    """The part of a debit balance that one fiscal year recorded."""

    year_end: Month
    amount: int
    in_time: int  # collected by the deadline
    collected_in: Month | None  # the month that collects the last of it, if the run-off has one
    left_by_rounding: int = 0  # what that month still leaves


@dataclass(frozen=True)
class Classified:
    account: str
    month: Month
    deadline: Month
    balance: int
    amortized: Mapping[Month, int]  # in each month of the run-off
    offset: Mapping[Month, int]  # set against excess earnings or moved by a reversal: either counts as collected
    recorded: Mapping[Month, int]  # all but amortization, by the end of its fiscal year
    is_alternative_revenue: bool
    income_tax_percent: Decimal | None
    not_yet_booked: NotYetBooked | None = None  # `recorded` is without what it takes off
    # By the last month of each rate, the most that its rounding can leave uncollected.
    rounding: Mapping[Month, int] = field(default_factory=dict)

    @property
    def yet_to_be_posted(self) -> int:
        return -self.not_yet_booked.cents if self.not_yet_booked else 0

    @property
    def current(self) -> int:
        """Rates may also collect interest and later corrections, but only of what stays can a dollar be current."""
        last = self.month.plus(CURRENT_MONTHS)
        returned = -sum(cents for month, cents in self.amortized.items() if month <= last)
        limits = returned, self.balance + self.reserve, self.balance + self.yet_to_be_posted
        return max(min(limits), 0) if self.balance > 0 else min(max(limits), 0)

    @property
    def non_current(self) -> int:
        return self.balance - self.current

    @property
    def has_a_deadline(self) -> bool:
        return self.is_alternative_revenue and self.balance > 0

    def collected(self) -> dict[Month, int]:
        """By the end of each month. What was collected beyond the balance and is then returned was still collected."""
        return {month: max(cents, 0) for month, cents in self._collected_less_what_moves_in().items()}

    def _collected_less_what_moves_in(self) -> dict[Month, int]:
        months = sorted(self.amortized)
        net = accumulate(-self.amortized[month] - self.offset.get(month, 0) for month in months)
        return dict(zip(months, accumulate(net, max), strict=True))

    @property
    def never_collected(self) -> int:
        """The part of the reserve that will be charged off. No later interest on the rest makes up for it."""
        taken_off = max(self.not_yet_booked.lost, 0) if self.not_yet_booked else 0
        return min(taken_off, self.balance) if self.has_a_deadline else 0

    @property
    def collected_late(self) -> int:
        to_collect = self.balance - self.never_collected
        return max(to_collect - self.collected()[self.deadline], 0) if self.has_a_deadline else 0

    @property
    def late_beyond_the_balance(self) -> int:
        """Of what a reversal moves in. A reserve cannot hold it, since that is no more than the booked balance."""
        if not (coming := self.not_yet_booked) or coming.moved >= 0 or not self.is_alternative_revenue:
            return 0
        owed_back = max(max(coming.lost, 0) - self.balance, 0)
        return max(-self._collected_less_what_moves_in()[self.deadline] - owed_back, 0)

    @property
    def reserve(self) -> int:
        return -self.never_collected - self.collected_late

    @property
    def deferred_tax(self) -> int | None:
        if self.income_tax_percent is None:
            return None
        return -int(rounded((self.balance + self.reserve) * Fraction(self.income_tax_percent) / 100, 0))

    def vintages(self) -> list[Vintage]:
        """Collections go to the oldest year first, so what is left is of the newest ones. None is `never_collected`."""
        if not self.has_a_deadline:
            return []
        left, amounts = self.balance - self.never_collected, {}
        for year_end in sorted(self.recorded, reverse=True):
            amounts[year_end] = min(left, max(self.recorded[year_end], 0))
            left -= amounts[year_end]
        # What a rebate paid out beyond its balance was recorded by amortization alone.
        amounts[max(amounts)] += left
        collected, found, older = self.collected(), [], 0
        for year_end, amount in sorted(each for each in amounts.items() if each[1]):
            in_time = min(max(collected[self.deadline] - older, 0), amount)
            older += amount
            found.append(Vintage(year_end, amount, in_time, *self._collected_in(collected, older, amount)))
        return found

    def _collected_in(self, collected: Mapping[Month, int], in_all: int, own: int) -> tuple[Month | None, int]:
        """`in_all` has the older years too. The few dollars that a rounded rate leaves may wait for years."""

        def reaches(cents: int) -> Month | None:
            return next((month for month in collected if collected[month] >= cents), None)

        whole = reaches(in_all)
        for last, most in sorted(self.rounding.items()):
            left = in_all - collected[last]
            if 0 < left <= most and left < own and whole != last.plus(1):
                return reaches(collected[last]), left
        return whole, 0

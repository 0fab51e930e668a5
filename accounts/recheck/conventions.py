"""The interest conventions that a recheck tries."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from accounts.calculation import ferc_rates, interest
from ledger.figures import number
from ledger.months import Month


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


def annual_percent(printed: Decimal | None, month: Month) -> Decimal:
    """FERC's, where none is printed."""
    return Decimal(ferc_rates.built_in()[month.quarter][0]) if printed is None else printed


def monthly_factor(printed: Decimal | None, month: Month, convention: Convention) -> Fraction:
    return _factor(annual_percent(printed, month), month, convention.basis, convention.factor_places)


@lru_cache(maxsize=2**15)
def _factor(percent: Decimal, month: Month, basis: str, places: int | None) -> Fraction:
    return interest.factor(number(percent), month, basis, places).value

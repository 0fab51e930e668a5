"""The delivery charge and riders of many bills at once, in whole numbers. A test holds it equal to `rate_bill`."""

from collections import defaultdict
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accounts.bills.bill import DELIVERY
from accounts.bills.rates import Stretches

PLACES = 6
UNITS_A_THERM = 10**PLACES
_NO_TOP = 2**62


class Rating:
    """Bills whose days of service meet the same rates in the same shares."""

    def __init__(self, stretches: Stretches) -> None:
        days = sum(count for _, count in stretches)
        # For each charge, the cents a unit that apply from one level of use to another.
        slopes: defaultdict[str, defaultdict[tuple[int, int], Fraction]] = defaultdict(lambda: defaultdict(Fraction))
        for rates, count in stretches:
            weight, bottom = Fraction(100 * count, days * UNITS_A_THERM), 0
            for rate, width in rates.blocks:
                top = bottom + int(width.value * UNITS_A_THERM) if width else _NO_TOP
                slopes[DELIVERY][bottom, top] += rate.value * weight
                bottom = top
            for name, rate in rates.riders.items():
                slopes[f"rider {name}"][0, _NO_TOP] += rate.value * weight
        self._charges = {}
        for name, parts in slopes.items():
            divisor = lcm(*(slope.denominator for slope in parts.values()))
            self._charges[name] = divisor, [(*span, int(slope * divisor)) for span, slope in parts.items()]

    def cents(self, units: NDArray[np.int64]) -> dict[str, NDArray[Any]]:
        """Each charge of each bill. Negative use cancels the bill for that much use."""
        size, sign = np.abs(units), np.sign(units)
        most, found = int(size.max()), {}
        for name, (divisor, parts) in self._charges.items():
            # Python's own integers take over where 64 bits could overflow.
            fits = 2 * (sum(abs(slope) for *_, slope in parts) * (most + 1) + divisor) < 2**63
            exact: Any = 0
            for bottom, top, slope in parts:
                inside = size if (bottom, top) == (0, _NO_TOP) else np.minimum(np.maximum(size, bottom), top) - bottom
                exact = exact + (inside if fits else inside.astype(object)) * slope
            found[name] = (2 * abs(exact) + divisor) // (2 * divisor) * np.sign(exact) * sign
        return found

"""Rules that later releases have changed, kept so that the months which they closed recompute to the same cent.

Nothing here is ever mended. Each rule takes the arguments of the one that replaced it.
"""

from accounts.calculation.arithmetic import TODAYS, Arithmetic
from accounts.mechanisms.purchased_gas.kind import release_benefit
from ledger.figures import ZERO, Figure, higher, lower

# ---- Arithmetic 1, of release 1.0


def _release_benefit_1(revenue: Figure, full_rate: Figure, excess_percent: Figure) -> Figure:
    """A reversed release took back all of its revenue."""
    return lower(revenue, full_rate) + (higher(ZERO, revenue - full_rate) * excess_percent.percent).rounded()


_FIRST = Arithmetic(1, {release_benefit: _release_benefit_1})

ARITHMETICS = {each.number: each for each in (_FIRST, TODAYS)}

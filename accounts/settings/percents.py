"""Noticing a percent that was typed as a fraction."""

import re
from decimal import Decimal

# Returns and rates of interest are below 20%. Real percents, such as a band of 0.25 or 0.5, are seldom below 0.2.
_SMALLEST_USUAL = Decimal("0.2")
_A_SHARE = re.compile(r"(^|_)(share|sharing|ratio)($|_)", re.IGNORECASE)  # and these seldom below 1


def like_a_fraction(percent: Decimal, key: str = "") -> str:
    """The end of a warning, or nothing."""
    is_a_share = _A_SHARE.search(key.rpartition(".")[2])
    if not 0 < abs(percent) < (1 if is_a_share else _SMALLEST_USUAL):
        return ""
    meant = f"{(percent * 100).normalize():f}"
    return f"which is taken as {percent:f}%. If {meant}% is meant, write {meant}."

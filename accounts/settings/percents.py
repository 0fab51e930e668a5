"""Noticing a percent that was typed as a fraction."""

from decimal import Decimal

# Returns and rates of interest are below 20%. Real percents, such as a band of 0.25 or 0.5, are seldom below 0.2.
_SMALLEST_USUAL = Decimal("0.2")


def like_a_fraction(percent: Decimal) -> str:
    """The end of a warning, or nothing."""
    if not 0 < abs(percent) < _SMALLEST_USUAL:
        return ""
    meant = f"{(percent * 100).normalize():f}"
    return f"which is taken as {percent:f}%. If {meant}% is meant, write {meant}."

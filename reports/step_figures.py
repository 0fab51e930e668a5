"""How a step's figure is shown: to how many places, and whether it stands out."""

from decimal import Decimal
from fractions import Fraction

from ledger.money import rounded, stored_decimal, to_decimal
from ledger.workings import PLACES, Step, Unit

RESULTS = ("excess revenue", "requested", "to amortize", "rate", "ordered to amortize", "ordered rate")  # of a filing
TOTAL_RATES = ("cost of gas", "firm service", "interruptible service")  # of an adjustment to rates
_MOST_PLACES: dict[Unit, int] = {"money": 2, "therms": 3, "count": 0, "rate": 7, "percent": 4, "factor": 10}
SHOWN_PLACES = 8


def readable(value: Fraction | str, unit: Unit) -> Decimal:
    """A step's value for reading: a result that the tariff does not round is shown to a sensible length."""
    return to_decimal(Fraction(rounded(Fraction(value), _MOST_PLACES[unit])), PLACES[unit])


def shortened(factor: Fraction) -> Decimal:
    return rounded(factor, SHOWN_PLACES)


def as_stored(value: str, unit: Unit) -> Decimal:
    """A rate that the tariff rounds is shown with its own places, however many or few."""
    places = len(value.partition(".")[2])
    return stored_decimal(value) if unit == "rate" and 0 < places <= SHOWN_PLACES else readable(value, unit)


def as_filed(step: Step) -> Decimal:
    if step.unit == "factor" and " projected" in step.subject:
        is_per_dollar = step.label.startswith(("a dollar", "monthly factor"))
        return rounded(Fraction(step.value), SHOWN_PLACES if is_per_dollar else 2)
    return as_stored(step.value, step.unit)

"""Exact numbers: rounding, whole cents, and how a figure is written."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

Exact = Fraction | Decimal | int

# Keeps every sum of a realistic book inside a 64-bit integer of cents.
LIMIT = 10**12


def _scaled(value: Exact, places: int) -> int:
    numerator, denominator = value.as_integer_ratio()
    up, down = (10**places, 1) if places >= 0 else (1, 10**-places)
    whole = int((2 * abs(numerator) * up + denominator * down) // (2 * denominator * down))
    return whole if numerator >= 0 else -whole


def rounded(value: Exact, places: int = 2) -> Decimal:
    """Round half away from zero, as a spreadsheet's ROUND does, whatever the decimal context."""
    return Decimal(f"{_scaled(value, places)}E{-places}")


def to_cents(value: Exact) -> int:
    return _scaled(value, 2)


def dollars(cents: int) -> Decimal:
    return Decimal(f"{cents}E-2")


@lru_cache(256)
def _places(denominator: int) -> int | None:
    """The decimal places that hold such a fraction exactly, if any do."""
    return next((places for places in range(41) if 10**places % denominator == 0), None)


def exact_text(value: Fraction, at_least: int = 0) -> str:
    """Text that `Fraction` reads back unchanged: decimal digits where they end, else a ratio."""
    places = _places(value.denominator)
    return str(value) if places is None else f"{rounded(value, max(places, at_least)):f}"


def to_decimal(value: Fraction, at_least: int = 0) -> Decimal:
    """The value for display: exact, or to twelve places where its digits do not end."""
    places = _places(value.denominator)
    return rounded(value, 12 if places is None else max(places, at_least))


@lru_cache(4096)
def stored_decimal(text: str, at_least: int | None = None) -> Decimal:
    """`to_decimal` of a stored value. It keeps the places that it was written with, unless others are asked for."""
    places = len(text.partition(".")[2])
    if "/" not in text and at_least in (None, places):
        return unsigned_zero(Decimal(text))
    return to_decimal(Fraction(text), places if at_least is None else at_least)


def unsigned_zero(value: Decimal) -> Decimal:
    """A Decimal can be -0.00, which no reader should see."""
    return value or value.copy_abs()


def accounting(value: Decimal) -> str:
    """Separators, and parentheses for a credit."""
    return f"({value.copy_abs():,f})" if value < 0 else f"{value.copy_abs():,f}"


def money(cents: int) -> str:
    return accounting(dollars(cents))

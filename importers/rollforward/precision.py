"""How finely a roll-forward's figures were printed."""

from decimal import Decimal

from accounts.recheck.printed_rollforward import CENTS, Precision
from importers.files.cells import Cell
from importers.tables import numbers
from ledger.money import rounded

_MOST_PLACES = 4  # beyond these a spreadsheet's digits may be noise
# With fewer different figures than these, that they are all round may be chance.
_ENOUGH_INTEREST, _ENOUGH_FIGURES = 3, 12


def figure(cell: Cell, mark: str) -> Decimal:
    """Dollars with the places that they were printed with, which need not be two."""
    value = numbers.exact(cell, "money", mark)
    places = min(_places([value]), _MOST_PLACES)
    value = rounded(value, places)
    return rounded(value) if places > CENTS and value == rounded(value) else value


def _places(figures: list[Decimal]) -> int:
    return max([0, *(-int(each.as_tuple().exponent) for each in figures)])


def _different(figures: list[Decimal]) -> set[Decimal]:
    return {abs(each) for each in figures if each}


def precision_of(balances: list[Decimal], interest: list[Decimal]) -> Precision:
    of_balances, of_interest = _places(balances), _places(interest)
    if len(_different(interest)) < _ENOUGH_INTEREST:
        of_interest = max(of_interest, min(of_balances, CENTS))
    figures = _different(balances + interest)
    if of_balances == of_interest == 0 and len(figures) >= _ENOUGH_FIGURES:
        zeros = min(len(str(each)) - len(str(each).rstrip("0")) for each in figures)
        return Precision(-zeros, -zeros)
    return Precision(of_balances, of_interest)

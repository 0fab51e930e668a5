"""Numbers as someone types them, or pastes them from a sheet. They keep their digits, and are never floats."""

import re
from itertools import pairwise

from ledger.errors import NotAllowed

_NUMBER = re.compile(
    r"(?P<sign>[-+(]?)\$?(?P<digits>[1-9]\d{0,2}(,\d{3})+|\d*)(?P<places>\.\d+)?(?P<end>\)?)%?", re.ASCII
)
_BETWEEN = re.compile(r" *(?:[,;]\s*\n|\r?\n|[\t;]|,\s) *| +")
_ONLY_FIGURES = re.compile(r"[-+()$%\d.]*\d[-+()$%\d.]*(,[-+()$%\d.]*)+", re.ASCII)
_ZERO = re.compile(r"\$?[-\N{EN DASH}\N{EM DASH}]")  # as a sheet's accounting format shows it
_MAY_BE_A_MINUS = re.compile(r"(?<![\d.])- +[\d.]|\d +-(?![\d.$])")
_MONTHS = 12
_MOST_THOUSANDS = 5  # groups of digits in one amount
_SEPARATE = "Put a space between values, as in 1,250 980 1,100, and write decimals with a point."


def as_number(typed: str) -> str | None:
    """With separators, $, %, an accountant's parentheses, or a ledger's minus after it."""
    found = _NUMBER.fullmatch(f"-{typed[:-1]}" if typed.endswith("-") else typed)
    if not found or not (found["digits"] or found["places"]) or (found["sign"] == "(") != bool(found["end"]):
        return None
    whole = found["digits"].replace(",", "").lstrip("0") or "0"
    return ("-" if found["sign"] in ("-", "(") else "") + whole + (found["places"] or "")


def numbers_in(typed: str, *, are_months: bool = False) -> list[str]:
    """Text has none. It refuses a row of numbers that could be read in two ways, or has a gap."""
    typed = typed.replace("\N{MINUS SIGN}", "-").replace("\N{NO-BREAK SPACE}", " ")
    # A sheet's accounting format sets the dollar sign apart.
    typed = re.sub(r"\$ *([-(]?)(?=[\d.])|\$ +(?=[-\N{EN DASH}\N{EM DASH}])", r"\1$", typed).strip()
    cells = _BETWEEN.split(typed.rstrip(",;"))
    if len(cells) == 1 and _ONLY_FIGURES.fullmatch(cells[0]):
        cells = _between_commas(cells[0], are_months)
    if not _MAY_BE_A_MINUS.search(typed):
        cells = ["0" if _ZERO.fullmatch(cell) else cell for cell in cells]
    numbers = [as_number(cell) for cell in cells]
    if len(cells) > 1 and 2 * sum(map(_is_figures, cells)) > len(cells):
        for place, (cell, number) in enumerate(zip(cells, numbers, strict=True), 1):
            if number is None:
                raise _not_a_number(place, cell)
    return [each for each in numbers if each] if all(numbers) else []


def _is_figures(cell: str) -> bool:
    return bool(as_number(cell) or _ONLY_FIGURES.fullmatch(cell))


def _not_a_number(place: int, cell: str) -> NotAllowed:
    if _ZERO.fullmatch(cell):
        return NotAllowed(f"value {place}, a dash, may be a minus sign.", "Join it to its number, or give 0 for none.")
    if not cell.strip("$-"):
        return NotAllowed(f"value {place} is empty.", "Give each one, with 0 for none.")
    return NotAllowed(f'value {place}, "{cell}", is not a number.', _SEPARATE if "," in cell else "Correct it.")


def _between_commas(typed: str, are_months: bool) -> list[str]:
    """A comma with no space after it may part values, mark thousands, or be a decimal comma."""
    cells = typed.split(",")
    may_join = [(one, other) for one, other in pairwise(cells) if _may_be_thousands(one, other)]
    # Twelve is what a year needs, but 1,250 or 12,050 among them is more likely one number.
    is_a_year = len(cells) == _MONTHS and not any(
        len(one.lstrip("-+($")) == 1 or other.startswith("0") for one, other in may_join
    )
    if are_months or is_a_year or (len(cells) > 2 and not may_join):
        return cells
    if as_number(typed) and len(cells) <= _MOST_THOUSANDS:
        return [typed]
    raise NotAllowed(f'it is not clear where each number of "{typed}" ends.', _SEPARATE)


def _may_be_thousands(one: str, other: str) -> bool:
    return bool(re.fullmatch(r"[-+($]*\d{1,3}", one) and re.match(r"\d{3}(?!\d)", other))

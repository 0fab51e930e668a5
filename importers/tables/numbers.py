"""Numbers as people write them. Whatever could be read in two ways raises `NotAllowed`."""

import re
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal

from importers.files.cells import Cell, Number, Unsaved
from importers.tables.words.code_words import OTHER_MONEY
from ledger.errors import NotAllowed
from ledger.money import LIMIT, rounded

_EXCEL = Context(prec=15)
_PLAIN = re.compile(r"-?(0|[1-9][0-9]{0,11})\.[0-9]{2}")
_SPACES = str.maketrans(dict.fromkeys("\u00a0\u202f\u2009\u2007\t", " ") | dict.fromkeys("−–‐‑", "-") | {"’": "'"})
_PARTS = re.compile(r"([-+($ ]*)([0-9.,](?:[0-9.,' ]*[0-9.,])?)([-)$% ]*)(cr|dr)?\.?")
_DIGITS = {
    mark: re.compile(rf"([0-9]*|[1-9][0-9]{{0,2}}([{grouping} '])[0-9]{{3}}(?:\2[0-9]{{3}})*)(?:[{mark}]([0-9]*))?")
    for mark, grouping in (".,", ",.")
}
_SIGNS = {("", ""): 1, ("+", ""): 1, ("-", ""): -1, ("", "-"): -1, ("(", ")"): -1}


class NoSavedValue(NotAllowed):
    def __init__(self) -> None:
        remedy = "Open the workbook in Excel and save it, or type the figure."
        super().__init__("is a formula with no saved value.", remedy)


def unwrapped(text: str) -> str:
    """Without the marks that keep a cell as text in Excel: `'503` and `="503"`."""
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def _tidy(text: str) -> str:
    text = unwrapped(text).translate(_SPACES).lower().replace("usd", "$").replace("us$", "$").strip()
    # Oracle's reports put a negative in angle brackets. One bracket alone means less than, or more.
    return text.replace("<", "(").replace(">", ")") if text.endswith(">") and "<" in text else text


def _reading(digits: str, mark: str) -> Decimal | None:
    found = _DIGITS[mark].fullmatch(digits)
    if not found or not (found[1] or found[3]):
        return None
    return Decimal(f"{re.sub('[^0-9]', '', found[1]) or 0}.{found[3] or ''}")


def decimal_mark(separator: str, cells: Iterable[Cell]) -> str:
    """A file's decimal mark, from the figures that can be read only one way. Empty where they do not say."""
    if separator in ("", ","):
        return "."
    commas = points = unclear = 0
    for cell in cells:
        if isinstance(cell, str) and (parts := _PARTS.fullmatch(_tidy(cell))):
            by_point, by_comma = _reading(parts[2], "."), _reading(parts[2], ",")
            if by_point == by_comma:
                continue
            if by_point is None:
                commas += 1
            elif by_comma is None:
                points += 1
            else:
                unclear += 1
    if separator == ";":
        if commas > points:
            return ","
        return "." if points else ""
    # Tabs and pipes come from American systems too, so one mistyped comma must not turn 4,500 into 4.5.
    return "," if commas > points + unclear else "."


def _from_text(cell: str, mark: str) -> tuple[Decimal, bool]:
    text = _tidy(cell)
    if text.replace(" ", "") in ("-", "$-", "-$"):
        return Decimal(), False
    parts = _PARTS.fullmatch(text)
    if not parts:
        scientific = re.fullmatch(r"[-+]?[0-9]\.([0-9]+)e([-+]?[0-9]{1,2})", text)
        if scientific and len(scientific[1]) - int(scientific[2]) >= 2:
            return Decimal(text), False  # its digits go down to the hundredths
        if re.fullmatch(r"[-+]?[0-9.,]+e[-+]?[0-9]+", text):
            raise NotAllowed("is in scientific notation, so digits may be lost.", "Export it with all its digits.")
        if text.startswith("="):
            raise NoSavedValue
        if text.startswith("#"):
            raise NotAllowed("is a spreadsheet error.", "Give the figure.")
        if OTHER_MONEY.search(re.sub(r"[\d.,]+", " ", text)):
            raise NotAllowed("is not in US dollars.", "Give the amount in US dollars, as it was booked.")
        raise NotAllowed("is not a number.", "Give the figure.")
    before, digits, after, side = parts.groups()
    sign = _SIGNS.get((re.sub("[$ ]", "", before), re.sub("[$% ]", "", after)))
    if sign is None or (side and sign < 0) or (before + after).count("$") + after.count("%") > 1:
        raise NotAllowed("has signs that could mean two things.", "Write it as -1250.40 or (1,250.40).")
    readings = {_reading(digits, each) for each in mark or ".,"}
    value = readings.pop()
    if value is None or readings:
        example = "1.250,40, like the rest of the file" if mark == "," else "1250.40 or 1,250.40"
        raise NotAllowed("could be read in two ways: check its commas and points.", f"Write it as {example}.")
    if sign < 0 or side == "cr":
        value = value.copy_negate()
    return value, "%" in after


def exact(cell: Cell, kind: str, mark: str = ".") -> Decimal:
    """A figure with all its digits. `kind` is what its column holds."""
    if isinstance(cell, Number):
        is_percent = cell.percent
        value = cell.value.scaleb(2) if is_percent else cell.value
    elif isinstance(cell, str):
        value, is_percent = _from_text(cell, mark)
    elif isinstance(cell, Unsaved):
        raise NoSavedValue
    else:
        raise NotAllowed("is a date, not a number.", "Give the figure.")
    if is_percent and kind != "percent":
        raise NotAllowed("is a percent.", "Give the figure itself, without the % sign or format.")
    if not value.is_finite() or value.copy_abs() >= LIMIT:
        raise NotAllowed(f"is past the limit of {LIMIT:,}.", "Check the figure.")
    return value


def are_plain_money(cells: Sequence[Cell], mark: str) -> bool:
    """Whether each is written as it is stored. One look at a long column spares reading each of its cells."""
    if mark != "." or set(map(type, cells)) != {str} or "-0.00" in cells:
        return False
    return all(map(_PLAIN.fullmatch, map(str, cells)))


def number(cell: Cell, kind: str, mark: str = ".") -> Decimal:
    """A figure as it is stored: money in whole cents, anything else without trailing zeros."""
    if kind == "money" and mark == "." and isinstance(cell, str) and _PLAIN.fullmatch(cell) and cell != "-0.00":
        return Decimal(cell)
    value = exact(cell, kind, mark)
    # A program that saved a float as text left the same noise as a workbook's cell holds.
    value = _EXCEL.plus(value) if len(value.as_tuple().digits) > 15 else value
    if kind == "money":
        if isinstance(cell, str) and rounded(value) != value:
            raise NotAllowed("has a fraction of a cent.", "Round it to the cent.")
        return rounded(value)
    if kind == "count" and rounded(value, 0) != value:
        raise NotAllowed("is not a whole number.", "Give the count.")
    digits = f"{rounded(value, 12):f}".rstrip("0").rstrip(".")
    return Decimal(digits)

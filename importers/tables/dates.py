"""Months, dates and quarters as people write them. Whatever is unclear raises `NotAllowed`."""

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache

from importers.files.cells import Cell, Number, Unsaved, Yearless, text_of
from importers.tables.numbers import NoSavedValue, unwrapped
from ledger.errors import NotAllowed
from ledger.months import NAMES, Month

MONTHS = {name[:length].lower(): n for n, name in enumerate(NAMES, 1) for length in (3, None)} | {"sept": 9}
_TIME = re.compile(r"[t ]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? *([ap]m)? *(z|utc|[-+]\d\d:?\d\d)?$")
_EITHER_ORDER = re.compile(r"(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)", re.ASCII)
_NAME, _DAY, _YEAR = r"(?P<m>[a-z]{3,9})\.?", r"(?P<d>\d{1,2})(?:st|nd|rd|th)?", r"'?(?P<y>\d{4}|\d\d)"
_FORMS = [
    re.compile(form, re.ASCII)
    for form in (
        r"(?P<y>\d{4})[-/. m](?P<m>\d{1,2})(?:[-/. ](?P<d>\d{1,2}))?",
        r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)?(?:\.0+)?",
        r"(?P<m>\d{1,2})[-/. ](?P<y>\d{4})",
        rf"{_NAME}[-/, ]*{_YEAR}",
        rf"(?P<y>\d{{4}})[-/ ]*{_NAME}(?:[-/ ]{_DAY})?",
        rf"{_NAME}[-/ ]+{_DAY}[-/, ]+{_YEAR}",
        rf"{_DAY}[-/. ]*{_NAME}[-/, ]*{_YEAR}",
    )
]
_QUARTERS = (
    r"(?P<y>\d{4})[-/ ]*q(?P<q>[1-4])",
    r"q(?P<q>[1-4])[-/, ]*'?(?P<y>\d{4}|\d\d)",
    r"(?P<q>[1-4])q[-/ ]*(?P<y>\d{4}|\d\d)",
)
_P = r"(?:p|per|period) ?(?P<p>\d{1,3})"
_PERIODS = [
    re.compile(form, re.ASCII)
    for form in (
        r"(?P<y>\d{4})[-/. ]?(?P<p>0[01]\d)",
        r"(?P<p>0[01]\d)[-/. ](?P<y>\d{4})",
        rf"(?:fy ?(?P<short>\d\d)|(?:fy ?)?(?P<y>\d{{4}}))[-/., ]*{_P}",
        rf"{_P}[-/., ]+(?:fy ?(?P<short>\d\d)|(?:fy ?)?(?P<y>\d{{4}}))",
        r"fy ?(?:(?P<y>\d{4})|(?P<short>\d\d))[-/. ](?P<p>\d{1,3})",
    )
]
MONTH_FIRST, DAY_FIRST, UNCLEAR = "month first", "day first", "unclear"


def _tidy(cell: Cell) -> str:
    if isinstance(cell, Unsaved):
        raise NoSavedValue
    text = " ".join(unwrapped(text_of(cell))[:60].lower().split())
    return _TIME.sub("", re.sub("[−–‐‑]", "-", text))


def _year(digits: str) -> int:
    if len(digits) == 4:
        return int(digits)
    return int(digits) + (2000 if int(digits) < 70 else 1900)


def _read(cell: Cell, order: str) -> tuple[date, bool] | None:
    """The date, and whether its day was given."""
    text = _tidy(cell)
    if found := _EITHER_ORDER.fullmatch(text):
        year = found[4]
        month, day = found.group(3, 1) if order == DAY_FIRST else found.group(1, 3)
    elif found := next(filter(None, (form.fullmatch(text) for form in _FORMS)), None):
        year, month, day = found["y"], found["m"], found.groupdict().get("d") or ""
    else:
        return None
    try:
        read = date(_year(year), MONTHS.get(month) or int(month), int(day or 1))
    except ValueError:
        if _EITHER_ORDER.fullmatch(text) and int(month) > 12 >= int(day):
            raise NotAllowed(
                f"is not in the order of the other dates, which are read with the {order}.",
                "Write them all as 2025-03-31.",
            ) from None
        return None
    return (read, bool(day)) if 1901 <= read.year < 2199 else None


def period(cell: Cell) -> tuple[int, int] | None:
    """A fiscal year and the number of a period, which need not be a month's."""
    text = "" if isinstance(cell, Unsaved) else _tidy(cell)
    if found := next(filter(None, (form.fullmatch(text) for form in _PERIODS)), None):
        year = _year(found["y"] or found["short"])
        return (year, int(found["p"])) if 1902 <= year < 2199 else None
    return None


@lru_cache(maxsize=4096)
def looks_like_one(cell: Cell) -> bool:
    """Whether it is a month, a date, a quarter or a period, in any order."""
    for read in (lambda cell: _read(cell, MONTH_FIRST), lambda cell: _read(cell, DAY_FIRST), quarter, period):
        try:
            if read(cell):
                return True
        except NotAllowed:
            continue
    return False


def _in_figures(cells: Iterable[Cell]) -> list[tuple[str, int, int]]:
    """Each date such as 3/4/2025, with its first two numbers."""
    found = ((cell, _EITHER_ORDER.fullmatch(_tidy(cell))) for cell in cells if isinstance(cell, str))
    return sorted((cell, int(parts[1]), int(parts[3])) for cell, parts in found if parts)


def either_way(cells: Iterable[Cell]) -> str:
    """A date that is another with its day first, if there is one. One with points comes last."""
    found = [cell for cell, first, second in _in_figures(cells) if first != second and max(first, second) <= 12]
    return min(found, key=lambda cell: "." in cell[:3], default="")


def only_day_first(cells: Iterable[Cell]) -> str:
    return next((cell for cell, first, second in _in_figures(cells) if first > 12 >= second), "")


def order_of(cells: Iterable[Cell], as_months: bool, separator: str) -> tuple[str, str]:
    """The order of a file's dates such as 3/4/2025, and one of them if that order had to be assumed."""
    texts = sorted({_tidy(cell) for cell in cells if isinstance(cell, str)})
    found = [parts for parts in map(_EITHER_ORDER.fullmatch, texts) if parts and int(parts[1]) != int(parts[3])]
    firsts, seconds = ({int(parts[at]) for parts in found} for at in (1, 3))
    if not found or max(seconds) > 12:
        return MONTH_FIRST, ""
    if max(firsts) > 12:
        return DAY_FIRST, ""
    if all(parts[2] == "." for parts in found):
        return DAY_FIRST, found[0][0]
    if as_months and seconds == {1}:
        return MONTH_FIRST, found[0][0]
    # 1/2/2025 and 1/3/2025 may well be February and March.
    if separator == ";" or (as_months and firsts == {1}):
        return UNCLEAR, ""
    return MONTH_FIRST, found[0][0]


def _require_its_year(cell: Cell, example: str) -> None:
    if isinstance(cell, Yearless):
        remedy = f"Give the column a date format with the year, and retype any that is wrong, as in {example}."
        raise NotAllowed("is shown without its year, which Excel may have guessed.", remedy)


def month(cell: Cell, order: str = MONTH_FIRST) -> Month:
    _require_its_year(cell, "2025-03")
    if isinstance(cell, Number) and re.fullmatch(r"\d{4}\.1", text_of(cell)):
        raise NotAllowed("could be January or October.", "Write it as 2025-03.")
    found = _read(cell, order)
    if found is None:
        raise NotAllowed("is not a month.", "Write it as 2025-03, or give the cell a date format.")
    return Month.of(found[0])


def day(cell: Cell, order: str = MONTH_FIRST) -> date:
    _require_its_year(cell, "2025-03-31")
    found = _read(cell, order)
    if found is None or not found[1]:
        raise NotAllowed("is not a date.", "Write it as 2025-03-31, or give the cell a date format.")
    return found[0]


def quarter(cell: Cell) -> Month:
    """A quarter's first month."""
    text = _tidy(cell)
    found = next(filter(None, (re.fullmatch(form, text, re.ASCII) for form in _QUARTERS)), None)
    if found is None or not 1901 <= _year(found["y"]) < 2199:
        raise NotAllowed("is not a quarter.", "Write it as 2026Q4.")
    return Month(f"{_year(found['y'])}-{int(found['q']) * 3 - 2:02}")

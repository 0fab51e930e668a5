"""Excel's number formats, which say whether a number is a date, a percent or a credit."""

import operator
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from importers.files.cells import Cell, Number, Shown, Yearless

# The formats that a workbook names only by number, where they are more than plain figures.
BUILT_IN = (
    dict.fromkeys((9, 10, 67, 68), "0%")
    | dict.fromkeys((14, 15, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58), "yyyy-mm-dd")
    | dict.fromkeys((16, 56), "d-mmm")
    | dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 47), "h:mm")
    | {46: "[h]:mm"}
)
_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]|[\\_*].|general|am/pm|a/p|e[-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+\.?\d*)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_CREDIT = re.compile(r"\b(cr|credit)\b\.?", re.IGNORECASE)
_DEBIT = re.compile(r"\b(dr|db|debit)\b\.?", re.IGNORECASE)
_NO_MEANING = re.compile(r"\busd\b|\bus ?\$|\bdollars?\b|[-−–+()<>$%.,:/*'_\s▲▼↑↓]", re.IGNORECASE)
_SCALES = {1: r"k|m|thousands?|000s?", 2: r"mm?|mn|mil|millions?", 3: r"bn?|billions?"}
_SIDES = {1: "debit", -1: "credit", 0: ""}
_LONGEST = 255  # Excel's own limit
_DAY_ZERO = {False: datetime(1899, 12, 30), True: datetime(1904, 1, 1)}


class _Section(NamedTuple):
    """One of a format's parts between semicolons."""

    applies: Callable[[Decimal], bool] | None
    codes: str  # without the text that is shown as it stands
    side: int  # -1 for Cr, 1 for Dr
    has_minus: bool
    words: str
    thousands: int


def _section(tokens: list[str]) -> _Section:
    applies, codes, text = None, "", ""
    for token in tokens:
        if condition := _CONDITION.fullmatch(token):
            applies = _test(condition[1], Decimal(condition[2]))
        elif token.startswith("[$"):
            text += token[2:-1].partition("-")[0]
        elif re.fullmatch(r"\[(h+|m+|s+)\]", token, re.IGNORECASE):
            codes += "h"
        elif token[0] in '"\\':
            text += token[1:].removesuffix('"')
        elif token[0] in "[_*" or token.lower() in ("am/pm", "a/p", "e+", "e-"):
            continue  # colours, padding and notation
        elif token.lower() == "general" or token in "0#?@":
            codes, text = codes + "0", text + " "
        else:
            codes, text = codes + token.lower(), text + token
    thousands = sum(map(len, re.findall(r"(?<=[0.]),+(?![0,])", codes)))
    side = bool(_DEBIT.search(text)) - bool(_CREDIT.search(text))
    words = " ".join(_NO_MEANING.sub(" ", _DEBIT.sub("", _CREDIT.sub("", text))).split())
    if thousands in _SCALES:
        words = re.sub(rf"^({_SCALES[thousands]})\b ?", "", words, flags=re.IGNORECASE)
    # A dash or a bracket that belongs to a word, as in 0" (therms)", is no sign.
    signs = re.sub(r"\(\w[^)]*\w\)|-\s*(?=[^\W\d])", "", text)
    has_minus = bool(re.search(r"[-−–]|\(.*\)|<.*>", signs))
    return _Section(applies, codes, side, has_minus, words, thousands)


def _test(comparison: str, bound: Decimal) -> Callable[[Decimal], bool]:
    return lambda value: bool(_COMPARISONS[comparison](value, bound))


class NumberFormat:
    def __init__(self, code: str, from_1904: bool) -> None:
        self._code, self._day_zero = code, _DAY_ZERO[from_1904]
        parts: list[list[str]] = [[]]
        for token in _TOKEN.findall(code):
            if token == ";":
                parts.append([])
            else:
                parts[-1].append(token)
        self._sections = [_section(tokens) for tokens in parts[:3] if "@" not in tokens] or [_section([])]
        first = self._sections[0]
        # Digits show that a letter is part of a word that has no quotation marks, as in 0.00 DR.
        has_digits = "0" in re.sub(r"s\.0+", "s", first.codes)
        self._is_date = bool(re.search("[dmyhs]", first.codes)) and not has_digits
        self._hides_year = self._is_date and not re.search("[ye]", first.codes)
        self._is_percent = "%" in first.codes
        self._is_plain = not first.has_minus and not any(
            each.side or each.words or each.thousands or each.applies for each in self._sections
        )

    def number(self, held: str | float) -> Cell:
        """The cell for a number as a workbook holds it."""
        if self._is_date:
            return self._serial(float(held))
        # Excel keeps fifteen digits; any beyond them are noise.
        is_whole = isinstance(held, str) and held.lstrip("-").isdigit()
        value = Decimal(held if is_whole else f"{float(held):.15g}")
        if not value.is_finite():
            return "#NUM!"
        if self._is_plain or not value:
            return Number(value, self._is_percent)
        section = self._section_for(value)
        first, turned = self._sections[0], section.side * value < 0
        shows_minus = section.has_minus or (value < 0 and section is first and not section.applies)
        if section.side:
            # (5.00) Cr is plainly a credit, but a minus that the format did not ask for may take one back.
            other_sign, is_unclear = False, shows_minus and (section.side > 0 or not section.has_minus)
        else:
            is_unclear = False
            other_sign = shows_minus if value > 0 else first.has_minus and (section is first or not shows_minus)
            if value < 0 and first.side < 0:  # where only positive figures are shown as Cr, the others are debits
                turned, is_unclear = not shows_minus, shows_minus
        other_sign = other_sign and "0" in section.codes
        shown = Shown(
            self._code, _SIDES[section.side], turned, other_sign, is_unclear, section.words, section.thousands
        )
        return Number(-value if turned else value, "%" in section.codes, shown if any(shown[1:]) else None)

    def date(self, moment: datetime) -> Cell:
        return Yearless(moment.year, moment.month, moment.day) if self._hides_year else moment.date()

    def _serial(self, days: float) -> Cell:
        try:
            moment = self._day_zero + timedelta(milliseconds=round(days * 86_400_000))
        except (OverflowError, ValueError):
            return "#VALUE!"
        return f"{moment:%H:%M:%S}" if 0 <= days < 1 else self.date(moment)

    def _section_for(self, value: Decimal) -> _Section:
        if not any(each.applies for each in self._sections):
            return self._sections[1 if value < 0 and len(self._sections) > 1 else 0]
        for at, section in enumerate(self._sections):
            is_for_negatives = at == 1 and len(self._sections) == 3
            if section.applies(value) if section.applies else value < 0 or not is_for_negatives:
                return section
        return self._sections[-1]


@lru_cache(maxsize=1024)
def number_format(code: str = "", from_1904: bool = False) -> NumberFormat:
    return NumberFormat(code[:_LONGEST], from_1904)

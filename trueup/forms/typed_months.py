"""Months and due dates, typed by name. Whatever else is typed is left for the tariff's own reader to judge."""

import re

from ledger.months import NAMES

_NUMBERS = {each.lower(): number for number, name in enumerate(NAMES, 1) for each in (name, name[:3])} | {"sept": 9}
_NAME = rf"\b({'|'.join(_NUMBERS)})\b\.?"
_FLAGS = re.IGNORECASE | re.ASCII


def _number(found: re.Match[str]) -> int:
    return _NUMBERS[found[1].lower()]


def months_by_number(typed: str) -> str:
    """ "April and October" is "4, 10"."""
    numbered = re.sub(_NAME, lambda found: str(_number(found)), typed, flags=_FLAGS)
    numbered = re.sub(r",? and ", ", ", numbered)
    # In "March 1", the 1 is no month.
    return (
        typed
        if re.search(rf"\d\s+{_NAME}|{_NAME}\s+\d", typed, _FLAGS) or re.search("[A-Za-z]", numbered)
        else numbered
    )


def month_of_a_year(typed: str) -> str:
    """ "March 2025" is "2025-03"."""
    found = re.fullmatch(rf"{_NAME},? +(\d{{4}})", typed, _FLAGS)
    return f"{found[2]}-{_number(found):02}" if found else typed


def days_of_the_year(typed: str) -> list[str]:
    """ "March 1, 09-01" is 03-01 and 09-01."""
    numbered = re.sub(rf"{_NAME} +(\d\d?)\b", lambda found: f"{_number(found):02}-{found[2]:0>2}", typed, flags=_FLAGS)
    return re.split(r",? and |[,;] *", numbered)

"""Noticing a percent that was typed as a fraction."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Any

from accounts.settings.dated import Dated, Setting

# Returns and rates of interest are below 20%. Real percents, such as a band of 0.25 or 0.5, are seldom below 0.2.
_SMALLEST_USUAL = Decimal("0.2")
_A_SHARE = re.compile(r"(^|_)(share|sharing|ratio)($|_)", re.IGNORECASE)  # and these seldom below 1
_ABOUT_A_HUNDRED = (40, 250)  # times: no tariff moves a percent so far in one step


def like_a_fraction(percent: Decimal, key: str = "") -> str:
    """The end of a warning, or nothing."""
    is_a_share = _A_SHARE.search(key.rpartition(".")[2])
    if not 0 < abs(percent) < (1 if is_a_share else _SMALLEST_USUAL):
        return ""
    return _taken_as(percent, percent * 100)


def _taken_as(percent: Decimal, meant: Decimal) -> str:
    return f"which is taken as {percent:f}%. If {meant.normalize():f}% is meant, write {meant.normalize():f}."


@lru_cache(256)  # each month of a correction asks again
def doubtful_percents(setting: Setting[Any], *, may_be_small: bool = False) -> list[tuple[Dated[Any], str]]:
    """Each value that looks like a fraction, alone or beside the one before it, with its warning."""
    return list(_doubtful(setting, may_be_small))


def _doubtful(setting: Setting[Any], may_be_small: bool) -> Iterator[tuple[Dated[Any], str]]:
    usual: Decimal | None = None  # the last one that drew none
    for item in setting.dated:
        if not (isinstance(percent := item.value, Decimal) and percent):
            continue
        why = "" if may_be_small else like_a_fraction(percent, setting.key)
        if why:
            yield item, f"{setting.key} is {percent:f}, {why}"
        elif usual and (why := _beside(percent, usual)):
            yield item, f"{setting.key} is {percent:f} from {item.start}, {why}"
        else:
            usual = percent


def _beside(percent: Decimal, before: Decimal) -> str:
    least, most = _ABOUT_A_HUNDRED
    if least <= abs(before / percent) <= most:
        return f"{_taken_as(percent, percent * 100)} It was {before:f} before."
    if least <= abs(percent / before) <= most:
        return f"about a hundred times the {before:f} before it, which is taken as {before:f}%. Write both as percents."
    return ""

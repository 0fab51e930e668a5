"""Figures, days and names as a user gives them."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from accounts.tariff.book_toml import Tariff
from importers.tables import dates, numbers
from importers.tables.names import Finder
from ledger.errors import NotAllowed, Refused

Given = Decimal | int | str | None
_SHORTEST_SEAL = 12


def given_figure(flag: str, value: Given, kind: str = "therms") -> Decimal | None:
    if value is None:
        return None
    try:
        if isinstance(value, float):
            raise NotAllowed("is a float, which is not exact.", "Give a Decimal, an int or text.")
        figure = numbers.number(f"{value:f}" if isinstance(value, Decimal) else str(value), kind)
        if figure < 0:
            raise NotAllowed("is below zero.", "Give it as a positive figure.")
    except NotAllowed as error:
        raise Refused(f"{value} {error.cause}", remedy=error.remedy, place=flag) from None
    return figure


def given_percent(flag: str, value: Given, least: Decimal, most: Decimal) -> Decimal | None:
    if value is None:
        return None
    text = f"{value:f}" if isinstance(value, Decimal) else str(value).strip().removesuffix("%")
    if isinstance(value, float):
        raise Refused(f"{value} is a float, which is not exact.", remedy="Give a Decimal, an int or text.", place=flag)
    if not (re.fullmatch(r"[-+]?[0-9]{1,4}(\.[0-9]{1,6})?", text) and least <= Decimal(text) <= most):
        remedy = f"Give a percent from {least} to {most}, such as 8 for 8%."
        raise Refused(f"{value} is not allowed.", remedy=remedy, place=flag)
    return Decimal(text)


def given_seal(seal: str) -> str:
    seal = seal.strip().lower().removeprefix("seal:").strip()
    if not re.fullmatch(f"[0-9a-f]{{{_SHORTEST_SEAL},64}}", seal):
        raise Refused(
            "That is not a seal.",
            remedy=f"Give the 64 characters that a close printed, or at least the first {_SHORTEST_SEAL}.",
        )
    return seal


def given_day(flag: str, value: date | str) -> date:
    try:
        return dates.day(value)
    except NotAllowed:
        raise Refused(f"{value} is not a date.", remedy="Write it as 2025-03-31.", place=flag) from None


def given_schedule(name: str, known: list[str], tariff: Tariff) -> str:
    try:
        return Finder("schedule", known, tariff.mapping.schedules)(str(name))
    except NotAllowed as error:
        remedy = f"{error.remedy} A schedule's rates are given under [rate_schedules] in book.toml."
        raise Refused(f"{name} {error.cause}", remedy=remedy) from None


def require_presentation(presentation: bool, filings: Sequence[object], seal: str | None) -> None:
    if not presentation and (filings or seal is not None):
        remedy = "Leave it out, or ask for those entries too."
        raise Refused(
            "it applies only to the presentation entries.", remedy=remedy, place="--filing" if filings else "--seal"
        )

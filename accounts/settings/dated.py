"""A setting: a plain value, or a list of dated and cited ones."""

from bisect import bisect_right
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby, pairwise
from typing import Annotated, Any, Generic, TypeVar

from accounts.settings import plain
from ledger.errors import NotAllowed, Problem
from ledger.figures import Figure, leaf
from ledger.money import unsigned_zero
from ledger.months import Month

T = TypeVar("T")
_DATED_KEYS = {"from", "until", "value", "cite"}


@dataclass(frozen=True)
class Dated(Generic[T]):
    value: T
    start: date | None
    until: date | None
    cite: str


def _start(item: Dated[Any]) -> date:
    return item.start or date.min


class Setting(Generic[T]):
    def __init__(self, dated: list[Dated[T]] | None = None, blank: bool = False) -> None:
        self.dated = dated or []
        self.blank = blank
        # Both are filled in from the setting's place in the file.
        self.key = ""
        self.cite = ""

    def __bool__(self) -> bool:
        return bool(self.dated)

    def on(self, day: date) -> Dated[T] | None:
        begun = bisect_right(self.dated, day, key=_start)
        latest = self.dated[begun - 1] if begun else None
        return latest if latest and day <= (latest.until or day) else None

    def value(self, month: Month) -> T | None:
        item = self.on(month.first_day) if self.dated else None
        return item.value if item else None

    def stretches(self, month: Month) -> list[tuple[Dated[T] | None, int]]:
        """Each value in force during the month, with its number of days."""
        return [(item, len(list(days))) for item, days in groupby(month.each_day(), self.on)]

    def figure(self, item: Dated[T], value: Decimal, part: str = "") -> Figure:
        key = f"{self.key} ({part})" if part else self.key
        return leaf("tariff", value, key, item.start.isoformat() if item.start else "", item.cite or self.cite)

    def lacking(self, when: str) -> Problem:
        remedy = 'Add one, as in [{ from = 2025-01-01, value = ..., cite = "..." }].'
        return Problem(f"{self.key} has no value for {when}.", remedy, place="book.toml")


def read_dated(raw: Any, read: plain.Read[T], any_day: bool = False) -> Setting[T]:
    items = raw if isinstance(raw, list) else [raw]
    if not any(isinstance(item, dict) and _DATED_KEYS & set(item) for item in items):
        items = [{"value": raw}]
    found: list[Dated[T]] = []
    blank = False
    for item in items:
        if isinstance(item, dict) and plain.BLANK in item.values():
            blank = True
            continue
        parts = plain.table(item, {"value": read}, {"from": plain.day, "until": plain.day, "cite": plain.text})
        start, until = parts.get("from"), parts.get("until")
        if start and until and until < start:
            raise NotAllowed(f"until = {until} is before from = {start}.", "Correct one of them.")
        if not any_day and start and start.day != 1:
            raise NotAllowed(f"from = {start} is inside a month.", "This setting changes on the 1st of a month.")
        if not any_day and until and until != Month.of(until).last_day:
            raise NotAllowed(f"until = {until} is inside a month.", "This setting ends on the last day of a month.")
        found.append(Dated(parts["value"], start, until, parts.get("cite", "")))
    found.sort(key=_start)
    for earlier, later in pairwise(found):
        if later.start in (None, earlier.start) or (earlier.until and later.start and earlier.until >= later.start):
            raise NotAllowed(
                f"two values are in force on {later.start or 'the same days'}.", "Give each its own dates."
            )
    return Setting(found, blank)


def dated(read: plain.Read[Any], any_day: bool = False) -> plain.Read[Setting[Any]]:
    return lambda raw: read_dated(raw, read, any_day)


def optional() -> Setting[Any]:
    return Setting()


def describe(value: object) -> str:
    """A value as it would be written in book.toml."""
    if hasattr(value, "_asdict"):
        value = {key: item for key, item in value._asdict().items() if item is not None}
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {describe(item)}" for key, item in value.items()) + " }"
    if isinstance(value, tuple):
        return "[" + ", ".join(map(describe, value)) + "]"
    return f"{unsigned_zero(value):f}" if isinstance(value, Decimal) else str(value)


PercentSetting = Annotated[Setting[Decimal], dated(plain.percent)]
ShareSetting = Annotated[Setting[Decimal], dated(plain.share)]
RateSetting = Annotated[Setting[Decimal], dated(plain.rate, any_day=True)]
RatesSetting = Annotated[Setting[plain.Rates], dated(plain.rate_or_rates, any_day=True)]
MonthlySetting = Annotated[Setting[tuple[Decimal, ...]], dated(plain.by_month)]
ValueSetting = Annotated[Setting[Decimal | tuple[Decimal, ...]], dated(plain.figure_or_twelve, any_day=True)]
MonthsSetting = Annotated[Setting[tuple[int, ...]], dated(plain.months_of_the_year)]
NameSetting = Annotated[Setting[str], dated(plain.text)]
CodeSetting = Annotated[Setting[str], dated(plain.code)]

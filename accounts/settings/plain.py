"""The plain values of book.toml and of a filing's file. Each reader says what is allowed when it refuses."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, TypeVar

from accounts.settings.units import THERMS, GasUnit
from ledger.errors import NotAllowed, Refused
from ledger.money import LIMIT, rounded
from ledger.months import Month

T = TypeVar("T")
Read = Callable[[Any], T]

# What a template leaves for the user to supply. It reads as a stand-in, and stops every calculation.
BLANK = "FILL IN"
_ON, _OFF = ("true", "t", "yes", "y", "on", "1"), ("false", "f", "no", "n", "off", "0")
_unit = ContextVar("unit", default=THERMS)


def shown(value: object) -> str:
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else f"a list of {len(value)}"
    return f'"{value}"' if isinstance(value, str) else str(value).lower()


def numeric(allowed: str, test: Callable[[Decimal], bool] = lambda _: True, places: int = 12) -> Read[Decimal]:
    def read(value: Any) -> Decimal:
        if value == BLANK:
            return Decimal()
        if isinstance(value, Decimal | int) and not isinstance(value, bool):
            found = Decimal(value)
            in_range = found.is_finite() and found.copy_abs() < LIMIT and -30 < int(found.as_tuple().exponent) < 30
            if in_range and rounded(found, places) == found and test(found):
                return found
        hint = ", without quotes or separators" if isinstance(value, str) else ""
        raise NotAllowed(f"{shown(value)} is not allowed.", f"Give {allowed}{hint}.")

    return read


def whole(low: int, high: int) -> Read[int]:
    read = numeric(f"a whole number from {low} to {high}", lambda n: low <= n <= high, places=0)
    return lambda value: int(read(value))


def one_of(*allowed: str) -> Read[str]:
    def read(value: Any) -> str:
        if value not in allowed and value != BLANK:
            raise NotAllowed(f"{shown(value)} is not allowed.", f"Give one of: {', '.join(allowed)}.")
        return str(value)

    return read


def yes_or_no(value: Any) -> bool:
    if not isinstance(value, bool):
        raise NotAllowed(f"{shown(value)} is not allowed.", "Give true or false, without quotes.")
    return value


def switch(value: Any) -> bool:
    """Release 1.0 took other words and numbers for true and false, and the files that it stored must still be read."""
    if isinstance(value, Decimal | int) and value in (0, 1):
        return bool(value)
    if isinstance(value, str) and value.lower() in _ON + _OFF:
        return value.lower() in _ON
    raise NotAllowed(f"{shown(value)} is not allowed.", "Give true or false.")


def text(value: Any) -> str:
    if not isinstance(value, str) or not value.strip() or "\0" in value:
        raise NotAllowed(f"{shown(value)} is not allowed.", "Give some text in quotes.")
    return value


def code(value: Any) -> str:
    """A schedule or account number, which people write with or without quotes."""
    return str(value) if isinstance(value, int | Decimal) and not isinstance(value, bool) else text(value).strip()


def list_of(read: Read[T], example: str, length: int | None = None) -> Read[tuple[T, ...]]:
    def read_all(value: Any) -> tuple[T, ...]:
        if not isinstance(value, list) or not value or len(value) != (length or len(value)):
            raise NotAllowed(f"{shown(value)} is not allowed.", f"Give {example}.")
        return tuple(read(item) for item in value)

    return read_all


def table(value: Any, required: dict[str, Read[Any]], optional: dict[str, Read[Any]] | None = None) -> dict[str, Any]:
    """A small inline table, such as one block of a rate."""
    readers = required | (optional or {})
    if not isinstance(value, dict) or not set(required) <= set(value) <= set(readers):
        found = f"{{ {', '.join(value)} }}" if isinstance(value, dict) else shown(value)
        also = f", and may have {', '.join(optional)}" if optional else ""
        raise NotAllowed(f"{found} is not allowed.", f"Each needs {' and '.join(required)}{also}.")
    return {key: readers[key](item) for key, item in value.items()}


def schedules(value: Any) -> tuple[str, ...]:
    codes = list_of(code, 'a list of rate schedules, such as ["503", "504"]')(value)
    if len(set(codes)) < len(codes):
        raise NotAllowed("a schedule is listed twice.", "List each once.")
    return codes


def month(value: Any) -> Month:
    try:
        return Month.parse("1900-01" if value == BLANK else value)
    except Refused:
        raise NotAllowed(f"{shown(value)} is not allowed.", 'Give a month in quotes, such as "2025-03".') from None


def day(value: Any) -> date:
    if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        with suppress(ValueError):
            value = date.fromisoformat(value)
    if type(value) is not date or not 1900 <= value.year < 2200:
        raise NotAllowed(f"{shown(value)} is not allowed.", "Give a date such as 2025-03-01, from 1900 to 2199.")
    return value


amount = numeric("dollars and whole cents, such as -1250.40", places=2)
unsigned_amount = numeric("dollars and whole cents, zero or more", lambda n: n >= 0, places=2)
figure = numeric("a number")
positive = numeric("a number above zero", lambda n: n > 0)
unsigned = numeric("a number, zero or more", lambda n: n >= 0)
percent = numeric("a percent from 0 to below 100, such as 8.25 for 8.25%", lambda n: 0 <= n < 100)
share = numeric("a percent up to 100, such as 90 for 90% (not 0.9)", lambda n: n == 0 or 1 < n <= 100)


@contextmanager
def rates_in(unit: GasUnit) -> Iterator[None]:
    """For the reading of one file, since the readers are given nothing but a value."""
    token = _unit.set(unit)
    try:
        yield
    finally:
        _unit.reset(token)


def rate(value: Any) -> Decimal:
    unit = _unit.get()
    return numeric(f"dollars a {unit.one}, such as 0.00499", lambda n: abs(n) < unit.most_rate)(value)


def rate_or_rates(value: Any) -> Decimal | dict[str, Decimal]:
    return {schedule: rate(item) for schedule, item in value.items()} if isinstance(value, dict) else rate(value)


def by_month(value: Any) -> tuple[Decimal, ...]:
    return list_of(unsigned, "a list of twelve numbers, January first", 12)(value)


def figure_or_twelve(value: Any) -> Decimal | tuple[Decimal, ...]:
    if isinstance(value, list):
        return list_of(figure, "one number, or a list of twelve, January first", 12)(value)
    return figure(value)


def months_of_the_year(value: Any) -> tuple[int, ...]:
    if not isinstance(value, list):
        return (whole(1, 12)(value),)
    numbers = list_of(whole(1, 12), "the numbers of months, such as [4, 10]")(value)
    if len(set(numbers)) < len(numbers):
        raise NotAllowed("a month is listed twice.", "List each once.")
    return tuple(sorted(numbers))


Rates = Decimal | dict[str, Decimal]
Text = Annotated[str, text]
Switch = Annotated[bool, switch]
Code = Annotated[str, code]
Codes = Annotated[tuple[str, ...], schedules]
Amount = Annotated[Decimal, amount]
UnsignedAmount = Annotated[Decimal, unsigned_amount]
Figure = Annotated[Decimal, figure]
Positive = Annotated[Decimal, positive]
Unsigned = Annotated[Decimal, unsigned]
Percent = Annotated[Decimal, percent]
Rate = Annotated[Decimal, rate]
AMonth = Annotated[Month, month]
Day = Annotated[date, day]

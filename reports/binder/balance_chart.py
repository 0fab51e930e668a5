"""A balance over time, as the points of a small drawing."""

from fractions import Fraction
from typing import NamedTuple

from ledger.money import rounded
from ledger.months import Month

WIDTH, HEIGHT, LEFT, TOP, BOTTOM = 460, 170, 62, 10, 24


class Chart(NamedTuple):
    line: str
    area: str
    levels: list[tuple[int, str]]  # each gridline's height and label
    zero: int
    ticks: list[tuple[int, str]]


def _label(cents: int) -> str:
    size, suffix = next(
        ((size, suffix) for size, suffix in ((10**11, "B"), (10**8, "M"), (10**5, "K")) if abs(cents) >= size),
        (100, ""),
    )
    digits = f"{rounded(Fraction(abs(cents), size), 1):f}".removesuffix(".0") + suffix
    return f"({digits})" if cents < 0 else digits


def chart(balances: list[tuple[Month, int]]) -> Chart:
    low, high = min(0, *(cents for _, cents in balances)), max(0, *(cents for _, cents in balances))
    step: int = next(
        unit * 10**power for power in range(2, 20) for unit in (1, 2, 5) if unit * 10**power * 4 >= high - low
    )
    low, high = low // step * step, max(-(-high // step) * step, low // step * step + step)

    def y(cents: int) -> int:
        return TOP + (high - cents) * (HEIGHT - TOP - BOTTOM) // (high - low)

    def x(index: int) -> int:
        return LEFT + index * (WIDTH - LEFT - 28) // max(len(balances) - 1, 1)

    line = " ".join(f"{x(index)},{y(cents)}" for index, (_, cents) in enumerate(balances))
    every = next(months for months in (1, 3, 6, 12, 24, 48, 120, 1200) if len(balances) <= 5 * months)
    ticks = [
        (x(index), str(month)) for index, (month, _) in enumerate(balances) if (len(balances) - 1 - index) % every == 0
    ]
    levels = [(y(cents), _label(cents)) for cents in range(low, high + 1, step)]
    return Chart(line, f"{x(0)},{y(0)} {line} {x(len(balances) - 1)},{y(0)}", levels, y(0), ticks)

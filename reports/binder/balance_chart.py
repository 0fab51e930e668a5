"""A balance over time, as the points of a small drawing."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple

from ledger.money import rounded
from ledger.months import Month
from reports.model import BalanceOverTime

WIDTH, HEIGHT, LEFT, TOP, BOTTOM = 460, 170, 62, 10, 24
KEY_HEIGHT = 22  # under a chart that has more than one line
Points = Sequence[tuple[Month, int]]


class Chart(NamedTuple):
    line: str  # of what is booked
    area: str
    levels: list[tuple[int, str]]  # each gridline's height and label
    zero: int
    ticks: list[tuple[int, str]]
    projected: str
    what_if: str
    booked_to: int  # how far across the last booked month is
    rate_changes: list[tuple[int, int, Month]]  # each one's place on the line


def _label(cents: int) -> str:
    size, suffix = next(
        ((size, suffix) for size, suffix in ((10**11, "B"), (10**8, "M"), (10**5, "K")) if abs(cents) >= size),
        (100, ""),
    )
    digits = f"{rounded(Fraction(abs(cents), size), 1):f}".removesuffix(".0") + suffix
    return f"({digits})" if cents < 0 else digits


def chart(booked: Points, projected: Points = (), what_if: Points = (), rate_changes: Collection[Month] = ()) -> Chart:
    """The projected months follow the booked ones, and a what-if has the same months."""
    balances = [*booked, *projected]
    amounts = [0, *(cents for _, cents in (*balances, *what_if))]
    low, high = min(amounts), max(amounts)
    step: int = next(
        unit * 10**power for power in range(2, 20) for unit in (1, 2, 5) if unit * 10**power * 4 >= high - low
    )
    low, high = low // step * step, max(-(-high // step) * step, low // step * step + step)

    def y(cents: int) -> int:
        return TOP + (high - cents) * (HEIGHT - TOP - BOTTOM) // (high - low)

    def x(index: int) -> int:
        return LEFT + index * (WIDTH - LEFT - 28) // max(len(balances) - 1, 1)

    def through(points: Points, first: int) -> str:
        placed = [f"{x(index)},{y(cents)}" for index, (_, cents) in enumerate(points, first)]
        return " ".join(placed * 2 if len(placed) == 1 else placed)  # a single month is a dot

    last_booked = max(len(booked) - 1, 0)

    def going_on(points: Points) -> str:
        return through([*booked[-1:], *points], last_booked) if points else ""

    every = next(months for months in (1, 3, 6, 12, 24, 48, 120, 1200) if len(balances) <= 5 * months)
    ticks = [
        (x(index), str(month)) for index, (month, _) in enumerate(balances) if (len(balances) - 1 - index) % every == 0
    ]
    line = through(booked, 0)
    return Chart(
        line=line,
        area=f"{x(0)},{y(0)} {line} {x(last_booked)},{y(0)}",
        levels=[(y(cents), _label(cents)) for cents in range(low, high + 1, step)],
        zero=y(0),
        ticks=ticks,
        projected=going_on(projected),
        what_if=going_on(what_if),
        booked_to=x(last_booked),
        rate_changes=[(x(at), y(cents), month) for at, (month, cents) in enumerate(balances) if month in rate_changes],
    )


def chart_of(balance: BalanceOverTime) -> Chart:
    booked, projected, what_if = (list(each.items()) for each in (balance.booked, balance.projected, balance.what_if))
    return chart(booked, projected, what_if, balance.rate_changes)

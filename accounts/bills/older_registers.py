"""Registers that release 1.0 imported. It kept no rates, so their totals and the closes near them must tell."""

from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from accounts.close.as_stored import stored_tariff
from accounts.close.history import History
from accounts.tariff.book_toml import Tariff
from accounts.tariff.rate_schedules import Block
from ledger.money import accounting, rounded
from ledger.records import InputRow, Record

_Blocks = tuple[Block, ...]
_ROUNDING_A_BILL = Decimal("0.01")


class Doubt(NamedTuple):
    why: str
    waits: bool


def _delivery(tariff: Tariff, row: InputRow) -> list[_Blocks | None]:
    """Each day's rates over the days that a month's bills usually cover: that month and the one before."""
    schedule = tariff.rate_schedules.get(row.key)
    days = [*row.month.plus(-1).each_day(), *row.month.each_day()][:-1]
    items = (schedule.delivery.on(day) if schedule else None for day in days)
    return [item.value if item else None for item in items]


def _rates(delivery: list[_Blocks | None]) -> set[Decimal]:
    return {block.rate for blocks in set(delivery) for block in blocks or ()}


def _figure(row: InputRow, column: str) -> Decimal:
    return Decimal(str(row.cells[column]))


def _could_be(row: InputRow, rates: set[Decimal]) -> bool:
    """Whether some mixture of the rates gives the row's margin."""
    slack = _ROUNDING_A_BILL * max(abs(_figure(row, "bills")), _figure(row, "customers"), Decimal(1))
    margins = [rate * _figure(row, "billed_therms") for rate in rates]
    return bool(rates) and min(margins) - slack <= _figure(row, "billed_margin") <= max(margins) + slack


def _at_the_rate(row: InputRow, rate: Decimal) -> str:
    margin, right = _figure(row, "billed_margin"), rounded(rate * _figure(row, "billed_therms"))
    difference = f"{accounting(abs(right - margin))} {'more' if right > margin else 'less'}"
    return f"its margin is {accounting(margin)}, and at {rate:f} a therm would be about {difference}"


class OlderRegisters:
    def __init__(self, history: History) -> None:
        self._reader, self._tariff = history.reader, history.tariff
        self._tariffs: dict[str, Tariff] = {}

    @cached_property
    def _closes(self) -> list[Record]:
        return self._reader.records("close")

    def _tariff_of(self, close: Record) -> Tariff:
        if close.file_sha256 not in self._tariffs:
            self._tariffs[close.file_sha256] = stored_tariff(self._reader, close)
        return self._tariffs[close.file_sha256]

    def doubt(self, row: InputRow) -> Doubt | None:
        before = [close for close in self._closes if close.number < row.record][-1:]
        after = [close for close in self._closes if close.number > row.record]
        closed_on = next((close for close in after if close.month >= row.month), None)
        # Once the month is closed, a change between the close before and the import is taken to be a new rate's.
        near = after[:1] if closed_on else before + after[:1]
        if why := self._against_today(row) or self._against_closes(row, near):
            return Doubt(why, waits=closed_on is None or closed_on.arithmetic > 1)
        if not (closed_on or before) and "billed_margin" in row.cells and len(_rates(_delivery(self._tariff, row))) > 1:
            return Doubt("Trueup 1.0 did not keep the rates, so a change since the import would not be seen", False)
        return None

    def _against_today(self, row: InputRow) -> str:
        schedule, delivery = self._tariff.rate_schedules.get(row.key), _delivery(self._tariff, row)
        if schedule and schedule.includes_gas_cost == ("billed_margin" in row.cells):
            return "includes_gas_cost has changed"
        if "billed_margin" not in row.cells:
            return ""
        rates, in_month = _rates(delivery), _rates(delivery[row.month.plus(-1).days :])
        if not _could_be(row, rates):
            return _at_the_rate(row, *rates) if len(rates) == 1 else "its margin does not fit today's delivery rates"
        if len(in_month) == 1 and not _could_be(row, in_month) and any(_could_be(row, {rate}) for rate in rates):
            return f"all of it is at the month before's rate: {_at_the_rate(row, *in_month)}"
        return ""

    def _against_closes(self, row: InputRow, closes: list[Record]) -> str:
        if "billed_margin" not in row.cells:
            return ""
        for close in closes:
            then, now = _delivery(self._tariff_of(close), row), _delivery(self._tariff, row)
            if any(was and was != today for was, today in zip(then, now, strict=True)) and _could_be(row, _rates(then)):
                return f"delivery for its days has changed since the close of {close.month}"
        return ""

"""Rate schedules, riders and taxes as book.toml gives them."""

from decimal import Decimal
from typing import Annotated, Any, NamedTuple

from accounts.settings import plain
from accounts.settings.dated import RateSetting, RatesSetting, Setting, dated, optional
from accounts.settings.section import Section
from ledger.errors import NotAllowed


class Block(NamedTuple):
    rate: Decimal
    therms: Decimal | None = None  # its width; the last block has none


class Minimum(NamedTuple):
    fixed: Decimal
    rate: Decimal = Decimal()


_width = plain.numeric("a whole number of therms, above zero", lambda n: n > 0, places=0)


def _blocks(raw: Any) -> tuple[Block, ...]:
    if not isinstance(raw, list):
        return (Block(plain.rate(raw)),)

    def block(item: Any) -> Block:
        return Block(**plain.table(item, {"rate": plain.rate}, {"therms": _width}))

    example = "a rate, or blocks such as [{ therms = 500, rate = 0.26610 }, { rate = 0.22031 }]"
    blocks = plain.list_of(block, example)(raw)
    if any(block.therms is None for block in blocks[:-1]) or blocks[-1].therms is not None:
        raise NotAllowed("every block but the last needs its width in therms, and the last has only a rate.")
    return blocks


def _minimum(raw: Any) -> Minimum:
    if not isinstance(raw, dict):
        return Minimum(plain.unsigned_amount(raw))
    return Minimum(**plain.table(raw, {"fixed": plain.unsigned_amount}, {"rate": plain.rate}))


_PercentOnAnyDay = Annotated[Setting[Decimal], dated(plain.percent, any_day=True)]


class RateSchedule(Section):
    name: plain.Text = ""
    cite: plain.Text
    delivery: Annotated[Setting[tuple[Block, ...]], dated(_blocks, any_day=True)]
    basic_charge: Annotated[Setting[Decimal], dated(plain.unsigned_amount, any_day=True)] = optional()
    minimum_charge: Annotated[Setting[Minimum], dated(_minimum, any_day=True)] = optional()
    contract_demand_rate: RateSetting = optional()
    balancing_rate: RateSetting = optional()
    fuel_in_kind_percent: _PercentOnAnyDay = optional()
    gas_cost: RateSetting = optional()
    includes_gas_cost: plain.Switch = False
    annual_minimum_therms: Annotated[Setting[Decimal], dated(plain.positive, any_day=True)] = optional()
    peak_month_multiple: Annotated[Setting[Decimal], dated(plain.positive, any_day=True)] = optional()
    deficiency_rate: RateSetting = optional()
    other_schedule: plain.Code = ""
    subject_to: plain.Codes = ()  # the adjustment schedules that its sheet names


class Rider(Section):
    """It has a rate of its own, or bills the rate that amortizes a mechanism, so that the rate is written once."""

    name: plain.Text = ""
    cite: plain.Text
    amortizes: plain.Text = ""
    rate: RatesSetting = optional()
    schedules: plain.Codes = ()

    def applies_to(self, schedule: str) -> bool:
        return not self.schedules or schedule in self.schedules


class Tax(Section):
    name: plain.Text = ""
    cite: plain.Text
    percent: _PercentOnAnyDay
    schedules: plain.Codes = ()

    def applies_to(self, schedule: str) -> bool:
        return not self.schedules or schedule in self.schedules

"""One bill, charge by charge."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import groupby
from typing import NamedTuple

from accounts.bills.rates import Rates, Stretches
from accounts.calculation.month import day_weighted
from ledger.errors import NextStep, Refused
from ledger.figures import NOTHING, Figure, higher, lower, number, total

DELIVERY = "delivery"


class Charge(NamedTuple):
    name: str
    amount: Figure


@dataclass(frozen=True)
class Bill:
    charges: list[Charge]
    fuel_therms: Figure | None  # given in kind, not billed
    left_out: list[str]

    @property
    def total(self) -> Figure:
        return total(charge.amount for charge in self.charges)

    def amount(self, name: str) -> Figure:
        return next((charge.amount for charge in self.charges if charge.name == name), NOTHING)


def _over_blocks(rates: Rates, therms: Figure) -> Figure:
    parts: list[Figure] = []
    left = therms
    for rate, width in rates.blocks:
        used = number((lower(left, width) if width else left).decimal())
        if used.value or not parts:
            parts.append(used * rate)
        left -= used
    return total(parts)


def _mean(stretches: Stretches, of: Callable[[Rates], Figure | None]) -> Figure:
    """The day-weighted mean of the whole charge at each set of rates."""
    runs: list[tuple[Figure, int]] = []
    for rates, count in stretches:
        figure = of(rates) or NOTHING
        if runs and runs[-1][0] == figure:
            count += runs.pop()[1]
        runs.append((figure, count))
    return day_weighted([run for run in runs if run[0].in_use], _days(stretches))


def _days(stretches: Stretches) -> int:
    return sum(count for _, count in stretches)


def rate_bill(
    stretches: Stretches,
    therms: Decimal,
    contract_demand: Decimal | None = None,
    contract_minimum: Decimal | None = None,
) -> Bill:
    if contract_demand is None and any(rates.contract_demand for rates, _ in stretches):
        words = "Give the gas reserved for a day with --contract-demand; 0 if none."
        raise Refused("This schedule bills contract demand.", remedy=NextStep(words, "bill", {"contract_demand": True}))
    if not all(rates.gas_cost for rates, _ in stretches):
        stretches = [(rates._replace(gas_cost=None), count) for rates, count in stretches]
    used, reserved = number(therms), number(contract_demand or 0) * number(_days(stretches))
    before_tax = partial(_before_tax, used=used, reserved=reserved, contract_minimum=contract_minimum)
    charges = before_tax(stretches)
    for name in dict.fromkeys(name for rates, _ in stretches for name in rates.taxes):
        charges.append(Charge(f"tax {name}", _tax(name, stretches, before_tax)))
    fuel = _mean(stretches, lambda rates: rates.fuel_percent and used * rates.fuel_percent.percent)
    left_out = list(dict.fromkeys(name for rates, _ in stretches for name in rates.left_out))
    return Bill(charges, fuel if fuel.in_use else None, left_out)


def _before_tax(stretches: Stretches, used: Figure, reserved: Figure, contract_minimum: Decimal | None) -> list[Charge]:
    charges: list[Charge] = []

    def charge(name: str, of: Callable[[Rates], Figure | None]) -> None:
        if (amount := _mean(stretches, of)).in_use:
            charges.append(Charge(name, amount.rounded()))

    def rider(name: str, rates: Rates) -> Figure | None:
        return used * rates.riders[name] if name in rates.riders else None

    def service(rates: Rates) -> Figure:
        return (rates.basic or NOTHING) + _over_blocks(rates, used)

    def at_least(rates: Rates) -> Figure:
        floors = [rates.minimum[0] + used * rates.minimum[1]] if rates.minimum else []
        floors += [number(contract_minimum)] if contract_minimum else []
        return higher(service(rates), *floors)

    charge("basic", lambda rates: rates.basic)
    charge(DELIVERY, lambda rates: _over_blocks(rates, used))
    if (least := _mean(stretches, at_least)).value > _mean(stretches, service).value:
        so_far = total(number(each.amount.decimal(2)) for each in charges)
        charges.append(Charge("minimum", least.rounded() - so_far))
    charge("contract demand", lambda rates: rates.contract_demand and reserved * rates.contract_demand)
    charge("balancing", lambda rates: rates.balancing and used * rates.balancing)
    charge("gas cost", lambda rates: rates.gas_cost and used * rates.gas_cost)
    for name in dict.fromkeys(name for rates, _ in stretches for name in rates.riders):
        charge(f"rider {name}", partial(rider, name))
    return charges


def _tax(name: str, stretches: Stretches, before_tax: Callable[[Stretches], list[Charge]]) -> Figure:
    """Each percent applies to the charges at the rates of its own days."""

    def percent_in(stretch: tuple[Rates, int]) -> Fraction | None:
        return stretch[0].taxes[name].value if name in stretch[0].taxes else None

    parts = []
    for percent, run in groupby(stretches, percent_in):
        if percent is not None:
            own = list(run)
            taxable = number(total(charge.amount for charge in before_tax(own)).decimal(2))
            parts.append((taxable * own[0][0].taxes[name].percent, _days(own)))
    return day_weighted(parts, _days(stretches)).rounded()

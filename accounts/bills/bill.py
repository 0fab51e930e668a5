"""One bill, charge by charge."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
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


def rate_bill(
    stretches: Stretches,
    therms: Decimal,
    contract_demand: Decimal | None = None,
    contract_minimum: Decimal | None = None,
) -> Bill:
    used, days = number(therms), sum(count for _, count in stretches)
    charges: list[Charge] = []

    def mean(of: Callable[[Rates], Figure | None]) -> Figure:
        """The day-weighted mean of the whole charge at each set of rates."""
        runs: list[tuple[Figure, int]] = []
        for rates, count in stretches:
            figure = of(rates) or NOTHING
            if runs and runs[-1][0] == figure:
                count += runs.pop()[1]
            runs.append((figure, count))
        return day_weighted([run for run in runs if run[0].in_use], days)

    def charge(name: str, of: Callable[[Rates], Figure | None]) -> None:
        if (amount := mean(of)).in_use:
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
    if mean(at_least).value > mean(service).value:
        so_far = total(number(each.amount.decimal(2)) for each in charges)
        charges.append(Charge("minimum", mean(at_least).rounded() - so_far))
    if any(rates.contract_demand for rates, _ in stretches):
        if contract_demand is None:
            words = "Give it in therms a day with --contract-demand; 0 if none."
            raise Refused(
                "This schedule bills contract demand.", remedy=NextStep(words, "bill", {"contract_demand": True})
            )
        reserved = number(contract_demand) * number(days)
        charge("contract demand", lambda rates: rates.contract_demand and reserved * rates.contract_demand)
    charge("balancing", lambda rates: rates.balancing and used * rates.balancing)
    left_out = list(dict.fromkeys(name for rates, _ in stretches for name in rates.left_out))
    if all(rates.gas_cost for rates, _ in stretches):
        charge("gas cost", lambda rates: rates.gas_cost and used * rates.gas_cost)
    for name in dict.fromkeys(name for rates, _ in stretches for name in rates.riders):
        charge(f"rider {name}", partial(rider, name))
    taxable = number(total(each.amount for each in charges).decimal(2))

    def tax(name: str, rates: Rates) -> Figure | None:
        return taxable * rates.taxes[name].percent if name in rates.taxes else None

    for name in dict.fromkeys(name for rates, _ in stretches for name in rates.taxes):
        charge(f"tax {name}", partial(tax, name))
    fuel = mean(lambda rates: rates.fuel_percent and used * rates.fuel_percent.percent)
    return Bill(charges, fuel if fuel.in_use else None, left_out)

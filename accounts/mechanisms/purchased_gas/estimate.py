"""A filing's estimate of the coming year's cost of gas, a therm."""

from decimal import Decimal
from typing import Annotated, Any

from accounts.calculation.filing_file import UntestedFiling
from accounts.calculation.rate_volumes import forecast_until
from accounts.calculation.workpaper import Workpaper
from accounts.settings import plain
from accounts.settings.section import Section
from ledger.errors import Problem
from ledger.figures import NOTHING, ONE, Figure, lower, number, total

# Each setting of book.toml, with the step that estimates it.
ESTIMATES = {"wacog": "estimated WACOG", "non_commodity_rate": "estimated non-commodity cost a therm"}
_MOST_LOST_GAS_PERCENT = 2


class Contract(Section):
    name: plain.Text = ""
    therms: plain.Positive
    price: plain.Rate


def _lost_gas(raw: Any) -> tuple[Decimal, ...]:
    read = plain.numeric("a percent, such as 1.2", lambda n: abs(n) < 100)
    if isinstance(raw, list):
        return plain.list_of(read, "the last five years' percents, or their average alone", 5)(raw)
    return (read(raw),)


class Estimate(Section):
    contracts: list[Contract]
    lost_gas_percent: Annotated[tuple[Decimal, ...], _lost_gas]
    fuel_in_kind_percent: plain.Percent
    demand_cost: plain.UnsignedAmount
    release_benefits: plain.UnsignedAmount
    pipeline_refunds: plain.UnsignedAmount | None = None
    pipeline_surcharges: plain.UnsignedAmount | None = None
    non_commodity_on: Annotated[str, plain.one_of("all-sales", "firm-sales")] = "all-sales"


class GasFiling(UntestedFiling):
    estimate: Estimate | None = None

    def problems(self) -> list[Problem]:
        if self.estimate is None or self.estimate.contracts:
            return []
        remedy = "Give at least one, as in [{ therms = 1000000, price = 0.31 }]."
        return [Problem.about("estimate.contracts", "is empty.", remedy)]


def estimated_costs(paper: Workpaper) -> dict[str, Figure]:
    """By each key of ESTIMATES. Empty where the file has no estimate."""
    assert isinstance(paper.file, GasFiling)
    estimate = paper.file.estimate
    if estimate is None:
        return {}
    name, cite = paper.terms.name, paper.clause("estimated cost of gas")
    year_end = paper.month.plus(11).last_day
    groups = {account.name: account for account in paper.terms.group_accounts()}
    sales = paper.step(name, "forecast sales", forecast_until(paper, groups["commodity"], year_end), "therms")
    paying_for_capacity = sales
    if estimate.non_commodity_on == "firm-sales":
        firm = forecast_until(paper, groups["non-commodity"], year_end)
        paying_for_capacity = paper.step(name, "forecast firm sales", firm, "therms")
    if paper.problems:
        return {}
    # Estimated WACOG: forecast purchases at adjusted contract prices, over forecast sales.
    lost, fuel = _lost_gas_allowed(paper, estimate, cite), paper.figure("estimate", "fuel_in_kind_percent")
    purchases = sales * (ONE + lost.percent + fuel.percent)
    purchases = paper.step(name, "forecast purchases", purchases, "therms", cite=cite, choice="lost-gas")
    price = paper.step(name, "adjusted contract price", _contract_price(paper, estimate), "rate", cite=cite)

    def cost(key: str) -> Figure:
        return NOTHING if getattr(estimate, key) is None else paper.figure("estimate", key)

    # Estimated non-commodity cost, and the same a therm.
    fixed = cost("demand_cost") - cost("release_benefits") - cost("pipeline_refunds") + cost("pipeline_surcharges")
    fixed = paper.step(name, "estimated non-commodity cost", fixed, cite=cite)
    a_therm = {"wacog": purchases * price / sales, "non_commodity_rate": fixed / paying_for_capacity}
    return {
        key: paper.booked_step(name, label, a_therm[key].rounded(5), "rate", cite=cite)
        for key, label in ESTIMATES.items()
    }


def _lost_gas_allowed(paper: Workpaper, estimate: Estimate, cite: str) -> Figure:
    """The five-year average, up to a limit."""
    name, percents = paper.terms.name, enumerate(estimate.lost_gas_percent, 1)
    years = [paper.given(percent, f"estimate.lost_gas_percent {count}") for count, percent in percents]
    average = years[0] if len(years) == 1 else total(years) / number(len(years))
    average = paper.step(name, "average lost gas, percent", average, "percent")
    allowed = lower(average, number(_MOST_LOST_GAS_PERCENT))
    if average.value > allowed.value:
        paper.find(name, f"The {_MOST_LOST_GAS_PERCENT}% limit on lost gas binds: the average is {average.decimal()}%.")
    return paper.step(name, "lost gas allowed, percent", allowed, "percent", cite=cite)


def _contract_price(paper: Workpaper, estimate: Estimate) -> Figure:
    therms, costs = [], []
    for count, contract in enumerate(estimate.contracts, 1):
        key = f"estimate.contracts {contract.name or count}"
        therms.append(paper.given(contract.therms, f"{key}: therms"))
        costs.append(therms[-1] * paper.given(contract.price, f"{key}: price"))
    return total(costs) / total(therms)

"""A purchased-gas filing's estimated costs, and its whole adjustment to rates."""

from decimal import Decimal
from typing import TYPE_CHECKING

from accounts.calculation.filing_file import Estimate
from accounts.calculation.orders import ADJUSTMENT
from accounts.filings.rates import gross_up
from accounts.settings.dated import Setting
from ledger.figures import ONE, ZERO, Figure, lower, number, total

if TYPE_CHECKING:
    from accounts.calculation.workpaper import Workpaper

ESTIMATES = {"wacog": "estimated WACOG", "non_commodity_rate": "estimated non-commodity cost a therm"}
WHEN = ("present", "proposed", "change")
_MOST_LOST_GAS_PERCENT = 2


def _estimate(paper: "Workpaper", estimate: Estimate) -> dict[str, Figure]:
    name, cite = paper.mechanism.name, paper.clause("estimated cost of gas")
    year = paper.month.through(paper.month.plus(11))
    groups = {account.name: account.schedules(paper.month) for account in paper.mechanism.balancing_accounts()}
    sales = paper.step(name, "forecast sales", paper.forecast(groups["commodity"], year), "therms")
    over = sales
    if estimate.non_commodity_on == "firm-sales":
        over = paper.step(name, "forecast firm sales", paper.forecast(groups["non-commodity"], year), "therms")
    if paper.problems:
        return {}
    years = [
        paper.given(value, f"estimate.lost_gas_percent {n}") for n, value in enumerate(estimate.lost_gas_percent, 1)
    ]
    average = paper.step(
        name, "average lost gas, percent", total(years) / number(5) if years[1:] else years[0], "percent"
    )
    lost = paper.step(
        name, "lost gas allowed, percent", lower(average, number(_MOST_LOST_GAS_PERCENT)), "percent", cite
    )
    if average.value > lost.value:
        paper.find(name, f"The {_MOST_LOST_GAS_PERCENT}% limit on lost gas binds: the average is {average.decimal()}%.")
    fuel = paper.figure("estimate", "fuel_in_kind_percent")
    purchases = paper.step(
        name, "forecast purchases", sales * (ONE + lost.percent + fuel.percent), "therms", cite, "lost-gas"
    )
    contracts = [
        [paper.given(getattr(c, key), f"estimate.contracts {c.name or n}: {key}") for key in ("therms", "price")]
        for n, c in enumerate(estimate.contracts, 1)
    ]
    price = total(therms * price for therms, price in contracts) / total(therms for therms, _ in contracts)
    price = paper.step(name, "adjusted contract price", price, "rate", cite)

    def cost(key: str) -> Figure:
        return ZERO if getattr(estimate, key) is None else paper.figure("estimate", key)

    fixed = cost("demand_cost") - cost("release_benefits") - cost("pipeline_refunds") + cost("pipeline_surcharges")
    fixed = paper.step(name, "estimated non-commodity cost", fixed, cite=cite)
    per_therm = {"wacog": purchases * price / sales, "non_commodity_rate": fixed / over}
    return {
        key: paper.book(name, label, paper.step(name, label, per_therm[key].rounded(5), "rate", cite))
        for key, label in ESTIMATES.items()
    }


def rate_adjustment(paper: "Workpaper", settings: dict[str, Setting[Decimal]]) -> None:
    """Each component as billed, present and proposed. Totals are sums of the rounded components."""
    if paper.problems:
        return
    name, cite, before = paper.mechanism.name, paper.clause("amount of adjustment"), paper.month.plus(-1)
    proposed = _estimate(paper, paper.file.estimate) if paper.file.estimate else {}
    net: dict[str, tuple[Figure, Figure]] = {}
    for (key, setting), component in zip(settings.items(), ("WACOG", "non-commodity cost"), strict=True):
        item, in_book = setting.on(before.last_day), paper.if_set(setting)
        if item is None:
            paper.warnings.append(f"book.toml has no {key} for {before}, so the adjustment to rates is not shown.")
            return
        if key in proposed and (in_book or ZERO).value != proposed[key].value:
            paper.warnings.append(
                f"Closes take {key} from book.toml. Once the order is in, add to {setting.key}: "
                f"{{ from = {paper.month.first_day}, value = {proposed[key].decimal(5)}, cite = "
                f'"{paper.file.docket}" }}'
            )
        net[component] = (setting.figure(item, item.value), proposed.get(key) or paper.setting(setting))
    for group in ("commodity", "non-commodity"):
        code = f"{name}.{group}"
        net[f"{group} amortization"] = (
            paper.working[code, "present rate"], paper.working.get(code, "ordered rate") or paper.working[code, "rate"],
        )  # fmt: skip
    billed: dict[str, list[Figure]] = {}

    def line(component: str, present: Figure, new: Figure) -> None:
        pair = [
            paper.step(ADJUSTMENT, f"{component}, {when}", f, "rate", cite)
            for when, f in zip(WHEN, (present, new), strict=False)
        ]
        paper.step(ADJUSTMENT, f"{component}, change", pair[1] - pair[0], "rate", cite)
        billed[component] = pair

    def add_up(component: str, *parts: str) -> None:
        line(component, *(total(billed[part][side] for part in parts) for side in (0, 1)))

    for component, (present, new) in net.items():
        line(component, gross_up(paper, present, before), gross_up(paper, new))
        if component == "non-commodity cost":
            add_up("cost of gas", "WACOG", component)
    add_up("firm service", "cost of gas", "commodity amortization", "non-commodity amortization")
    add_up("interruptible service", "WACOG", "commodity amortization")

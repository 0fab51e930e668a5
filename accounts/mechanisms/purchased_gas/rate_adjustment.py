"""A filing's whole adjustment to rates: each component as billed, present and proposed."""

from decimal import Decimal
from typing import NamedTuple

from accounts.calculation.orders import ADJUSTMENT
from accounts.calculation.workpaper import Workpaper
from accounts.mechanisms.purchased_gas.estimate import estimated_costs
from accounts.settings.dated import Setting
from ledger.figures import Figure, total
from ledger.workings import Working


class Rate(NamedTuple):
    present: Figure
    proposed: Figure


def add_steps(paper: Workpaper, settings: dict[str, Setting[Decimal]]) -> None:
    """Totals are sums of the rounded components."""
    if paper.problems:
        return
    cite, last_month = paper.clause("amount of adjustment"), paper.month.plus(-1)
    estimated, costs = estimated_costs(paper), {}
    for key, setting in settings.items():
        present = setting.on(last_month.last_day)
        if present is None:
            paper.warnings.append(f"book.toml has no {key} for {last_month}, so the adjustment to rates is not shown.")
            return
        if key in estimated:
            _ask_for_the_new_value(paper, key, setting, estimated[key])
        costs[key] = Rate(setting.figure(present, present.value), estimated.get(key) or paper.setting(setting))

    def line(component: str, present: Figure, proposed: Figure) -> Rate:
        present = paper.step(ADJUSTMENT, f"{component}, present", present, "rate", cite=cite)
        proposed = paper.step(ADJUSTMENT, f"{component}, proposed", proposed, "rate", cite=cite)
        paper.step(ADJUSTMENT, f"{component}, change", proposed - present, "rate", cite=cite)
        return Rate(present, proposed)

    def billed(component: str, net: Rate) -> Rate:
        return line(component, paper.as_billed(net.present, last_month), paper.as_billed(net.proposed))

    def added_up(component: str, *parts: Rate) -> Rate:
        return line(component, total(part.present for part in parts), total(part.proposed for part in parts))

    wacog = billed("WACOG", costs["wacog"])
    gas = added_up("cost of gas", wacog, billed("non-commodity cost", costs["non_commodity_rate"]))
    commodity = billed("commodity amortization", _amortization(paper, "commodity"))
    non_commodity = billed("non-commodity amortization", _amortization(paper, "non-commodity"))
    added_up("firm service", gas, commodity, non_commodity)
    added_up("interruptible service", wacog, commodity)


def _amortization(paper: Workpaper, group: str) -> Rate:
    (account,) = (each for each in paper.terms.group_accounts() if each.name == group)
    return Rate(paper.working[account.code, "present rate"], paper.proposed_rate(account))


def _ask_for_the_new_value(paper: Workpaper, key: str, setting: Setting[Decimal], estimated: Figure) -> None:
    if setting.value(paper.month) != estimated.decimal():
        line = f'{{ from = {paper.month.first_day}, value = {estimated.decimal(5)}, cite = "{paper.file.docket}" }}'
        paper.warnings.append(f"Closes take {key} from book.toml. Once the order is in, add to {setting.key}: {line}")


def cost_of_gas(filed: Working, is_firm: bool) -> Rate | None:
    """As billed. Only firm service pays for capacity."""
    component = "cost of gas" if is_firm else "WACOG"
    present, proposed = (filed.get(ADJUSTMENT, f"{component}, {when}") for when in ("present", "proposed"))
    return Rate(present, proposed) if present and proposed else None

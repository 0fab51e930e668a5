"""A month's deferral by an analyst's formulas: each input and step that it rests on, in the order of working."""

from accounts.mechanisms.mechanism import Mechanism
from ledger.figures import leaves
from ledger.workings import Working
from reports.gas_cost_lines import CostLine, Parts
from reports.step_figures import readable


def formula_parts(working: Working, mechanism: Mechanism) -> Parts:
    """For each group that deferred."""
    accounts = (each for each in mechanism.group_accounts() if working.get(each.code, "deferral"))
    return {account.name: lines for account in accounts if (lines := _lines(working, account.code))}


def _lines(working: Working, account: str) -> list[CostLine]:
    reached = [(account, "deferral")]
    for name in reached:
        is_of_all_groups = name[0] != account and "(" in name[1]
        for leaf in () if is_of_all_groups else leaves(working.steps[name].formula):
            if leaf[0] == "step" and leaf[4] == working.month and (leaf[2], leaf[3]) not in reached:
                reached.append((leaf[2], leaf[3]))
    steps = [step for name, step in working.steps.items() if name in reached[1:]]
    return [(step.label, readable(step.value, step.unit), step is steps[-1]) for step in steps]

"""What of book.toml a month's formulas read. A change to anything else restates no month."""

from collections.abc import Iterator
from typing import Any

from accounts.formulas.declared import WithFormulas, summed_in
from accounts.settings.dated import Setting
from ledger.months import Month

_MONTHS_BACK = 12


def is_for_formulas(key: str) -> bool:
    """Of a key under the mechanism."""
    parts = key.split(".")
    return parts[0] in ("monthly", "values") or (parts[0] == "groups" and "values" in parts[2:3])


def _monthly_calls(terms: WithFormulas) -> set[str]:
    trees = (item.value.tree for step in terms.monthly_steps.values() for item in step.dated)
    return {node.text for tree in trees for node in tree.walk() if node.is_ours}


def reads_other_groups(terms: WithFormulas) -> bool:
    """In a month, on any date."""
    return "ALL_GROUPS" in _monthly_calls(terms)


def reads_earlier_months(terms: WithFormulas) -> bool:
    return bool(_monthly_calls(terms) - {"ALL_GROUPS"})


def _names_in(terms: WithFormulas, month: Month) -> set[str]:
    return {name for tree in terms.monthly_trees(month) for name in tree.names()}


def _values(terms: WithFormulas, names: set[str], month: Month) -> list[Setting[Any]]:
    found = (terms.value_of(account.name, name) for account in terms.running_accounts(month) for name in names)
    return [setting for setting in found if setting is not None]


def settings_read(terms: WithFormulas, month: Month) -> Iterator[tuple[str, Setting[Any], Month]]:
    """Each with its key, and the month in which it is read."""
    if not (terms.monthly_steps and terms.works_in(month)):
        return
    for setting in (*terms.monthly_steps.values(), *_values(terms, _names_in(terms, month), month)):
        yield setting.key, setting, month
    calls = [node for tree in terms.monthly_trees(month) for node in tree.walk() if node.is_ours]
    names = {name for call in calls if call.text != "ALL_GROUPS" for name in call.names()}
    if _values(terms, names, month):
        # A new formula may sum a value over months whose own formulas never read it.
        for earlier in max(month.plus(-_MONTHS_BACK), terms.starts).through(month.plus(-1)):
            for setting in _values(terms, names - _names_in(terms, earlier), earlier):
                yield f"{setting.key} in {earlier}", setting, earlier


def declarations_read(terms: WithFormulas, month: Month) -> dict[str, object]:
    """By their keys under the mechanism."""
    if not terms.monthly_steps:
        return {}
    names = _names_in(terms, month)
    found: dict[str, object] = {
        f"inputs.{key}.by": each.by for key, each in terms.inputs.items() if key.lower() in names
    }
    if terms.year_begins(month) < terms.starts:
        summed = summed_in(terms.monthly_trees(month))
        for name, group in terms.all_groups.items():
            sums = {key: value for key, value in group.year_so_far.items() if terms.as_summed(key) in summed}
            found |= {f"groups.{name}.year_so_far.{key}": value for key, value in sums.items()}
    return found

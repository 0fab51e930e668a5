"""Keys and values of book.toml and of a filing, in plain words."""

import re
from collections.abc import Callable
from typing import Any

from accounts.chart.titles import as_a_title
from accounts.formulas.declared import Formula
from accounts.mechanisms.filing_terms import Due
from accounts.settings.dated import Dated, describe
from accounts.tariff.rate_schedules import Block
from ledger.months import NAMES
from reports.model import capital
from trueup.forms.filing_form import Part

TYPICAL_USE = "A typical month's use"
# By a key's last part: its label, its hint, and its type of input.
_FILING_FIELDS = {
    "year_ended": ("The year ended", "", "month"),
    "balance_as_of": ("Or, out of cycle, balances of", "", "month"),
    "effective": ("The new rate begins in", "", "month"),
    "recovery_months": ("Months of recovery", "12 unless given", "text"),
    "authorized_return_percent": ("Authorized return, percent", "8.25 for 8.25%", "text"),
    "conversion_factor": ("Conversion factor", "The income that a dollar of revenue leaves", "text"),
    "normalized_revenue": ("Normalized revenue", "The year's, for the cap", "text"),
    "overall_rate": ("Overall rate", "The cap is a percent of it", "text"),
    "earnings_offset": ("Excess earnings set against it", "", "text"),
    "earnings_refund": ("Refund the excess earnings", "", "checkbox"),
    "amount": ("Amount", "All that is owed, unless given", "text"),
    "replace_rate": ("End a rate that was ordered to run on", "", "checkbox"),
    "until": ("The rate's last day", "", "date"),
    "lost_gas_percent": ("Lost gas, percent", "The last five years', or their average", "text"),
}


def as_typed(value: object) -> str:
    """As it would be typed in its form."""
    if value is None:
        return ""
    if isinstance(value, Formula):
        return value.text
    if isinstance(value, tuple) and value and isinstance(value[0], Due):
        return ", ".join(f"{NAMES[each.month - 1]} {each.day}" for each in value)
    if isinstance(value, tuple) and len(value) == 1 and isinstance(value[0], Block):
        return describe(value[0].rate)
    if (
        isinstance(value, tuple)
        and not any(isinstance(each, tuple) for each in value)
        and not hasattr(value, "_asdict")
    ):
        typed = ", ".join(map(describe, value))
        return f"[{typed}]" if typed.startswith('"') else typed
    return describe(value).lower() if isinstance(value, bool) else describe(value)


def in_force(item: Dated[Any]) -> str:
    if item.start:
        return f"{item.start} to {item.until}" if item.until else f"From {item.start}"
    return f"Until {item.until}" if item.until else "From the start"


def filing_field(key: str) -> tuple[str, str, str]:
    name = key.rpartition(".")[2]
    return (
        (as_a_title(name), "", "text")
        if "figures." in key
        else _FILING_FIELDS.get(name, (as_a_title(name), "", "text"))
    )


def filing_part(part: Part) -> str:
    if part.path.endswith(".ordered"):
        return f"As ordered: {as_a_title(part.path.removesuffix('.ordered'))}"
    if part.is_rare and part.path.endswith(".figures"):
        return f"{as_a_title(part.path.removesuffix('.figures'))}: its own, in place of “Figures”"
    is_the_rest = part.is_rare and not part.path.startswith("estimate") and "earnings_refund" not in part.keys
    title = as_a_title(part.path.replace("contracts.", "contract ")) or "The filing"
    return f"{title}: figures that the book lacks" if is_the_rest else title


def as_an_answer(when: str) -> str:
    """ "If they are credits" is answered "They are credits"."""
    return capital(re.sub(r"^If ", "", when))


FILTERS: dict[str, Callable[..., Any]] = {
    each.__name__: each for each in (as_a_title, as_typed, in_force, filing_field, filing_part, as_an_answer)
} | {"pair": lambda name: (name, as_a_title(name))}

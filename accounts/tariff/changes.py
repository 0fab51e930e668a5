"""Which tariff values of closed months differ between two versions of book.toml."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from accounts.settings.dated import Setting, describe
from accounts.tariff.book_toml import Tariff
from ledger.months import NAMES, Month, spans

# To spell out what holds without the key changes nothing.
_DEFAULTS = ("billed", "booking")


def _in_month(key: str, setting: Setting[Any], month: Month) -> Iterator[tuple[str, object]]:
    runs: list[list[Any]] = []
    steady = all((item.start or month.first_day).day == 1 and not item.until for item in setting.dated)
    stretches = [(setting.on(month.first_day), month.days)] if steady else setting.stretches(month)
    for item, days in stretches:
        value = item.value if item else None
        if runs and runs[-1][0] == value:
            runs[-1][1] += days
        else:
            runs.append([value, days])
    value = runs[0][0]
    if len(runs) > 1:
        yield key, tuple({"value": value, "days": days} for value, days in runs)
    elif key.endswith(".schedules") and value:
        yield key, tuple(sorted(value))
    elif isinstance(value, tuple) and len(value) == 12:
        yield f"{key} ({NAMES[month.number - 1]})", value[month.number - 1]
    elif value is not None and value not in _DEFAULTS:
        yield key, value


def values_in(tariff: Tariff, month: Month) -> dict[str, object]:
    """Every value that the month's close depends on. Citations and ledger numbers change no figure."""
    found: dict[str, object] = {}
    for mechanism in tariff.running(month):
        at = f"mechanisms.{mechanism.name}"
        found[f"{at}.kind"] = mechanism.kind
        found[f"{at}.accounts.balancing"] = mechanism.accounts.balancing or mechanism.DEFAULT_ACCOUNTS.balancing
        if not mechanism.defers_in(month):
            found[f"{at}.last_deferral_month"] = "passed"
        if month == mechanism.starts:
            found |= {f"{at}.{key}": value for key, value in mechanism.opening_values().items() if value}
        settings = [
            item for item in mechanism.settings(at) if item[0].removeprefix(f"{at}.") not in mechanism.FOR_FILINGS
        ]
        for name in filter(
            None, (mechanism.deferral_interest.value(month), mechanism.amortization_interest.value(month))
        ):
            terms = tariff.interest[name]
            settings += terms.settings(f"interest.{name}")
            if terms.annual_percent.value(month) == "ferc" and month.quarter in tariff.ferc_rates:
                found[f"the built-in FERC rate for {month.quarter}"] = tariff.ferc_rates[month.quarter][0]
        for key, _, setting in settings:
            found.update(_in_month(key, setting, month))
    return found


def changes(before: Tariff, after: Tariff, months: list[Month]) -> dict[str, list[Month]]:
    """Each change in words, with the months that it affects."""
    found: defaultdict[str, list[Month]] = defaultdict(list)
    for month in months:
        old, new = values_in(before, month), values_in(after, month)
        for key in sorted(old.keys() | new.keys()):
            # A rate newly built in cannot have been used by a close that went through without it.
            if old.get(key) != new.get(key) and (key in old or not key.startswith("the built-in")):
                was, now = (describe(values.get(key, "not set")) for values in (old, new))
                found[f"{key} was {was} and is now {now}"].append(month)
    return {f"{change} ({spans(affected)})": affected for change, affected in found.items()}

"""Which tariff values of closed months differ between two versions of book.toml."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from accounts.calculation.rule_editions import TODAYS, Arithmetic
from accounts.formulas.dependence import declarations_read, is_for_formulas, settings_read
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings.dated import Setting, describe
from accounts.tariff.book_toml import Tariff
from ledger.months import NAMES, Month, spans

# To spell out what holds without the key changes nothing.
_DEFAULTS = {"amortize_on": "billed", "earnings_interest_from": "booking"}
_KIND = re.compile(r"mechanisms\.[^.]+\.kind")
_BUILT_IN = "the built-in FERC rate"
_FROM_NOW_ON = (
    (r"mechanisms\.[^.]+\.kind was not set", "If a mechanism begins only now, give it its own first_month."),
    (r"mechanisms\.[^.]+\.kind ", "Otherwise put the mechanism back as it was; last_deferral_month ends one."),
    (r"mechanisms\.[^.]+\.last_deferral_month ", "Otherwise put last_deferral_month back."),
    (r"mechanisms\.[^.]+\.storage\.", "If the gas came later, put the old figures back and import it as an injection."),
    (r"\S+\.opening\.\S+ was", "If a balance comes in only now, put the old opening back and post a manual entry."),
    (_BUILT_IN, "To keep the old FERC rate, import it in the FERC rates table before that close."),
    ("", "If the new ones apply only from now on, put the old ones back and date the new ones."),
)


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
    elif key.endswith(".year_ends") and value:
        yield key, value if len(value) > 1 else value[0]
    elif isinstance(value, tuple) and len(value) == 12:
        yield f"{key} ({NAMES[month.number - 1]})", value[month.number - 1]
    elif value is not None and value not in _DEFAULTS.values():
        yield key, value


def own_values(mechanism: Mechanism, month: Month) -> dict[str, object]:
    """All that a mechanism's month depends on, but for its accounts and its interest."""
    at = f"mechanisms.{mechanism.name}"
    found: dict[str, object] = {f"{at}.kind": mechanism.kind}
    if not mechanism.defers_in(month):
        found[f"{at}.last_deferral_month"] = "passed"
    if month == mechanism.starts:
        found |= {f"{at}.{key}": value for key, value in mechanism.opening_values().items() if value}
    apart = (*mechanism.FOR_FILINGS, "accounts", "months", *mechanism.interest_names(month))
    idle = tuple(f"groups.{name}." for name in mechanism.idle_groups(month))
    for key, _, setting in mechanism.settings():
        if key.partition(".")[0] not in apart and not key.startswith(idle) and not is_for_formulas(key):
            found.update(_in_month(f"{at}.{key}", setting, month))
    if not mechanism.in_season(month):
        found[f"{at}.months"] = "out of season"
    for key, setting, when in settings_read(mechanism, month):
        found.update(_in_month(key, setting, when))
    return found | {f"{at}.{key}": value for key, value in declarations_read(mechanism, month).items()}


def interest_values(tariff: Tariff, name: str, month: Month, key: str) -> dict[str, object]:
    terms = tariff.interest[name]
    found = dict(pair for part, _, setting in terms.settings(key) for pair in _in_month(part, setting, month))
    if terms.is_at_ferc(month) and month.quarter in tariff.ferc_rates:
        found[f"{_BUILT_IN} for {month.quarter}"] = tariff.ferc_rates[month.quarter][0]
    return found


def values_in(tariff: Tariff, month: Month) -> dict[str, object]:
    """Every value that the month's close depends on. Citations, names and ledger numbers change no figure."""
    found: dict[str, object] = {}
    for mechanism in tariff.running(month):
        at = f"mechanisms.{mechanism.name}"
        found |= own_values(mechanism, month)
        found |= {f"{at}.accounts.{key}": code for key, code in mechanism.accounts_in(month)._asdict().items()}
        has_deferral = any(group.opening.deferral for group in mechanism.all_groups.values())
        if month == mechanism.starts and has_deferral and mechanism.ends_year(month.plus(-1)):
            found[f"{at}.year_ends (before the first month)"] = month.plus(-1).number
        for key, name in mechanism.interest_names(month).items():
            found[f"{at}.{key}"] = _Interest(name, interest_values(tariff, name, month, key=""))
    return found


class _Interest(NamedTuple):
    name: str
    values: dict[str, object]


def _differences(key: str, old: object, new: object) -> Iterator[tuple[str, object, object]]:
    """Interest terms are compared by their values, whatever they are called."""
    if not (isinstance(old, _Interest) and isinstance(new, _Interest)):
        if old != new:
            was, now = (each.name if isinstance(each, _Interest) else each for each in (old, new))
            yield key, was, now
        return
    for part in sorted(old.values.keys() | new.values.keys()):
        was, now = old.values.get(part), new.values.get(part)
        if was != now and old.name != new.name and not _is_newly_built_in(part, was):
            yield key, old.name, new.name
        elif was != now:
            yield part if part.startswith(_BUILT_IN) else f"interest.{new.name}.{part}", was, now


def _is_newly_built_in(key: str, was: object) -> bool:
    """Such a rate cannot have been used by a close that went through without it."""
    return key.startswith(_BUILT_IN) and was is None


def changes(
    before: Tariff, after: Tariff, months: list[Month], arithmetic: Arithmetic = TODAYS
) -> dict[str, list[Month]]:
    """Each change in words, with the months that it affects."""
    found: defaultdict[str, list[Month]] = defaultdict(list)
    for month in months:
        old, new = (arithmetic.rule(values_in)(tariff, month) for tariff in (before, after))
        # Of a mechanism that comes or goes, its kind says it all.
        whole = tuple(key.removesuffix("kind") for key in old.keys() ^ new.keys() if _KIND.fullmatch(key))
        keys = sorted(key for key in old.keys() | new.keys() if _KIND.fullmatch(key) or not key.startswith(whole))
        differences = (each for key in keys for each in _differences(key, old.get(key), new.get(key)))
        for change in dict.fromkeys(_in_words(*each) for each in differences if not _is_newly_built_in(*each[:2])):
            found[change].append(month)
    return {f"{change} ({spans(affected)})": affected for change, affected in found.items()}


def from_now_on(changed: Iterable[str]) -> str:
    """What to do where those changes are not meant for closed months. Not every key can be dated."""
    advice = (next(words for pattern, words in _FROM_NOW_ON if re.match(pattern, change)) for change in changed)
    return " ".join(dict.fromkeys(advice))


def _in_words(key: str, old: object, new: object) -> str:
    without_it = _DEFAULTS.get(key.rpartition(".")[2], "not set")
    was, now = (without_it if value is None else describe(value) for value in (old, new))
    return f"{key} was {was} and is now {now}"

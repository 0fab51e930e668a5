"""Percents in book.toml that may have been typed as fractions: at a check, once new, and wherever first used."""

from collections.abc import Iterator
from typing import Any

from accounts.formulas.doubts import percent_values
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings.dated import Dated, Setting
from accounts.settings.percents import doubtful_percents
from accounts.settings.section import Section
from accounts.tariff.book_toml import Tariff
from ledger.months import Month

Doubt = tuple[Setting[Any], Dated[Any], str]


def _own_keys(section: Section, *, may_be_small: bool = False) -> Iterator[Doubt]:
    for key, setting in section.items():
        if key.endswith("percent") and isinstance(setting, Setting) and setting:
            yield from ((setting, *each) for each in doubtful_percents(setting, may_be_small=may_be_small))


def _of_mechanism(mechanism: Mechanism) -> Iterator[Doubt]:
    yield from _own_keys(mechanism)
    yield from ((setting, *each) for setting in percent_values(mechanism) for each in doubtful_percents(setting))


def _all(tariff: Tariff) -> list[Doubt]:
    found = [doubt for section in (tariff, *tariff.interest.values()) for doubt in _own_keys(section)]
    found += [doubt for tax in tariff.taxes.values() for doubt in _own_keys(tax, may_be_small=True)]
    return found + [doubt for mechanism in tariff.mechanisms.values() for doubt in _of_mechanism(mechanism)]


def in_tariff(tariff: Tariff) -> list[str]:
    return [warning for *_, warning in _all(tariff)]


def new_in(tariff: Tariff, last_closed: Tariff | None) -> list[str]:
    """Whatever their dates. `last_closed` is what the last close used, if book.toml has changed since."""
    if last_closed is None or not (found := _all(tariff)):
        return []
    known = {(setting.key, item.start, item.value) for setting, item, _ in _all(last_closed)}
    new = (warning for setting, item, warning in found if (setting.key, item.start, item.value) not in known)
    return list(dict.fromkeys(new))


def beginning_in(month: Month, tariff: Tariff, mechanism: Mechanism) -> Iterator[str]:
    """In a mechanism's first month, any that is in force."""
    of_interest = (doubt for terms in tariff.interest.values() for doubt in _own_keys(terms))
    for setting, item, warning in (*of_interest, *_of_mechanism(mechanism)):
        is_first = month == mechanism.starts and setting.on(month.first_day) is item
        if is_first or (item.start and Month.of(item.start) == month):
            yield warning


def in_filing(mechanism: Mechanism, as_of: Month, effective: Month) -> Iterator[str]:
    """Those in force at its balance date, or when its rate begins."""
    for setting, item, warning in _of_mechanism(mechanism):
        if any(setting.on(day) is item for day in (as_of.last_day, effective.first_day)):
            yield warning

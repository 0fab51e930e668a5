"""The accounts whose workings an edit of book.toml would change, if only in a citation or a date."""

from collections.abc import Collection, Iterator
from datetime import date
from typing import Any

from accounts.mechanisms.mechanism import Mechanism
from accounts.settings.dated import Setting
from accounts.settings.toml_tables import Section
from accounts.tariff.book_toml import Tariff
from ledger.months import Month


def edited(before: Tariff, after: Tariff, through: Month) -> Iterator[str]:
    """Mechanisms and groups' accounts, in the months through that one."""
    day = through.last_day
    old, new = ({each.name: each for each in tariff.running(through)} for tariff in (before, after))
    yield from old.keys() ^ new.keys()
    for name in old.keys() & new.keys():
        if _shared(before, old[name], day) != _shared(after, new[name], day):
            yield name
            continue
        was, now = _by_group(old[name], day), _by_group(new[name], day)
        yield from (f"{name}.{group}" for group in was.keys() | now.keys() if was.get(group) != now.get(group))


def _by_group(mechanism: Mechanism, day: date) -> dict[str, object]:
    """A group's later schedules can say that it has yet to begin."""
    return {name: (_said(group, day), group.schedules.dated) for name, group in mechanism.all_groups.items()}


def earns_at_ferc(tariff: Tariff, mechanism: Mechanism) -> bool:
    return any(tariff.interest[name].is_ever_at_ferc for name in _interest_names(mechanism))


def _interest_names(mechanism: Mechanism, day: date = date.max) -> list[str]:
    dated = (*mechanism.deferral_interest.dated, *mechanism.amortization_interest.dated)
    return [item.value for item in dated if (item.start or day) <= day]


def _shared(tariff: Tariff, mechanism: Mechanism, day: date) -> object:
    """All that can bear on more than one group. One's schedules say whether another has ended."""
    schedules = ((name, _begun(group.schedules, day)) for name, group in mechanism.all_groups.items())
    return (
        _said(mechanism, day, but=("groups", *mechanism.FOR_FILINGS)),
        [_said(tariff.interest[name], day) for name in _interest_names(mechanism, day)],
        [(name, begun) for name, begun in schedules if begun],
        mechanism.liability() is None,
    )


def _said(part: object, day: date, but: Collection[str] = ()) -> object:
    """A part of book.toml without what begins after the day, in a form that tells 1.0 from 1.00."""
    if isinstance(part, Setting):
        return bool(part) and (part.cite, _begun(part, day))
    if isinstance(part, Section):
        return [(key, _said(getattr(part, key), day)) for key in type(part).model_fields if key not in but]
    if isinstance(part, dict):
        return [(key, _said(each, day)) for key, each in part.items()]
    return repr(part)


def _begun(setting: Setting[Any], day: date) -> list[object]:
    begun = (item for item in setting.dated if (item.start or day) <= day)
    return [(repr(item.value), item.start, min(item.until or day, day), item.cite) for item in begun]

"""The accounts whose workings an edit of book.toml would change, if only in a citation or a date."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date
from typing import Any

from accounts.mechanisms.mechanism import Mechanism
from accounts.settings.dated import Setting
from accounts.settings.section import Section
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


def by_mechanism(names: Iterable[str]) -> dict[str, set[str]]:
    """The groups that are named of each. The mechanism itself is the group with no name."""
    groups: dict[str, set[str]] = {}
    for each in names:
        name, _, group = each.partition(".")
        groups.setdefault(name, set()).add(group)
    return groups


def where_they_differ(before: Tariff, after: Tariff, through: Month) -> tuple[Tariff, Tariff]:
    """Without the mechanisms and groups that are the same in both, which it is slow to compare month by month."""
    if any(list(after.ferc_rates.get(quarter, ())) != list(rate) for quarter, rate in before.ferc_rates.items()):
        return before, after
    groups = by_mechanism(edited(before, after, through))

    def narrowed(mechanism: Mechanism) -> Mechanism:
        # Which of a mechanism's own values count depends on all its groups, since each may have its own.
        own = groups[mechanism.name]
        return mechanism if "" in own or mechanism.values else mechanism.only_for(own)

    old, new = (
        tariff.with_only(narrowed(each) for name, each in tariff.mechanisms.items() if name in groups)
        for tariff in (before, after)
    )
    return old, new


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
        return [(key, _said(each, day)) for key, each in part.items() if key not in but]
    if isinstance(part, dict):
        return [(key, _said(each, day)) for key, each in part.items()]
    return repr(part)


def _begun(setting: Setting[Any], day: date) -> list[object]:
    begun = (item for item in setting.dated if (item.start or day) <= day)
    return [(repr(item.value), item.start, min(item.until or day, day), item.cite) for item in begun]

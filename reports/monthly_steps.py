"""Steps that one working holds for each of several months: those of a replay, and of projected interest."""

import re
from collections import defaultdict
from collections.abc import Iterable

from ledger.months import Month
from ledger.workings import Step

Schedule = dict[Month, dict[str, Step]]  # in the order of the months, by each step's label without its month
_OF_A_MONTH = re.compile(r"(.+), (\d{4}-\d\d)")


def is_supporting(subject: str) -> bool:
    """A subject of several words, such as a replay's, is working behind the figures."""
    return " " in subject


def in_reading_order(subjects: Iterable[str]) -> list[str]:
    """The results first, and then the working behind them, with that of each account together."""
    found = list(dict.fromkeys(subjects))
    accounts = [".".join(subject.partition(" ")[0].split(".")[:2]) for subject in found]
    # Interest terms, and whatever else is of no account, lead the working.
    ranks = {
        subject: (True, "." in account, accounts.index(account)) if is_supporting(subject) else (False, False, 0)
        for subject, account in zip(found, accounts, strict=True)
    }
    return sorted(found, key=ranks.__getitem__)


def is_monthly(step: Step) -> bool:
    return step.label[-2:].isdigit() and is_supporting(step.subject) and bool(_OF_A_MONTH.fullmatch(step.label))


def schedules(steps: Iterable[Step]) -> dict[str, Schedule]:
    """By subject."""
    found: defaultdict[str, defaultdict[Month, dict[str, Step]]] = defaultdict(lambda: defaultdict(dict))
    for step in filter(is_monthly, steps):
        label, _, month = step.label.rpartition(", ")
        found[step.subject][Month(month)][label] = step
    return {subject: dict(sorted(months.items())) for subject, months in found.items()}


def labels_in(schedule: Schedule) -> list[str]:
    """In the order of working."""
    return in_working_order(schedule.values())


def in_working_order(months: Iterable[Iterable[str]]) -> list[str]:
    """The labels of all the months. One that only some have follows the label that it follows there."""
    known: list[str] = []
    for labels in months:
        at = 0
        for label in labels:
            if label not in known:
                known.insert(at, label)
            at = known.index(label) + 1
    return known

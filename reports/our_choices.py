"""The choices of ours behind the monthly steps that a report shows."""

from collections.abc import Collection, Iterator

from accounts.calculation.choices import CHOICES
from accounts.chart.sub_accounts import is_sub_account
from accounts.settings.units import GasUnit
from ledger.workings import Working
from reports.wording.without_keys import without_keys


def choices_in(working: Working, subjects: Collection[str]) -> Iterator[str]:
    """Of those mechanisms and accounts. A sub-account's steps are of interest and moves, which are shown as posted."""
    for step in (each for each in working.steps.values() if each.choice):
        code = step.subject.partition(" ")[0]
        if not is_sub_account(code) and (code in subjects or code.partition(".")[0] in subjects):
            yield step.choice


def as_notes(choices: Collection[str], unit: GasUnit) -> list[str]:
    return [f"Our choice: {unit.worded(without_keys(words))}" for name, words in CHOICES.items() if name in choices]

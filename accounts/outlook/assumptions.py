"""What a projection took for granted, and what it warns of, each said once."""

import re
from collections import defaultdict

from ledger.errors import counted
from ledger.months import Month, spans

_MONTH_OR_AMOUNT = re.compile(r"\d{4}-\d\d|\(?(?<![\w.])\d[\d,]*\.\d{2,}\)?")


class Assumptions:
    """Each is said once, with all the months that it was used for in place of {months}."""

    def __init__(self) -> None:
        self._months: defaultdict[str, list[Month]] = defaultdict(list)

    def add(self, words: str, *months: Month) -> None:
        self._months[words] += months

    def in_words(self) -> list[str]:
        return [words.replace("{months}", spans(months)) for words, months in self._months.items()]


def first_of_each(warnings: list[str]) -> list[str]:
    """Of those that differ only in their months and amounts, as they do year after year."""
    alike: defaultdict[str, list[str]] = defaultdict(list)
    for warning in dict.fromkeys(warnings):
        alike[_MONTH_OR_AMOUNT.sub("", warning)].append(warning)
    return [
        f"{first} It happens {counted(len(later), 'more time')}." if later else first
        for first, *later in alike.values()
    ]

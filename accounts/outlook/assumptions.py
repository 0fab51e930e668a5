"""What a projection took for granted, in words."""

from collections import defaultdict

from ledger.months import Month, spans


class Assumptions:
    """Each is said once, with all the months that it was used for in place of {months}."""

    def __init__(self) -> None:
        self._months: defaultdict[str, list[Month]] = defaultdict(list)

    def add(self, words: str, *months: Month) -> None:
        self._months[words] += months

    def in_words(self) -> list[str]:
        return [words.replace("{months}", spans(months)) for words, months in self._months.items()]

"""A book's workings as a report reads them, in memory that does not grow with the months read."""

from collections import OrderedDict

from ledger.errors import NextStep, Refused
from ledger.months import Month
from ledger.piles import Piles
from ledger.storage.reader import Reader
from ledger.workings import Step, Working

_MOST_STEPS = 8000  # about 25 MB, and a year of fifty accounts


class StoredWorkings:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._recent: OrderedDict[tuple[Month, int | None], Working] = OrderedDict()
        self._steps_held = 0
        self._let_go: set[tuple[Month, int | None]] = set()
        # Each entry of a correction goes through all its months, so one that is wanted again is kept by subject.
        self._by_subject: Piles[tuple[Month, int, str], Step] = Piles(most_held=1000)
        self._piled: set[tuple[Month, int]] = set()

    def whole(self, month: Month, record: int | None) -> Working:
        key = month, record
        if key in self._recent:
            self._recent.move_to_end(key)
            return self._recent[key]
        found = self._recent[key] = self._read(month, record)
        self._steps_held += len(found.steps)
        while self._steps_held > _MOST_STEPS and len(self._recent) > 2:
            oldest, working = self._recent.popitem(last=False)
            self._steps_held -= len(working.steps)
            self._let_go.add(oldest)
        return found

    def about(self, month: Month, record: int | None, subject: str) -> Working:
        """With that subject's steps, and perhaps no others."""
        if record is None or (month, record) in self._recent or (month, record) not in self._let_go:
            return self.whole(month, record)
        if (month, record) not in self._piled:
            for step in self._read(month, record).steps.values():
                self._by_subject.add((month, record, step.subject), step)
            self._piled.add((month, record))
        return Working(
            month, record, {(subject, step.label): step for step in self._by_subject[month, record, subject]}
        )

    def _read(self, month: Month, record: int | None) -> Working:
        found = self._reader.working(month, record)
        if found is None:
            raise Refused(
                f"The workings of {month} are missing from the book.",
                remedy=NextStep("Run `trueup verify`.", "verify"),
            )
        return found

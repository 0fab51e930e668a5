"""Doubts that only a person can settle. A note does it, in set words, so that no other note does it by accident."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from accounts.chart.sub_accounts import belongs
from accounts.review.kinds import NOTE
from ledger.errors import NextStep
from ledger.months import Month
from ledger.records import Entry
from ledger.storage.reader import Reader


class Words(NamedTuple):
    of_one: str
    of_several: str

    def about(self, numbers: Sequence[int]) -> str:
        *others, last = map(str, numbers)
        return self.of_several.format(f"{', '.join(others)} and {last}") if others else self.of_one.format(last)

    def numbers_in(self, note: str) -> Iterator[int]:
        """The words must begin the note and end their clause: a question or a denial settles nothing."""
        either = "|".join(each.format(r"\d{1,9}(?:(?:, ?|,? and )\d{1,9})*") for each in self)
        if found := re.match(rf"[\"“']?(?:{either})[\"”']?(?: ?[.:;]|$)", " ".join(note.split()), re.IGNORECASE):
            yield from map(int, re.findall(r"\d+", found[0]))

    def are_near(self, note: str) -> bool:
        ending = self.of_one.split()[-2:]
        return " ".join(ending) in " ".join(note.lower().split())

    def to_write(self, numbers: Sequence[int], account: str, month: Month, condition: str) -> NextStep:
        said = self.about(numbers)
        words = f'{condition}, say so in these words: `trueup note {account} {month} "{said}: WHY"`.'
        return NextStep(words, "note", {"account": account, "month": month, "text": True})


UNRELATED = Words("Entry {} was for something else", "Entries {} were for something else")
CHECKED = Words("Record {} needs no correction", "Records {} need no correction")


def not_said_to_be_unrelated(reader: Reader, account: str, entries: list[Entry]) -> list[Entry]:
    """An entry may be in doubt for two accounts, so a note speaks only for its own."""
    notes = [note for note in reader.records(NOTE) if belongs(note.detail["account"], account)] if entries else []
    said = {number: note.number for note in notes for number in UNRELATED.numbers_in(note.reason)}
    return [entry for entry in entries if said.get(entry.number, 0) < entry.record]


def said_to_be_right(reader: Reader) -> Collection[int]:
    """The records of imports, by a note on any account."""
    return {number for note in reader.records(NOTE) for number in CHECKED.numbers_in(note.reason)}

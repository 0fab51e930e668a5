"""A note settles a doubt only in set words, so that no other note does it by accident."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ledger.errors import NextStep, Refused
from ledger.formula_text import listed
from ledger.months import Month

_NO_REASON = re.compile(r"\W?(?:entr(?:y|ies)|records?) \d[\w ,]*\W? ?:\W*(?:why\W*)?", re.IGNORECASE)


def require_why(note: str) -> None:
    if _NO_REASON.fullmatch(" ".join(note.split())):
        raise Refused("The note does not say why.", remedy="Give your own reason after the colon.")


class Words(NamedTuple):
    of_one: str
    of_several: str

    def about(self, numbers: Sequence[int]) -> str:
        words = self.of_one if len(numbers) == 1 else self.of_several
        return words.format(listed(list(map(str, numbers))))

    def numbers_in(self, note: str) -> Iterator[int]:
        """The words must begin the note and end their clause: a question or a denial settles nothing."""
        either = "|".join(each.format(r"\d{1,9}(?:(?:, ?|,? and )\d{1,9})*") for each in self)
        if found := re.match(rf"[\"“']?(?:{either})[\"”']?(?: ?[.:;]|$)", " ".join(note.split()), re.IGNORECASE):
            yield from map(int, re.findall(r"\d+", found[0]))

    def are_near(self, note: str) -> bool:
        ending = self.of_one.split()[-2:]
        return " ".join(ending) in " ".join(note.lower().split())

    def command(self, numbers: Sequence[int], account: str, month: Month) -> str:
        return f'`trueup note {account} {month} "{self.about(numbers)}: WHY"`'

    def to_write(self, numbers: Sequence[int], account: str, month: Month, condition: str) -> NextStep:
        words = f"{condition}, say so in these words: {self.command(numbers, account, month)}."
        return NextStep(words, "note", {"account": account, "month": month, "text": True})

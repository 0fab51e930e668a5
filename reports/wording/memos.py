"""The memos of corrections and adjustments, which are stored with codes and in the words of their release."""

import re
from collections.abc import Callable

from ledger.months import Month

_MONTH = r"\d{4}-(?:0[1-9]|1[0-2])"
# These are narrow, since a user's reason may stand in the same sentence.
_ROW = re.compile(rf"(?:^|(?<=for )|(?<=[,;] ))(?!for |and )([A-Za-z]+(?: [a-z]+)?) ({_MONTH})(?: (\S+))?(?= \(row \d)")
_CORRECTED = re.compile(rf"(?<=: Corrects )[a-z -]+ of {_MONTH}(?:(?: to |, ){_MONTH})*")
_INTEREST = re.compile(r"(?<=: )Interest of ([-\d, to]+) follows its principal")
_TAKEN = "the amount disallowed, written off or reversed"
_OF_RELEASE_1 = {
    ": Moves between stages follow their principal": f": Reclassifies between stages for {_TAKEN}",
    ": Interest before the book follows its principal": (
        ": Interest from before the book on the amount disallowed or written off"
    ),
}


def _months_by_name(text: str) -> str:
    return re.sub(_MONTH, lambda month: Month(month[0]).name, text)


def rows_in_words(text: str, owner: Callable[[str, str], str]) -> str:
    """`owner` names a row's key, given its table."""

    def row(found: re.Match[str]) -> str:
        table, month, key = found.groups()
        return f"{Month(month).name} {table}" + (f", {owner(table, key)}" if key else "")

    return _ROW.sub(row, text)


def memo_in_words(memo: str) -> str:
    if ": Corrects " in memo:
        return _CORRECTED.sub(lambda found: _months_by_name(found[0]), memo, count=1)
    if " principal" in memo:
        memo = _INTEREST.sub(lambda found: f"Adjusts the interest of {_months_by_name(found[1])} on {_TAKEN}", memo)
        for stored, words in _OF_RELEASE_1.items():
            memo = memo.replace(stored, words)
    return memo

"""A billing register as compact arrays, so that millions of bills fit in little memory."""

import math
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from accounts.bills.many import PLACES
from ledger.months import Month

PERIOD = ("schedule", "start", "end", "month")  # what many bills have in common
MOST_THERMS = 10**9


class Written(NamedTuple):
    code: str  # the schedule, as the file writes it
    schedule: str
    start: date
    end: date
    month: Month | None


class Batch(NamedTuple):
    lines: NDArray[np.int32]
    period: NDArray[np.int32]  # into its table's periods
    units: NDArray[np.int64]  # millionths of a therm
    account: NDArray[np.uint64]  # two words a bill; empty where the table has no accounts

    def only(self, rows: NDArray[np.bool_]) -> "Batch":
        accounts = self.account[:, rows] if self.account.size else self.account
        return Batch(self.lines[rows], self.period[rows], self.units[rows], accounts)


def tidy_accounts(accounts: NDArray[np.bytes_]) -> NDArray[np.bytes_]:
    """Without spaces, or the marks that keep a cell as text in Excel."""
    return stripped(accounts, b" \t\f\v'\"=")


def stripped(texts: NDArray[np.bytes_], characters: bytes) -> NDArray[np.bytes_]:
    """Looking for them first is many times faster."""
    content = texts.tobytes()
    return np.char.strip(texts, characters) if any(each in content for each in characters) else texts


def plain_units(texts: NDArray[np.bytes_], mark: str) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """Read what is written like `-1234.5`, a character at a time across all the rows."""
    grid = np.ascontiguousarray(texts).view(np.uint8).reshape(len(texts), -1)
    digits = np.zeros(len(texts), np.int64)
    whole, places = np.zeros(len(texts), np.int8), np.zeros(len(texts), np.int8)  # digits before the mark, and after
    past_mark, is_plain = np.zeros(len(texts), bool), np.ones(len(texts), bool)
    negative = grid[:, 0] == ord("-")
    for at in range(grid.shape[1]):
        character = np.ascontiguousarray(grid[:, at])
        if not character.any():
            break
        digit = character - np.uint8(ord("0"))  # any other character comes to 10 or more
        is_digit = digit < 10
        is_mark = character == ord(mark) if mark else np.zeros(len(texts), bool)
        is_plain &= is_digit | (character == 0) | (is_mark & ~past_mark) | (negative & (at == 0))
        digits *= is_digit * np.uint8(9) + np.uint8(1)  # by ten where it is a digit, and otherwise by one
        digits += is_digit * digit
        whole += is_digit & ~past_mark
        places += is_digit & past_mark
        past_mark |= is_mark
    is_plain &= (whole > 0) & (whole <= 9) & (places <= PLACES)
    units = digits * (10 ** np.arange(PLACES, -1, -1, dtype=np.int64))[np.minimum(places, PLACES)]
    return np.where(negative, -units, units), is_plain


def account_words(accounts: NDArray[np.bytes_] | None) -> NDArray[np.uint64]:
    """An account's first 16 characters as they are, with any others mixed in."""
    if accounts is None or not len(accounts):
        return np.zeros((2, 0), np.uint64)
    width = 16 * max(1, math.ceil(accounts.itemsize / 16))
    words = accounts.astype(f"S{width}").view(np.uint64).reshape(len(accounts), -1)
    pair = np.ascontiguousarray(words[:, :2].T)
    for at in range(2, words.shape[1], 2):
        more = words[:, at] != 0
        if not more.any():
            break
        pair[:, more] = mixed(mixed(pair[:, more])) ^ words[more, at : at + 2].T
    return pair


def mixed(words: NDArray[np.uint64]) -> NDArray[np.uint64]:
    spread: NDArray[np.uint64] = words * np.uint64(0x9E3779B97F4A7C15)
    return spread ^ (spread >> np.uint64(29))

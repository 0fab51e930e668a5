"""A billing register as compact arrays, so that millions of bills fit in little memory."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accounts.bills.many import PLACES
from importers.files.cells import Cell, text_of
from importers.tables.blocks import Block

PERIOD = ("schedule", "start", "end", "month")


class Batch(NamedTuple):
    lines: NDArray[np.int32]
    period: NDArray[np.int32]  # into Register.periods
    units: NDArray[np.int64]  # millionths of a therm
    spelled: NDArray[np.intp]  # the rows whose therms are not plain digits, and so are not in `units` yet
    spelling: NDArray[np.int32]  # for each of those, into Register.spellings
    account: NDArray[np.uint64]  # two words a bill; zero for none


@dataclass
class Register:
    block: Block
    batches: list[Batch] = field(default_factory=list)
    periods: dict[tuple[Cell, ...], int] = field(default_factory=dict)
    spellings: dict[Cell, int] = field(default_factory=dict)
    mark: str = "."
    mangled: list[tuple[int, str]] = field(default_factory=list)  # accounts in scientific notation, by line

    def code_of(self, cells: tuple[Cell, ...]) -> int:
        """For one cell of each of PERIOD."""
        return self.periods.setdefault(cells, len(self.periods))

    def add(self, lines: NDArray[Any], period: NDArray[Any], therms: Any, accounts: NDArray[np.bytes_] | None) -> None:
        """`period` holds codes from `code_of`. Therms are an array of bytes, or a list of cells."""
        if isinstance(therms, list):
            units, spelled, cells = np.zeros(len(lines), np.int64), np.arange(len(lines)), therms
        else:
            units, is_plain = _plain_units(therms, self.mark)
            spelled = np.flatnonzero(~is_plain)
            cells = [text.decode(errors="replace") for text in therms[spelled].tolist()]
        spelling = np.array([self.spellings.setdefault(cell, len(self.spellings)) for cell in cells], np.int32)
        if accounts is not None and not self.mangled and (accounts.view(np.uint8) == ord("+")).any():
            rows = np.flatnonzero(np.char.find(accounts, b"E+") > 0)[:10]
            self.mangled = [(int(lines[row]), accounts[row].decode(errors="replace")) for row in rows]
        account = np.zeros((2, 0), np.uint64) if accounts is None else _words(accounts)
        self.batches.append(Batch(lines.astype(np.int32), period.astype(np.int32), units, spelled, spelling, account))


def _plain_units(texts: NDArray[np.bytes_], mark: str) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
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
        digits = np.where(is_digit, digits * 10 + digit, digits)
        whole += is_digit & ~past_mark
        places += is_digit & past_mark
        past_mark |= is_mark
    is_plain &= (whole > 0) & (whole <= 9) & (places <= PLACES)
    units = digits * (10 ** np.arange(PLACES, -1, -1, dtype=np.int64))[np.minimum(places, PLACES)]
    return np.where(negative, -units, units), is_plain


def _words(accounts: NDArray[np.bytes_]) -> NDArray[np.uint64]:
    """An account's first 16 characters as they are, with any others mixed in."""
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


def from_cells(block: Block) -> Register:
    """A register that the ordinary reader has laid out, as it does a workbook's."""
    register, cells = Register(block), block.cells
    periods = zip(*(cells.get(name) or [""] * len(block.lines) for name in PERIOD), strict=True)
    accounts = np.array([text_of(cell).encode()[:128] for cell in cells["account"]]) if "account" in cells else None
    register.add(np.array(block.lines), np.array(list(map(register.code_of, periods))), cells["therms"], accounts)
    return register

"""A billing register as compact arrays. A text file is streamed, so that millions of bills fit in little memory."""

import hashlib
import io
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from accounts.bills.many import PLACES
from importers import dates
from importers.blocks import Block, says_total
from importers.cells import Cell, Progress, text_of
from importers.layout import Head, Layout
from importers.numbers import decimal_mark
from ledger.errors import Refused

PERIOD = ("schedule", "start", "end", "month")
_ROWS_A_BATCH = 200_000
_WIDTHS = {"account": 64, "therms": 32}
_MOST_DOUBTFUL_ROWS = 1000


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

    def add(self, lines: NDArray[Any], columns: dict[str, Any]) -> None:
        """Each of PERIOD is a pair of codes and cells. Therms are bytes, or cells; accounts are bytes."""
        combined = np.zeros(len(lines), np.int64)
        for codes, cells in (columns[name] for name in PERIOD if name in columns):
            combined = pd.factorize(combined * len(cells) + codes)[0]
        example = np.zeros(combined.max() + 1, np.intp)
        example[combined] = np.arange(len(lines))
        parts = [
            [columns[n][1][code] for code in columns[n][0][example]] if n in columns else [""] * len(example)
            for n in PERIOD
        ]
        period = np.array(
            [self.periods.setdefault(cells, len(self.periods)) for cells in zip(*parts, strict=True)], np.int32
        )
        therms = columns["therms"]
        if isinstance(therms, list):
            units, spelled, cells = np.zeros(len(lines), np.int64), np.arange(len(lines)), therms
        else:
            units, is_plain = _plain_units(therms, self.mark)
            spelled = np.flatnonzero(~is_plain)
            cells = [text.decode(errors="replace") for text in therms[spelled].tolist()]
        spelling = np.array([self.spellings.setdefault(cell, len(self.spellings)) for cell in cells], np.int32)
        account = _words(columns["account"]) if "account" in columns else np.zeros((2, 0), np.uint64)
        self.batches.append(Batch(lines.astype(np.int32), period[combined], units, spelled, spelling, account))


def _plain_units(texts: NDArray[np.bytes_], mark: str) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """Read what is written like `-1234.5`, a character at a time across all the rows."""
    grid = np.ascontiguousarray(texts).view(np.uint8).reshape(len(texts), -1)
    digits, whole, places = np.zeros(len(texts), np.int64), np.zeros(len(texts), np.int8), np.zeros(len(texts), np.int8)
    past_mark, is_plain, negative = np.zeros(len(texts), bool), np.ones(len(texts), bool), grid[:, 0] == ord("-")
    for at in range(grid.shape[1]):
        character = np.ascontiguousarray(grid[:, at])
        if not character.any():
            break
        is_digit, is_mark = character - np.uint8(48) < 10, (character == ord(mark or "0")) & bool(mark)
        is_plain &= is_digit | (character == 0) | (is_mark & ~past_mark) | (negative & (at == 0))
        digits = np.where(is_digit, digits * 10 + (character - np.uint8(48)), digits)
        whole += is_digit & ~past_mark
        places += is_digit & past_mark
        past_mark |= is_mark
    is_plain &= (whole > 0) & (whole <= 9) & (places <= PLACES)
    units = digits * (10 ** np.arange(PLACES, -1, -1, dtype=np.int64))[np.minimum(places, PLACES)]
    return np.where(negative, -units, units), is_plain


def _words(accounts: NDArray[np.bytes_]) -> NDArray[np.uint64]:
    """An account's first 16 characters as they are, with any others mixed in."""
    words = accounts.astype(f"S{max(16, -(-accounts.itemsize // 16) * 16)}").view(np.uint64).reshape(len(accounts), -1)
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
    """A register that the ordinary reader has already laid out, as it does a workbook's."""
    register = Register(block)
    columns: dict[str, Any] = {"therms": block.cells["therms"]}
    for name in block.cells.keys() & PERIOD:
        codes: dict[Cell, int] = {}
        columns[name] = np.array([codes.setdefault(cell, len(codes)) for cell in block.cells[name]]), list(codes)
    if "account" in block.cells:
        columns["account"] = np.array([text_of(cell).encode()[:128] for cell in block.cells["account"]])
    if block.lines:
        register.add(np.array(block.lines), columns)
    return register


class _Bytes(io.RawIOBase):
    """Hashes the file as it is read, so that the SHA-256 is that of the very bills that were rated."""

    def __init__(self, file: io.BufferedReader, size: int, progress: Progress | None) -> None:
        self._file, self._size, self._progress, self._done = file, size, progress, 0
        self.digest = hashlib.sha256()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        count = self._file.readinto(buffer)
        self.digest.update(memoryview(buffer)[:count])
        self._done += count
        if self._progress:
            self._progress(self._done, self._size)
        return count


class _Text(io.TextIOWrapper):
    def read(self, size: int | None = -1) -> str:
        text = super().read(size)
        if "\0" in text:
            raise pd.errors.ParserError("it holds a NUL character")
        return text


def stream(path: Path, head: Head, layout: Layout, progress: Progress | None) -> tuple[str, Register]:
    """The file's SHA-256, and the rows under its headings."""
    at = layout.positions["therms"]
    mark = decimal_mark(head.sheet.separator, {cells[at] for _, cells in head.sheet.rows if len(cells) > at})
    register = Register(layout.block, mark=mark)
    place, width = layout.block.sheet.place, len(layout.header)
    # One column more than there are headings shows a figure that a comma has split in two.
    kinds = dict.fromkeys(range(width + 1), "S1")
    kinds |= {
        at: f"S{_WIDTHS[name]}" if name in _WIDTHS else "category"
        for name, at in layout.positions.items()
        if name != "contract_demand"
    }
    try:
        with path.open("rb") as file, warnings.catch_warnings():
            warnings.simplefilter("ignore", pd.errors.ParserWarning)
            source = _Bytes(file, path.stat().st_size, progress)
            frames = pd.read_csv(
                _Text(io.BufferedReader(source, 2**20), head.encoding, "backslashreplace", newline=None),
                sep=layout.block.sheet.separator, header=None, names=list(kinds), dtype=kinds, index_col=False,
                skiprows=head.line, skip_blank_lines=False, skipinitialspace=True, na_filter=False, low_memory=False,
                chunksize=_ROWS_A_BATCH,
            )  # fmt: skip
            _take(frames, register, layout, head.line + 1)
    except pd.errors.ParserError as error:
        row = re.search(r"in line (\d+)", str(error))
        what = (
            f"row {row[1]} has more cells than there are headings" if row else f"cannot be read ({str(error).strip()})"
        )
        raise Refused(f"{place} {what}. Check its quotation marks and separators, or export it again.") from None
    except OSError as error:
        raise Refused(f"Could not read {path}: {error.strerror}. Check the file and try again.") from None
    layout.finish()
    return source.digest.hexdigest(), register


def _take(frames: Iterator[pd.DataFrame], register: Register, layout: Layout, line: int) -> None:
    count, doubtful = 0, 0
    at, place = layout.positions, layout.block.sheet.place
    for frame in frames:
        if frame.empty:
            continue
        lines, line = np.arange(line, line + len(frame)), line + len(frame)
        coded = {
            n: (frame[at[n]].cat.codes.to_numpy(), [c.strip() for c in frame[at[n]].cat.categories])
            for n in at.keys() & PERIOD
        }
        texts = {
            n: np.char.strip(frame[at[n]].to_numpy().astype(f"S{_WIDTHS[n]}", copy=False))
            for n in at.keys() & _WIDTHS.keys()
        }
        for name, values in texts.items():
            for row in np.flatnonzero(np.char.str_len(values) >= _WIDTHS[name])[:1]:
                if dates.looks_like_one(coded["start"][1][coded["start"][0][row]]):
                    raise Refused(
                        f"{place}, row {lines[row]}: {name} is past the limit of {_WIDTHS[name] - 1} characters. Check the row."
                    )

        def where(name: str, test: Callable[[str], bool], coded: Any = coded) -> NDArray[np.bool_]:
            return np.array([test(cell) for cell in coded[name][1]], bool)[coded[name][0]]  # type: ignore[no-any-return]

        keep = where("start", dates.looks_like_one) & ~where("schedule", lambda cell: not cell or says_total(cell))
        for row in np.flatnonzero(keep & (frame[len(layout.header)].to_numpy().astype("S1") != b""))[:1]:
            raise pd.errors.ParserError(f"in line {lines[row]}")
        is_empty = np.logical_and.reduce(
            [where(name, lambda cell: not cell) for name in coded] + [texts["therms"] == b""]
        )
        others = np.flatnonzero(~keep & ~is_empty & ~where("start", lambda cell: cell == layout.header[at["start"]]))
        above = np.cumsum(keep)
        for row in others:
            cells: list[Cell] = [""] * len(layout.header)
            for name in (*coded, *texts):
                cells[at[name]] = (
                    coded[name][1][coded[name][0][row]] if name in coded else texts[name][row].decode(errors="replace")
                )
            kind = "data" if doubtful > _MOST_DOUBTFUL_ROWS else layout.kind_of(cells)
            if kind == "data":
                keep[row], doubtful = True, doubtful + 1
            else:
                layout.add(int(lines[row]), cells, kind, count + int(above[row]))
        if keep.any():
            rows = slice(None) if keep.all() else keep
            columns = {name: (codes[rows], cells) for name, (codes, cells) in coded.items()}
            register.add(lines[rows], columns | {name: values[rows] for name, values in texts.items()})
        count += int(keep.sum())

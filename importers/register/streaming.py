"""Streaming a billing register from a text file."""

import hashlib
import io
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from importers.files.cells import Cell, Progress
from importers.files.text import strict_rows
from importers.register.arrays import PERIOD, Register
from importers.tables import dates
from importers.tables.layout import Head, Layout
from importers.tables.numbers import decimal_mark
from importers.tables.total_words import says_total
from ledger.errors import Problem, Refused

_ROWS_A_BATCH = 100_000
# Read as bytes of a fixed width: that is fast, and pandas guesses no types.
_WIDTHS = {"account": 64, "therms": 32, "schedule": 64, "start": 40, "end": 40, "month": 40}
_MOST_DOUBTFUL_ROWS = 1000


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
    line_breaks, ends_a_line = 0, True

    def read(self, size: int | None = -1) -> str:
        text = super().read(size)
        if "\0" in text:
            raise pd.errors.ParserError("it holds a NUL character")
        self.line_breaks += text.count("\n")
        self.ends_a_line = text.endswith("\n") if text else self.ends_a_line
        return text


def stream(path: Path, head: Head, layout: Layout, progress: Progress | None) -> tuple[str, Register]:
    """The file's SHA-256, and the rows under its headings."""
    at = layout.positions["therms"]
    mark = decimal_mark(head.sheet.separator, {cells[at] for _, cells in head.sheet.rows if len(cells) > at})
    register = Register(layout.block, mark=mark)
    place, width = layout.block.sheet.place, len(layout.header)
    # One column more than there are headings shows a figure that a comma has split in two.
    kinds = dict.fromkeys(range(width + 1), "S1")
    kinds |= {at: f"S{_WIDTHS[name]}" for name, at in layout.positions.items() if name in _WIDTHS}
    bills = [(line, cells) for line, cells in head.sheet.rows if line > head.line and layout.is_plainly_data(cells)]
    layout.check(bills)
    try:
        with path.open("rb") as file, warnings.catch_warnings():
            warnings.simplefilter("ignore", pd.errors.ParserWarning)
            for line, cells in bills:
                if len(cells) > max(width, len(bills[0][1])):
                    raise pd.errors.ParserError(f"in line {line}")
            source = _Bytes(file, path.stat().st_size, progress)
            text = _Text(io.BufferedReader(source, 2**20), head.encoding, "backslashreplace", newline=None)
            frames = pd.read_csv(
                text,
                sep=layout.block.sheet.separator,
                header=None,
                names=list(kinds),
                dtype=kinds,
                index_col=False,
                skiprows=head.line,
                skip_blank_lines=False,
                skipinitialspace=True,
                na_filter=False,
                low_memory=False,
                chunksize=_ROWS_A_BATCH,
            )
            last_row = _take(frames, register, layout, head.line + 1)
        lines = text.line_breaks if text.ends_a_line else text.line_breaks + 1
        if lines > last_row:
            # Some cell holds a line break. pandas would let a stray quotation mark swallow bills into one.
            with path.open(encoding=head.encoding, errors="replace", newline="") as again:
                for _ in strict_rows(place, again, head.sheet.separator):
                    pass  # it refuses a quotation mark that is not closed
    except pd.errors.ParserError as error:
        raise _unreadable(place, error) from None
    except OSError as error:
        raise Refused(f"Could not read {path}: {error.strerror}.", remedy="Check the file and try again.") from None
    layout.finish()
    return source.digest.hexdigest(), register


def _unreadable(file: str, error: pd.errors.ParserError) -> Refused:
    remedy = "Check its quotation marks and separators, or export it again."
    if line := re.search(r"in line (\d+)", str(error)):
        place = f"{file} row {line[1]}"
        return Refused(Problem.about(place, "has more cells than there are headings.", remedy))
    return Refused(Problem.about(file, f"cannot be read ({str(error).strip()}).", remedy))


def _codes(columns: list[NDArray[np.bytes_]]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """A code for each distinct row of the columns, and a row that has each code."""
    codes = np.zeros(len(columns[0]), np.intp)
    for column in columns:
        for word in column.view(np.uint64).reshape(len(column), -1).T:
            if not word.any():
                break
            own, distinct = pd.factorize(word)
            codes = pd.factorize(codes * len(distinct) + own)[0]
    examples = np.zeros(codes.max() + 1, np.intp)
    examples[codes] = np.arange(len(codes))
    return codes, examples


def _text(cell: bytes) -> str:
    return cell.decode(errors="replace").strip()


def _take(frames: Iterator[pd.DataFrame], register: Register, layout: Layout, line: int) -> int:
    """Return the number of the last row."""
    count, doubtful, at = 0, 0, layout.positions
    for frame in frames:
        if not len(frame):
            continue
        lines = np.arange(line, line + len(frame))
        line += len(frame)
        raw = {
            name: np.ascontiguousarray(frame[at[name]].to_numpy(), f"S{_WIDTHS[name]}")
            for name in _WIDTHS
            if name in at
        }
        codes, examples = _codes([raw[name] for name in PERIOD if name in raw])
        periods = [tuple(_text(raw[name][row]) if name in raw else "" for name in PERIOD) for row in examples]
        is_a_bill = [bool(code) and not says_total(code) and dates.looks_like_one(start) for code, start, *_ in periods]
        keep = np.array(is_a_bill)[codes]
        for name, column in raw.items():
            width = _WIDTHS[name]
            is_full = keep & (column.view(np.uint8)[width - 1 :: width] > ord(" "))
            if is_full.any():
                cause = f"{name} is past the limit of {width - 1} characters."
                raise Refused(cause, remedy="Check the row.", place=layout.block.sheet.row(lines[is_full][0]))
        runs_over = keep & (frame[len(layout.header)].to_numpy().astype("S1") != b"")
        if runs_over.any():
            raise pd.errors.ParserError(f"in line {lines[runs_over][0]}")
        is_empty = np.array([not any(period) for period in periods])[codes] & (raw["therms"] == b"")
        is_heading = np.array([period[1] == layout.header[at["start"]] for period in periods])[codes]
        above = np.cumsum(keep)
        for row in np.flatnonzero(~keep & ~is_empty & ~is_heading):
            cells: list[Cell] = [""] * len(layout.header)
            for name, column in raw.items():
                cells[at[name]] = _text(column[row])
            kind = "data" if doubtful > _MOST_DOUBTFUL_ROWS else layout.kind_of(cells, count + int(above[row]))
            if kind == "data":
                keep[row], doubtful = True, doubtful + 1
            else:
                layout.add(int(lines[row]), cells, kind, count + int(above[row]))
        if keep.any():
            rows = slice(None) if keep.all() else keep  # a slice copies nothing
            known = np.zeros(len(periods), np.int32)
            for code in np.flatnonzero(np.bincount(codes[rows])):
                known[code] = register.code_of(periods[code])
            accounts = np.char.strip(raw["account"][rows]) if "account" in raw else None
            register.add(lines[rows], known[codes[rows]], np.char.strip(raw["therms"][rows]), accounts)
        count += int(keep.sum())
    return line - 1

"""A piece of a file as columns of bytes, read by pandas. Bytes of a fixed width are fast, and no type is guessed."""

import io

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from importers.files.cells import Sheet
from importers.register.pieces import Piece, miscounted

_NARROWEST, WIDEST = 16, 64  # bytes
_MOST_EXTRA_CELLS = 50


def is_cut_short(column: NDArray[np.bytes_]) -> NDArray[np.bool_]:
    return np.not_equal(column.view(np.uint8)[column.itemsize - 1 :: column.itemsize], 0)


class Columns:
    def __init__(self, sheet: Sheet, count: int) -> None:
        self._sheet, self._widths = sheet, [_NARROWEST] * count

    def read(self, piece: Piece) -> dict[int, NDArray[np.bytes_]]:
        """By their indexes into a row. Only a cell of `WIDEST` bytes or more is cut short."""
        lines = self._lines(piece)
        while True:
            columns = self._parse(lines)
            if len(columns[0]) != len(piece):
                raise miscounted(self._sheet, piece.first, len(columns[0]), len(piece))
            narrow = [at for at, column in columns.items() if column.itemsize < WIDEST and is_cut_short(column).any()]
            if not narrow:
                return columns
            for at in narrow:
                self._widths[at] *= 2

    def _lines(self, piece: Piece) -> bytes:
        """pandas pads every later row to the width of a long one. It is given a note instead, which is no bill."""
        is_long = piece.widths > len(self._widths) + _MOST_EXTRA_CELLS
        if not is_long.any():
            return piece.lines()
        return b"".join(b"?\n" if is_long[row] else piece.part(row, row + 1).lines() for row in range(len(piece)))

    def _parse(self, lines: bytes) -> dict[int, NDArray[np.bytes_]]:
        kinds = {str(at): f"S{width}" for at, width in enumerate(self._widths)}
        frame = pd.read_csv(
            io.BytesIO(b"%s\n%s" % (self._sheet.separator.join(kinds).encode(), lines)),
            sep=self._sheet.separator,
            lineterminator="\n",
            usecols=list(kinds),
            dtype=kinds,
            index_col=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            na_filter=False,
            low_memory=False,
        )
        return {int(at): np.ascontiguousarray(frame[at].to_numpy(), kind) for at, kind in kinds.items()}
